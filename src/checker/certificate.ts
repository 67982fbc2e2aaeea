/** The shape of a certificate. docs/reference/certificates.md says what each part means. */
import { z } from "zod";

const fraction = z.string().regex(/^-?\d+(?:\/[1-9]\d*)?$/, 'expected a fraction such as "7/4"');
const unsigned = fraction.regex(/^[^-]/, "expected a fraction of at least 0");
const positive = unsigned.regex(/^0*[1-9]/, "expected a fraction above 0");
const index = z.int().min(0);

const named = <K extends string, S extends z.ZodRawShape>(kind: K, fields: S) =>
  z.strictObject({ weight: unsigned, kind: z.literal(kind), ...fields });

const TERM = z.discriminatedUnion("kind", [
  named("truthful", { profile: index, agent: index, reported: index }),
  named("participation", { profile: index, agent: index }),
  named("no-subsidy", { profile: index, agent: index }),
  named("no-deficit", { profile: index }),
  named("consistency", { profile: index }),
  named("robustness", { profile: index }),
  named("better-ratio", { profile: index }),
  named("better-expectation", {}),
  named("bayesian-truthful", { agent: index, type: index, report: index }),
  named("bayesian-participation", { agent: index, type: index }),
  named("property", { profile: index, name: z.string(), row: index }),
  named("pareto-efficient", { profile: index }),
  named("envy-free", { profile: index, agent: index, other: index }),
  named("anonymous", { profile: index, swapped: index, pair: z.tuple([index, index]), agent: index, type: index }),
]);

/** A constraint by its name, with its weight in a sum. */
export type Term = z.infer<typeof TERM>;

export interface Proof {
  /** Each shows that a profile does not get any of these outcomes. */
  cases?: { profile: number; outcomes: number[]; proof: Proof }[] | undefined;
  sum: Term[];
}

const PROOF: z.ZodType<Proof> = z.strictObject({
  cases: z.array(z.strictObject({ profile: index, outcomes: z.array(index), proof: z.lazy(() => PROOF) })).optional(),
  sum: z.array(TERM),
});

const TYPE = z.strictObject({
  label: z.unknown(),
  values: z.array(fraction),
  reports: z.array(index).optional(),
  prior: unsigned.optional(),
});

const PROFILE = z.strictObject({
  types: z.array(index),
  optimum: unsigned,
  scores: z.array(fraction),
  paymentWeights: z.array(fraction).optional(),
  perfect: z.boolean().optional(),
  properties: z.array(z.strictObject({ name: z.string(), rows: z.array(z.array(fraction)) })).optional(),
});

export const CERTIFICATE = z.strictObject({
  kind: z.literal("certificate"),
  format: z.literal(1),
  bound: z.union([z.enum(["inf", "impossible"]), fraction], 'expected a fraction, "inf" or "impossible"'),
  objective: z.enum(["worst-ratio", "expected-score"]),
  sense: z.enum(["cost", "welfare"]),
  /** For the reader alone. */
  about: z.record(z.string(), z.unknown()).optional(),
  conditions: z.strictObject({
    deterministic: z.boolean(),
    truthful: z.enum(["dominant", "bayesian"]),
    payments: z.enum(["none", "any", "no-subsidy", "no-deficit"]),
    consistency: positive.optional(),
    robustness: positive.optional(),
    axioms: z.array(z.enum(["pareto-efficient", "envy-free", "anonymous"])).optional(),
    properties: z.array(z.string()).optional(),
  }),
  outcomes: z.array(z.unknown()).min(1),
  agents: z.array(z.strictObject({ types: z.array(TYPE).min(1) })).min(1),
  profiles: z.array(PROFILE).min(1),
  proof: PROOF,
});

export type Certificate = z.infer<typeof CERTIFICATE>;

/** Why a certificate does not prove its bound. */
export class Flaw extends Error {}

export function need(condition: unknown, flaw: string): asserts condition {
  if (!condition) throw new Flaw(flaw);
}

export function entry<V>(list: readonly V[], at: number, noun: string): V {
  need(at < list.length, `there is no ${noun} ${at}`);
  return list[at];
}
