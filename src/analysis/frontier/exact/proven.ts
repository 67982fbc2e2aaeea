/** Exact answers as plain data: a whole domain's mechanism, and a bound with the body of its certificate. */
import type { Certificate } from "../../../checker/certificate.js";
import { indices } from "../../../core/plain.js";
import { OutOfWork, Work } from "../../../solvers/exact-simplex.js";
import { fractionOf } from "../../../solvers/rational.js";
import { type Answer, ratiosOf } from "../best-mechanism.js";
import { PAYMENT_NAMES } from "../conditions.js";
import type { ProgramSpec } from "../program.js";
import { Unreliable } from "../unreliable.js";
import { profilesIn } from "./case-search.js";
import { type ExactAnswer, solveExactly } from "./solve-exactly.js";

export interface Proven {
  /** Null if no mechanism meets the conditions. */
  readonly ratio: number | null;
  readonly profiles: readonly number[];
  /** Its labels are still the positions of the domain's types and outcomes. */
  readonly certificate: Certificate;
}

/** The arithmetic allowed for one program, which takes about ten seconds, and for dropping profiles from its proof. */
const MOST_WORK = 6e7;
const MOST_SHORTENING_WORK = 3e6;

function unlessOutOfWork<V>(compute: () => V): V | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof OutOfWork) return undefined;
    throw error;
  }
}

function provenOf(spec: ProgramSpec, { bound, ratio, proof, tables }: ExactAnswer): Proven {
  const { payoffs, perfect, consistency, robustness } = spec;
  const typesOf = tables.values.map((rows) => [...rows.keys()]);
  const certificate: Certificate = {
    kind: "certificate",
    format: 1,
    bound,
    objective: "worst-ratio",
    sense: payoffs.sense,
    conditions: {
      deterministic: spec.isDeterministic,
      truthful: "dominant",
      payments: PAYMENT_NAMES[payoffs.paymentRule],
      ...(consistency < Infinity && { consistency: `${fractionOf(consistency)}` }),
      ...(robustness < Infinity && { robustness: `${fractionOf(robustness)}` }),
    },
    outcomes: indices(payoffs.outcomes),
    agents: tables.values.map((rows) => ({
      types: [...rows].map(([label, values]) => ({ label, values: values.map(String) })),
    })),
    profiles: tables.profiles.map(({ profile, types, optimum, scores, paymentWeights }) => ({
      types: types.map((type, agent) => typesOf[agent].indexOf(type)),
      optimum: `${optimum}`,
      scores: scores.map(String),
      ...(paymentWeights && { paymentWeights: paymentWeights.map(String) }),
      perfect: perfect[profile] === 1,
    })),
    proof,
  };
  return { ratio, profiles: tables.profiles.map(({ profile }) => profile), certificate };
}

/** The same bound from fewer profiles: first those that its proof uses, then without each one in turn. */
function shortened(spec: ProgramSpec, whole: ExactAnswer): ExactAnswer {
  let best = whole;
  const keep = (isKept: (profile: number, at: number) => boolean, work: Work): void => {
    const listed = best.tables.profiles.map(({ profile }) => profile);
    const fewer = listed.filter(isKept);
    if (fewer.length === 0 || fewer.length === listed.length) return;
    const answer = unlessOutOfWork(() => solveExactly(spec, fewer, work));
    if (answer?.bound === whole.bound) best = answer;
  };
  const used = profilesIn(whole.proof);
  keep((_, at) => used.has(at), new Work(MOST_WORK));
  const work = new Work(MOST_SHORTENING_WORK);
  for (const { profile } of best.tables.profiles) keep((other) => other !== profile, work);
  return best;
}

/** The exact bound that these profiles force. Nothing if finding it takes too long. */
export function prove(spec: ProgramSpec, profiles: readonly number[]): Proven | undefined {
  const answer = unlessOutOfWork(() => solveExactly(spec, profiles, new Work(MOST_WORK)));
  return answer && provenOf(spec, shortened(spec, answer));
}

/** What `bestMechanism` finds, with no floating point. Its `support` is the profiles of its proof. */
export function bestMechanismExactly(spec: ProgramSpec): Answer | undefined {
  const { payoffs } = spec;
  const answer = unlessOutOfWork(() => solveExactly(spec, indices(payoffs.profiles), new Work(MOST_WORK)));
  if (!answer) throw new Unreliable("it is too large to solve in exact arithmetic");
  if (answer.ratio === null) return undefined;
  const entries = (answer.entries ?? []).map(({ lottery, payments }) => ({
    lottery: lottery.map(([outcome, chance]): [number, number] => [outcome, chance.toNumber()]),
    ...(payoffs.hasMoney && { payments: payments.map((payment) => payment.toNumber() * payoffs.stated.valueUnit) }),
  }));
  return { ratio: answer.ratio, entries, ratios: ratiosOf(payoffs, entries), support: [...profilesIn(answer.proof)] };
}
