/** The best truthful mechanism for one advice. */
import { indices, maxOf, minOf } from "../../../core/plain.js";
import type { Highs } from "../../../solvers/mip.js";
import { ratiosOn } from "../payoffs.js";
import { expectedUnitOf } from "../prior.js";
import { type Answer, isLevelInverse, type ProgramSpec, ratiosOf } from "../spec.js";
import { entriesOf } from "./entries.js";
import { MOST_LEVEL, Program } from "./program.js";
import { solveProgram } from "./solve-program.js";

/** Below this, an inverse ratio is what rounding left of 0. */
const NOISE = 1e-11;

/** The loss that a program's level stands for. */
export function lossOf({ spec, levelColumn }: Program, values: Float64Array): number {
  const level = values[levelColumn];
  if (spec.optimize === "expectation") return level > -MOST_LEVEL ? level * expectedUnitOf(spec.payoffs) : -Infinity;
  if (!isLevelInverse(spec)) return level > 0 ? level : -Infinity;
  if (level >= MOST_LEVEL) return -Infinity;
  return level > NOISE ? 1 / level : Infinity;
}

/** The profiles whose worst ratio is minimised. */
const judgedIn = ({ payoffs, optimize, perfect }: ProgramSpec): number[] =>
  indices(payoffs.profiles).filter((profile) => optimize !== "consistency" || perfect[profile]);

/** `spec` says how the answer is measured, and may ask more than the program does. */
function answerFor(highs: Highs, spec: ProgramSpec, program: Program): Answer | undefined {
  const { payoffs, symmetries = [] } = spec;
  const { values, support } = solveProgram(highs, program);
  if (!values) return undefined;
  const entries = entriesOf(program, values);
  const ratios = ratiosOf(payoffs, entries);
  const forcing = new Set(support);
  for (const profile of forcing) for (const { profiles } of symmetries) forcing.add(profiles[profile]);
  const [judged, { optimize }] = [judgedIn(spec), program.spec];
  // Where every optimum is 0, the level of a ratio is in no row and tells nothing.
  const isLevelSet =
    optimize === "expectation" || (optimize !== "nothing" && judged.some((profile) => !payoffs.isOptimumZero[profile]));
  return {
    loss: isLevelSet ? lossOf(program, values) : maxOf(judged.map((profile) => ratios[profile])),
    entries,
    ratios,
    support: isLevelSet && support ? [...forcing] : undefined,
  };
}

/** Any mechanism within the spec's limits. */
const anyMechanism = (highs: Highs, spec: ProgramSpec): Answer | undefined =>
  answerFor(highs, spec, new Program({ ...spec, optimize: "nothing" }));

/** Whether a mechanism's worst ratio is that of one outcome on one profile, so that it has few possible values. */
export const hasLevels = ({ isDeterministic, payoffs, optimize }: ProgramSpec): boolean =>
  isDeterministic && !payoffs.paymentWeights && optimize !== "expectation";

/** A limit on the ratio rules outcomes out, so each step only asks whether any mechanism is left. */
function bisectLevels(highs: Highs, spec: ProgramSpec): Answer | undefined {
  const rows = judgedIn(spec).map((profile) => ratiosOn(spec.payoffs, profile));
  const floor = maxOf(rows.map(minOf));
  let levels = [...new Set(rows.flat())].filter((level) => level >= floor).sort((a, b) => a - b);
  let best = anyMechanism(highs, spec);
  while (best) {
    const reached = best.loss;
    levels = levels.filter((level) => level < reached);
    if (levels.length === 0) break;
    const middle = levels.length >> 1;
    const better = anyMechanism(highs, { ...spec, [spec.optimize]: levels[middle] });
    levels = better ? levels.slice(0, middle) : levels.slice(middle + 1);
    best = better ?? best;
  }
  return best;
}

/** Nothing if no mechanism meets the spec's conditions. */
export function bestMechanism(highs: Highs, spec: ProgramSpec): Answer | undefined {
  if (spec.optimize === "nothing") return anyMechanism(highs, spec);
  if (hasLevels(spec)) return bisectLevels(highs, spec);
  const best = answerFor(highs, spec, new Program(spec));
  // Without a solution, there may still be mechanisms whose worst ratio is infinite.
  return best ?? (spec.optimize === "expectation" ? undefined : anyMechanism(highs, spec));
}
