/** The keys `domain` and `frontier`. What the lists hold is checked once the setting's size is known. */
import { LIMITS } from "../core/limits.js";
import { z } from "../core/params.js";

const listKey = <V>(entry: z.ZodType<V>, about: string) =>
  z.array(entry).min(1).max(LIMITS.domainList).optional().describe(about);

export const DOMAIN_KEYS = z
  .strictObject({
    types: listKey(z.unknown(), "the types that an agent may have or report"),
    numbers: listKey(z.number(), "in place of types: every type whose numbers come from this list"),
    outcomes: listKey(z.unknown(), "the outcomes among which frontier may choose"),
    contexts: listKey(z.unknown(), "the public facts to try; by default all, if they are finitely many"),
    advice: listKey(z.unknown(), "the advice to try"),
    prior: listKey(z.number().min(0), "for frontier: a weight for each of the types, which takes the place of advice"),
  })
  .refine(({ types, numbers }) => !types || !numbers, { path: ["numbers"], error: "give types or numbers, not both" })
  .describe("a finite set of types, to which audit, stress and frontier are restricted");

const ratiosKey = (about: string) =>
  z
    .union([z.number().min(1), z.array(z.number().min(1)).min(1).max(LIMITS.frontierPoints)])
    .optional()
    .describe(about);

export const FRONTIER_KEYS = z
  .strictObject({
    consistency: ratiosKey("the worst ratios allowed on perfect advice; each gives a point"),
    deterministic: z.boolean().optional().describe("true forbids lotteries"),
    payments: z
      .enum(["no-subsidy", "no-deficit", "any"])
      .optional()
      .describe("whether each payment must be at least 0, or only their sum, or neither"),
    advice: z.boolean().optional().describe("false asks for the best mechanism that gets no advice"),
    require: z
      .array(z.string())
      .optional()
      .describe("what a mechanism must also be: anonymous, envy-free, pareto-efficient, or a property of the setting"),
    truthful: z
      .enum(["dominant", "bayesian"])
      .optional()
      .describe("with a prior: whether the truth must be best against any others' types, or in expectation over them"),
    robustness: ratiosKey("with a prior: ceilings on the worst ratio; each gives an expected score"),
  })
  .describe("what the command frontier computes");

export interface DomainInput {
  readonly types?: readonly unknown[] | undefined;
  readonly numbers?: readonly number[] | undefined;
  readonly outcomes?: readonly unknown[] | undefined;
  readonly contexts?: readonly unknown[] | undefined;
  readonly advice?: readonly unknown[] | undefined;
  readonly prior?: readonly number[] | undefined;
}

export interface FrontierInput {
  readonly consistency?: number | readonly number[] | undefined;
  readonly deterministic?: boolean | undefined;
  readonly payments?: "no-subsidy" | "no-deficit" | "any" | undefined;
  readonly advice?: boolean | undefined;
  readonly require?: readonly string[] | undefined;
  readonly truthful?: "dominant" | "bayesian" | undefined;
  readonly robustness?: number | readonly number[] | undefined;
}
