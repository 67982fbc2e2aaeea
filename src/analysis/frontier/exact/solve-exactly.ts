/** The best truthful mechanism on a list of profiles, with the proof that it is the best, in exact arithmetic. */
import type { Proof } from "../../../checker/certificate.js";
import { indices } from "../../../core/plain.js";
import type { Work } from "../../../solvers/exact-simplex.js";
import { Rational } from "../../../solvers/rational.js";
import type { ProgramSpec } from "../program.js";
import { CaseSearch } from "./case-search.js";
import { type Constraint, constraintsOf } from "./constraints.js";
import { constraintsFor, type ExactEntry, type Goal, type Open, relax } from "./relaxation.js";
import { type ExactTables, exactTablesOf } from "./tables.js";

/** `entries` are absent if there is no mechanism. */
interface Best {
  readonly goal: Goal;
  readonly entries?: readonly ExactEntry[];
  readonly proof: Proof;
}

export interface ExactAnswer extends Omit<Best, "goal"> {
  /** A fraction, "inf" or "impossible", and the same as a number or null. It is 0 if the score has no bound. */
  readonly bound: string;
  readonly ratio: number | null;
  readonly tables: ExactTables;
}

const { ONE } = Rational;

/** Nothing if the score has no bound. */
function bestLotteries(
  spec: ProgramSpec,
  constraints: readonly Constraint[],
  open: Open,
  work: Work,
): Best | undefined {
  const { payoffs } = spec;
  const best = relax(payoffs, constraints, open, work);
  if (best.status === "unbounded") return undefined;
  if (best.status === "optimal") {
    // The ratio is 1 where the optimum is 0 and is reached. A cost can do no better there.
    const zero = constraints.find(({ level }) => level?.sign === 0);
    const isOne =
      !constraints.some(({ level }) => level?.sign) || (payoffs.sense === "cost" && best.level.isBelow(ONE));
    if (zero && isOne) return { goal: ONE, entries: best.entries, proof: { sum: [{ weight: "1", ...zero.name }] } };
    return { goal: best.level, entries: best.entries, proof: { sum: best.sum } };
  }
  const any = relax(payoffs, constraintsFor(constraints, "any mechanism"), open, work);
  if (any.status !== "optimal") return { goal: "any mechanism", proof: { sum: "sum" in any ? any.sum : [] } };
  const goal = payoffs.sense === "cost" ? "finite cost" : Rational.ZERO;
  return { goal, entries: any.entries, proof: { sum: best.sum } };
}

/** Each mechanism that is found sets the next goal, until that cannot be beaten. */
function bestChoices(spec: ProgramSpec, constraints: readonly Constraint[], open: Open, work: Work): Best | undefined {
  const isSame = (a: Goal, b: Goal): boolean => `${a}` === `${b}`;
  for (let best: Best = { goal: "any mechanism", proof: { sum: [] } }; ; ) {
    const found = new CaseSearch(spec.payoffs, constraints, best.goal, work).search(open);
    if ("proof" in found) return { ...best, proof: found.proof };
    const next = bestLotteries(spec, constraints, found.chosen, work);
    // Only a ratio of 1 at an optimum of 0 can stand still, and it comes with its own proof.
    if (!next || isSame(next.goal, best.goal)) return next;
    best = next;
  }
}

function boundOf({ payoffs }: ProgramSpec, goal: Goal): Pick<ExactAnswer, "bound" | "ratio"> {
  if (goal === "any mechanism") return { bound: "impossible", ratio: null };
  if (goal === "finite cost" || (payoffs.sense === "welfare" && !goal.sign)) return { bound: "inf", ratio: Infinity };
  const ratio = payoffs.sense === "cost" ? goal : ONE.over(goal);
  return { bound: `${ratio}`, ratio: ratio.toNumber() };
}

/** Throws `OutOfWork` if the list is too long for that. */
export function solveExactly(spec: ProgramSpec, profiles: readonly number[], work: Work): ExactAnswer {
  const { outcomes, agents, sense } = spec.payoffs;
  work.spend(profiles.length ** 2 * (outcomes + agents));
  const tables = exactTablesOf(spec.payoffs, profiles);
  const open = tables.profiles.map(({ scores }) =>
    indices(outcomes).sort((a, b) => (sense === "cost" ? 1 : -1) * scores[a].minus(scores[b]).sign),
  );
  const best = (spec.isDeterministic ? bestChoices : bestLotteries)(spec, [...constraintsOf(spec, tables)], open, work);
  if (!best) return { bound: "0", ratio: 0, proof: { sum: [] }, tables };
  const { goal, ...found } = best;
  return { ...boundOf(spec, goal), ...found, tables };
}
