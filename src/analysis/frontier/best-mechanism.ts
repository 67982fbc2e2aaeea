/** The best truthful mechanism for one advice. */
import { indices, listOf, maxOf, minOf, sum } from "../../core/plain.js";
import type { TableEntry } from "../../scenario/table-mechanism.js";
import type { Highs } from "../../solvers/mip.js";
import { digitsOf } from "../domain/profiles.js";
import { type Payoffs, ratioAt, ratiosOn, valuesAt } from "./payoffs.js";
import { MOST_INVERSE_RATIO, Program, type ProgramSpec } from "./program.js";
import { type ProgramSolution, solveProgram } from "./solve-program.js";

export interface Answer {
  /** The least worst ratio. */
  readonly ratio: number;
  /** A mechanism that has it, and its ratio on each profile. */
  readonly entries: readonly TableEntry[];
  readonly ratios: readonly number[];
  /** Profiles that force that ratio, if the dual solution names some. */
  readonly support: readonly number[] | undefined;
}

/** Below this, a probability, a payment in units or an inverse ratio is what rounding left of 0. */
const NOISE = 1e-11;

/** Drops the last digits, so that a quarter reads 0.25. */
const tidy = (number: number): number => Number(number.toPrecision(14));

function entryAt(program: Program, solution: Float64Array, profile: number): TableEntry {
  const { payoffs } = program;
  const { agents, outcomes, values, unit } = payoffs;
  const chanceOf = (outcome: number): number => solution[program.chance(profile, outcome)];
  const chosen = indices(outcomes).filter((outcome) => chanceOf(outcome) > NOISE);
  const total = sum(chosen.map(chanceOf));
  const lottery = chosen.map((outcome): [number, number] => [outcome, tidy(chanceOf(outcome) / total)]);
  if (!payoffs.hasMoney) return { lottery };
  const payments = digitsOf(profile, agents, payoffs.types).map((type, agent) => {
    const value = sum(lottery.map(([outcome, chance]) => chance * values[valuesAt(payoffs, agent, type) + outcome]));
    const payment = value - Math.max(0, solution[program.utility(profile, agent)]);
    return (payoffs.paymentRule === "at least 0" ? payment : Math.abs(payment)) > NOISE ? tidy(payment * unit) : 0;
  });
  return { lottery, payments };
}

function ratioOfEntry(payoffs: Payoffs, { lottery, payments = [] }: TableEntry, profile: number): number {
  const { agents, outcomes, scores, paymentWeights, unit } = payoffs;
  const paid = payments.map((payment, agent) => (payment / unit) * (paymentWeights?.[profile * agents + agent] ?? 0));
  const unpaid = lottery.map(([outcome, chance]) => chance * scores[profile * outcomes + outcome]);
  return ratioAt(payoffs, profile, sum(unpaid) + sum(paid));
}

export const ratiosOf = (payoffs: Payoffs, entries: readonly TableEntry[]): number[] =>
  entries.map((entry, profile) => ratioOfEntry(payoffs, entry, profile));

/** The worst ratio that a program's last variable stands for. It is 0 if the score has no bound. */
export function boundOf({ payoffs, boundColumn }: Program, { values }: ProgramSolution): number {
  if (payoffs.sense === "cost") return values[boundColumn];
  if (values[boundColumn] >= MOST_INVERSE_RATIO) return 0;
  return values[boundColumn] > NOISE ? 1 / values[boundColumn] : Infinity;
}

/** The profiles whose worst ratio is minimised. */
const judgedIn = ({ payoffs, minimize, perfect }: ProgramSpec): number[] =>
  indices(payoffs.profiles).filter((profile) => minimize === "robustness" || perfect[profile]);

function answerFrom(spec: ProgramSpec, program: Program, found: ProgramSolution, bound?: number): Answer {
  const { payoffs, symmetries = [] } = spec;
  const { values, support } = found;
  const entries = listOf(payoffs.profiles, (profile) => entryAt(program, values, profile));
  const ratios = ratiosOf(payoffs, entries);
  const forcing = new Set(support);
  for (const profile of forcing) for (const { profiles } of symmetries) forcing.add(profiles[profile]);
  const judged = judgedIn(spec);
  // Where every optimum is 0, the last variable is in no row and tells nothing.
  const isBoundSet = bound !== undefined && judged.some((profile) => !payoffs.isOptimumZero[profile]);
  return {
    ratio: isBoundSet ? bound : maxOf(judged.map((profile) => ratios[profile])),
    entries,
    ratios,
    support: isBoundSet && support ? [...forcing] : undefined,
  };
}

/** Any mechanism within the spec's limits. Its ratio is measured as the spec asks. */
function anyMechanism(highs: Highs, spec: ProgramSpec): Answer | undefined {
  const program = new Program({ ...spec, minimize: "nothing" });
  const solution = solveProgram(highs, program);
  return solution && answerFrom(spec, program, solution);
}

/** Whether a mechanism's worst ratio is that of one outcome on one profile, so that it has few possible values. */
export const hasLevels = ({ isDeterministic, payoffs }: ProgramSpec): boolean =>
  isDeterministic && !payoffs.paymentWeights;

/** A limit on the ratio rules outcomes out, so each step only asks whether any mechanism is left. */
function bisectLevels(highs: Highs, spec: ProgramSpec): Answer | undefined {
  const rows = judgedIn(spec).map((profile) => ratiosOn(spec.payoffs, profile));
  const floor = maxOf(rows.map(minOf));
  let levels = [...new Set(rows.flat())].filter((level) => level >= floor).sort((a, b) => a - b);
  let best = anyMechanism(highs, spec);
  while (best) {
    const reached = best.ratio;
    levels = levels.filter((level) => level < reached);
    if (levels.length === 0) break;
    const middle = levels.length >> 1;
    const better = anyMechanism(highs, { ...spec, [spec.minimize]: levels[middle] });
    levels = better ? levels.slice(0, middle) : levels.slice(middle + 1);
    best = better ?? best;
  }
  return best;
}

/** Nothing if no truthful mechanism has the consistency that is asked for. */
export function bestMechanism(highs: Highs, spec: ProgramSpec): Answer | undefined {
  if (hasLevels(spec)) return bisectLevels(highs, spec);
  const program = new Program(spec);
  const solution = solveProgram(highs, program);
  // Without a solution, there may still be mechanisms whose worst ratio is infinite.
  return solution ? answerFrom(spec, program, solution, boundOf(program, solution)) : anyMechanism(highs, spec);
}
