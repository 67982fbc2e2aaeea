/** A short list of profiles that force a point of the frontier on their own: the instances of a proof by hand. */
import { indices } from "../../../core/plain.js";
import { permutation, type Random, stream } from "../../../core/random.js";
import { ROUNDING } from "../../../core/ratio.js";
import type { Highs } from "../../../solvers/mip.js";
import type { Bound, ProgramSpec } from "../spec.js";
import { hasLevels, lossOf } from "./best-mechanism.js";
import { Program } from "./program.js";
import { conflictIn, solveProgram } from "./solve-program.js";

/** Profiles force a ratio if the best ratio on them alone falls short of it by less than this share. */
const SHORTFALL = 1e-9;

/** A limit on the ratio lets outcomes pass that exceed it by rounding, so it must be lower by more than that. */
const LEVEL_SHORTFALL = 3 * ROUNDING;

/** Shortening stops once the programs solved for it have had this many variables in all, which takes some seconds. */
const MOST_WORK = 2e5;

/** A program of this many variables takes twice as long for each as a small one, and so on. */
const SLOW_VARIABLES = 500;

/** From a list of up to this many profiles, they are dropped one at a time from the start. */
const FEW = 24;

/** Starting a program costs as much as this many variables, and an integer program this many linear ones. */
const PROGRAM_WORK = 30;
const INTEGER_FACTOR = 4;

/** While a list is longer than a reader takes in at a glance, other orders of dropping are tried, up to this much work. */
const GLANCE = 3;
const RETRY_WORK = 1e4;

function workOn(spec: ProgramSpec, profiles: number): number {
  const variables = profiles * (spec.payoffs.outcomes + spec.payoffs.agents);
  if (hasLevels(spec)) return PROGRAM_WORK + variables;
  return (PROGRAM_WORK + variables * (1 + variables / SLOW_VARIABLES)) * (spec.isDeterministic ? INTEGER_FACTOR : 1);
}

class Shortening {
  work = 0;

  constructor(
    private readonly highs: Highs,
    private readonly bound: Bound,
  ) {}

  /** Nothing unless the profiles force the ratio. If they do, those of them that the solver used, or else all. */
  narrowed(profiles: readonly number[]): readonly number[] | undefined {
    const { spec, answer } = this.bound;
    const least =
      Math.min(answer?.loss ?? Infinity, Number.MAX_VALUE) * (1 - (hasLevels(spec) ? LEVEL_SHORTFALL : SHORTFALL));
    const isYesOrNo = !answer || hasLevels(spec);
    const question: ProgramSpec = { ...spec, profiles, symmetries: undefined };
    const limited: ProgramSpec = { ...question, optimize: "nothing", ...(answer && { robustness: least }) };
    const program = new Program(isYesOrNo ? limited : question);
    this.work += workOn(spec, profiles.length);
    const { values, support } = solveProgram(this.highs, program);
    if (values && (isYesOrNo || lossOf(program, values) < least)) return undefined;
    const wantsConflict = !support && !values && profiles.length > FEW;
    const named = wantsConflict ? conflictIn(this.highs, new Program(limited)) : support;
    const used = profiles.filter((profile) => named?.has(profile));
    return used.length > 0 ? used : profiles;
  }

  /** Drops runs of profiles, halving their length down to single ones, wherever the rest still force the ratio. */
  shortened(start: readonly number[], longestRun: number): readonly number[] {
    let kept = start;
    for (let run = longestRun; run >= 1; run = Math.min(run, kept.length) >> 1) {
      const order = kept;
      for (let first = 0; first < order.length && this.work < MOST_WORK; first += run) {
        const dropped = new Set(order.slice(first, first + run));
        const rest = kept.filter((profile) => !dropped.has(profile));
        if (rest.length > 0 && rest.length < kept.length) kept = this.narrowed(rest) ?? kept;
      }
    }
    return kept;
  }
}

const shuffled = (profiles: readonly number[], random: Random): number[] =>
  permutation(random, profiles.length).map((at) => profiles[at]);

const halfOf = ({ length }: readonly number[]): number => Math.ceil(length / 2);

/** Solves the program on the list alone, without symmetries, which checks the bound too. Nothing if that check fails. */
export function shortList(highs: Highs, bound: Bound): number[] | undefined {
  const { payoffs } = bound.spec;
  if (payoffs.isOptimumZero.every(Boolean) && bound.answer?.loss === 1) return [0];
  const search = new Shortening(highs, bound);
  const all = indices(payoffs.profiles);
  const support = bound.answer?.support?.toSorted((a, b) => a - b);
  const start = (support?.length ? search.narrowed(support) : undefined) ?? search.narrowed(all);
  if (!start) return undefined;
  search.work = 0;
  let best = search.shortened(start, start.length <= FEW ? 1 : halfOf(start));
  const random = stream("short list");
  const retryWork = workOn(bound.spec, all.length);
  while (best.length > GLANCE && search.work + retryWork < RETRY_WORK) {
    const other = search.shortened(shuffled(all, random), halfOf(all));
    if (other.length < best.length) best = other;
  }
  return best.toSorted((a, b) => a - b);
}
