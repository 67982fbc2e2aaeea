/** The words that the explanations of violations share. */

import { toJson } from "../../core/json.js";
import { brief, listed, withCommas } from "../../core/text.js";
import type { Solution, SolveRequest } from "../solve.js";

export function shown(value: unknown): string {
  const text = toJson(value).replaceAll('"', "").replaceAll(",", ", ");
  return text.length > 240 ? `${text.slice(0, 240)}…` : text;
}

/** The clause with which an explanation opens. */
export function describeCase({ types, context, state, prediction, advice }: SolveRequest): string {
  const parts = Object.entries({ types, context, state, prediction, advice }).filter(([, part]) => part !== undefined);
  return `With ${listed(parts.map(([name, part]) => `${name} ${shown(part)}`))}`;
}

/** Whether the figures of these solutions are expectations. */
export const areExpected = ({ draws }: SolveRequest, ...solutions: Solution[]): boolean =>
  draws !== undefined || solutions.some(({ lottery }) => lottery !== undefined);

/** Two numbers, with as many digits as it takes to tell them apart. */
export function apart(a: number, b: number): [string, string] {
  const digits = [4, 6, 8, 10, 12].find((count) => Math.abs(a - b) > 10 ** (2 - count) * Math.abs(a)) ?? 15;
  return [brief(a, digits), brief(b, digits)];
}

/** Which draws of a mechanism's own coins a violation rests on. */
export function drawsNote(
  { seed, draws = 1 }: { readonly seed?: number | undefined; readonly draws?: number | undefined },
  standardError = 0,
): string {
  if (draws === 1) return `This happens on a single draw, with the seed ${seed}.`;
  return `This is the mean of ${withCommas(draws)} fresh draws, with a standard error of ${brief(standardError, 2)}.`;
}

/** What no sample can rule out. */
export const sampleAssumption = (reach: number): string =>
  `It assumes that no event too rare to come up in those draws is worth more than ${brief(reach, 2)}; return a lottery for an exact verdict.`;
