/** The best truthful mechanism on a list of profiles, with the proof that it is the best, in exact arithmetic. */
import type { Proof } from "../../../checker/certificate.js";
import { indices } from "../../../core/plain.js";
import type { Work } from "../../../solvers/exact-simplex.js";
import { Rational } from "../../../solvers/rational.js";
import { type Constraint, constraintsOf } from "../constraints.js";
import { isLevelInverse, type ProgramSpec, profilesOf } from "../spec.js";
import { CaseSearch } from "./case-search.js";
import { proofFromBasis } from "./from-basis.js";
import { constraintsFor, type ExactEntry, type Goal, type Open, relax } from "./relaxation.js";
import { type Row, rowOf } from "./rows.js";
import type { ExactTables } from "./tables.js";

/** `entries` are absent if there is no mechanism. */
interface Best {
  readonly goal: Goal;
  readonly entries?: readonly ExactEntry[];
  readonly proof: Proof;
}

export interface ExactAnswer extends Omit<Best, "goal"> {
  /** A ratio or an expected score as a fraction, or "inf" or "impossible". */
  readonly bound: string;
  /** As in `Answer`, or null if there is no mechanism. */
  readonly loss: number | null;
  readonly profiles: readonly number[];
}

export interface Basis {
  /** The constraints that the dual solution uses, and those that only rule outcomes out. */
  readonly binding: readonly Constraint[];
  readonly exclusions: readonly Constraint[];
  /** For each of the program's profiles, the outcomes whose reduced cost is 0. */
  readonly basic: readonly (readonly number[])[];
}

/** What floating point found. A wrong hint can make a bound weak or slow to find, but never false. */
export interface Hint {
  /** Where a linear program ended. A proof needs no other constraints. */
  readonly basis?: Basis | undefined;
  /** The likeliest outcome of each of the domain's profiles. */
  readonly choices?: readonly number[] | undefined;
}

const { ONE } = Rational;

/** Nothing if the score has no bound. */
function bestLotteries(spec: ProgramSpec, rows: readonly Row[], open: Open, work: Work): Best | undefined {
  const isCost = spec.payoffs.sense === "cost";
  const best = relax(spec, rows, open, work);
  if (best.status === "unbounded") return undefined;
  if (best.status === "optimal") {
    // The ratio is 1 where the optimum is 0 and is reached. A cost can do no better there.
    const zero = rows.find(({ level }) => level?.sign === 0);
    const isOne = !rows.some(({ level }) => level?.sign) || (isCost && best.level.isBelow(ONE));
    if (zero && isOne) return { goal: ONE, entries: best.entries, proof: { sum: [{ weight: "1", ...zero.name }] } };
    return { goal: best.level, entries: best.entries, proof: { sum: best.sum } };
  }
  const any = relax(spec, constraintsFor(rows, "any mechanism"), open, work);
  if (any.status !== "optimal") return { goal: "any mechanism", proof: { sum: "sum" in any ? any.sum : [] } };
  return { goal: isCost ? "finite cost" : Rational.ZERO, entries: any.entries, proof: { sum: best.sum } };
}

/** Each mechanism that is found sets the next goal, until that cannot be beaten. The best outcomes are tried first. */
function bestChoices(spec: ProgramSpec, rows: readonly Row[], open: Open, work: Work): Best | undefined {
  const isSame = (a: Goal, b: Goal): boolean => `${a}` === `${b}`;
  const firsts = open.map(([first]) => [first]);
  for (let best = bestLotteries(spec, rows, firsts, work); best; ) {
    const found = new CaseSearch(spec, rows, best.goal, work).search(open);
    if ("proof" in found) return { ...best, proof: found.proof };
    const next = bestLotteries(spec, rows, found.chosen, work);
    // Only a ratio of 1 at an optimum of 0 can stand still, and it comes with its own proof.
    if (!next || isSame(next.goal, best.goal)) return next;
    best = next;
  }
  return undefined;
}

function boundOf(spec: ProgramSpec, goal: Goal): Pick<ExactAnswer, "bound" | "loss"> {
  if (goal === "any mechanism") return { bound: "impossible", loss: null };
  if (goal === "finite cost" || (isLevelInverse(spec) && !goal.sign)) return { bound: "inf", loss: Infinity };
  const loss = isLevelInverse(spec) ? ONE.over(goal) : goal;
  if (spec.optimize !== "expectation") return { bound: `${loss}`, loss: loss.sign ? loss.toNumber() : -Infinity };
  return { bound: `${spec.payoffs.sense === "cost" ? loss : loss.negated()}`, loss: loss.toNumber() };
}

/** Throws `OutOfWork` if the spec has too many profiles for that. */
export function solveExactly(spec: ProgramSpec, tables: ExactTables, work: Work, hint: Hint = {}): ExactAnswer {
  const { outcomes, sense } = spec.payoffs;
  const profiles = profilesOf(spec);
  const places = new Map(profiles.map((profile, place) => [profile, place]));
  const rowsOf = (constraints: Iterable<Constraint>): Row[] =>
    Array.from(constraints, (constraint) => {
      const row = rowOf(spec, tables, places, constraint);
      work.spend(20 * outcomes * row.shares.length);
      return row;
    });
  const { basis } = hint;
  const [binding, exclusions] = [rowsOf(basis?.binding ?? constraintsOf(spec)), rowsOf(basis?.exclusions ?? [])];
  const direct = basis && proofFromBasis(spec, { ...basis, binding, exclusions }, work);
  if (direct) return { ...boundOf(spec, direct.level), proof: { sum: direct.sum }, profiles };
  const rows = [...binding, ...exclusions];
  const open = profiles.map((profile) => {
    const { scores } = tables.profile(profile);
    const isHinted = (outcome: number): number => Number(outcome === hint.choices?.[profile]);
    return indices(outcomes).sort(
      (a, b) => isHinted(b) - isHinted(a) || (sense === "cost" ? 1 : -1) * scores[a].minus(scores[b]).sign,
    );
  });
  const best = (spec.isDeterministic ? bestChoices : bestLotteries)(spec, rows, open, work);
  if (!best) return { bound: "0", loss: -Infinity, proof: { sum: [] }, profiles };
  const { goal, ...found } = best;
  return { ...boundOf(spec, goal), ...found, profiles };
}
