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
  })
  .refine(({ types, numbers }) => !types || !numbers, { path: ["numbers"], error: "give types or numbers, not both" })
  .describe("a finite set of types, to which audit, stress and frontier are restricted");

export const FRONTIER_KEYS = z
  .strictObject({
    consistency: z
      .union([z.number().min(1), z.array(z.number().min(1)).min(1).max(LIMITS.frontierPoints)])
      .optional()
      .describe("the worst ratios allowed on perfect advice; each gives a point"),
    deterministic: z.boolean().optional().describe("true forbids lotteries"),
    payments: z
      .enum(["no-subsidy", "no-deficit", "any"])
      .optional()
      .describe("whether each payment must be at least 0, or only their sum, or neither"),
  })
  .describe("what the command frontier computes");

export interface DomainInput {
  readonly types?: readonly unknown[] | undefined;
  readonly numbers?: readonly number[] | undefined;
  readonly outcomes?: readonly unknown[] | undefined;
  readonly contexts?: readonly unknown[] | undefined;
  readonly advice?: readonly unknown[] | undefined;
}

export interface FrontierInput {
  readonly consistency?: number | readonly number[] | undefined;
  readonly deterministic?: boolean | undefined;
  readonly payments?: "no-subsidy" | "no-deficit" | "any" | undefined;
}
