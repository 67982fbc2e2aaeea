import { z } from "./params.js";

/** The name of a user's own setting or property. The tag keeps a misspelt built-in name a type error. */
export type CustomName = string & { readonly isCustom: true };

export const customName = z.custom<CustomName>(
  (raw) => typeof raw === "string" && raw.trim() !== "",
  "expected a name",
);

export const PROPERTIES = [
  "feasible",
  "strategyproof",
  "strategyproof-in-expectation",
  "group-strategyproof",
  "individually-rational",
  "no-subsidy",
  "pareto-efficient",
  "envy-free",
  "in-core",
  "false-name-proof",
  "guarantee",
  "strategyproof-across-rounds",
] as const;

/** The name of a property that a mechanism can claim and that the audit checks. */
export type Property = (typeof PROPERTIES)[number] | CustomName;
