/** Exact answers as plain data: a whole domain's mechanism, and a bound with its certificate. */
import type { Certificate } from "../../../checker/certificate.js";
import { OutOfWork, Work } from "../../../solvers/exact-simplex.js";
import { type Answer, type ProgramSpec, ratiosOf } from "../spec.js";
import { Unreliable } from "../unreliable.js";
import { profilesIn } from "./case-search.js";
import { type ExactAnswer, type Hint, solveExactly } from "./solve-exactly.js";
import { ExactTables } from "./tables.js";
import { certificateOf } from "./write-certificate.js";

export interface Proven {
  /** Null if no mechanism meets the conditions. */
  readonly loss: number | null;
  readonly profiles: readonly number[];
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

const usedIn = ({ proof, profiles }: ExactAnswer): number[] => {
  const places = profilesIn(proof, profiles.length);
  return profiles.filter((_, place) => places.has(place));
};

/** The same bound from fewer profiles: first those that its proof uses, then without each one in turn. */
function shortened(spec: ProgramSpec, tables: ExactTables, whole: ExactAnswer): ExactAnswer {
  let best = whole;
  const keep = (profiles: readonly number[], work: Work): void => {
    if (profiles.length === 0 || profiles.length === best.profiles.length) return;
    const answer = unlessOutOfWork(() => solveExactly({ ...spec, profiles }, tables, work));
    if (answer?.bound === whole.bound) best = answer;
  };
  keep(usedIn(whole), new Work(MOST_WORK));
  const work = new Work(MOST_SHORTENING_WORK);
  // After floating point, the list is already as short as dropping single profiles makes it.
  for (const profile of spec.arithmetic === "exact" ? best.profiles : [])
    keep(
      best.profiles.filter((other) => other !== profile),
      work,
    );
  return best;
}

/** The exact bound that the spec's profiles force. Nothing if finding it takes too long. */
export function prove(spec: ProgramSpec, hint?: Hint): Proven | undefined {
  const tables = new ExactTables(spec.payoffs);
  const whole = unlessOutOfWork(() => solveExactly(spec, tables, new Work(MOST_WORK), hint));
  if (!whole) return undefined;
  const isExpectation = spec.optimize === "expectation" && whole.loss !== null;
  const answer = isExpectation ? whole : shortened(spec, tables, whole);
  return { loss: answer.loss, profiles: answer.profiles, certificate: certificateOf(spec, tables, answer) };
}

/** What `bestMechanism` finds, with no floating point. Its `support` is the profiles of its proof. */
export function bestMechanismExactly(spec: ProgramSpec): Answer | undefined {
  const { payoffs } = spec;
  const answer = unlessOutOfWork(() => solveExactly(spec, new ExactTables(payoffs), new Work(MOST_WORK)));
  if (!answer) throw new Unreliable("it is too large to solve in exact arithmetic");
  if (answer.loss === null) return undefined;
  const entries = (answer.entries ?? []).map(({ lottery, payments }) => ({
    lottery: lottery.map(([outcome, chance]): [number, number] => [outcome, chance.toNumber()]),
    ...(payoffs.hasMoney && { payments: payments.map((payment) => payment.toNumber()) }),
  }));
  return { loss: answer.loss, entries, ratios: ratiosOf(payoffs, entries), support: usedIn(answer) };
}
