/** Which reports an agent can make. This is the one place that applies a setting's `canReport`. */

import { cappedReport } from "./budgets.js";
import { InputError, quote } from "./errors.js";
import { distinct } from "./iterables.js";
import { keyOf } from "./json.js";
import type { Situation } from "./moves.js";
import { isSame, replaced } from "./plain.js";
import type { Random } from "./random.js";
import type { Setting } from "./setting.js";
import { nearValue } from "./value-space.js";

/** The truth can always be told. */
export const mayReport = <T>(setting: Setting<T, unknown>, agent: number, type: T, report: T): boolean =>
  !setting.canReport || isSame(type, report) || setting.canReport(agent, type, report);

/** Refuses a lie that the setting rules out. The truth, capped at what the agent has `left`, is no lie. */
export function checkReport(setting: Setting, agent: number, type: unknown, report: unknown, left?: number): unknown {
  if (mayReport(setting, agent, type, report)) return report;
  if (left !== undefined && report === cappedReport(setting, agent, type, left)) return report;
  throw new InputError(
    `agent ${agent} cannot report ${quote(report)} when its type is ${quote(type)}: the setting's \`canReport\` forbids it`,
  );
}

/** A lie that is not possible as a whole is tried number by number, for this many of its numbers. */
const MOST_NUMBERS_TRIED = 32;

/** The report itself if it is possible. Otherwise as much of it as is, which may be nothing: the truth. */
export function possiblePartOf<T>(setting: Setting<T, unknown>, agent: number, type: T, report: T): T {
  if (mayReport(setting, agent, type, report)) return report;
  const space = setting.typeSpace(agent);
  let kept = type;
  const tryOut = (candidate: T): void => {
    if (!isSame(candidate, kept) && mayReport(setting, agent, type, candidate)) kept = candidate;
  };
  tryOut(space.withNumbers(report, space.numbers(type)));
  for (const [at, number] of space.numbers(report).slice(0, MOST_NUMBERS_TRIED).entries())
    tryOut(space.withNumbers(kept, replaced(space.numbers(kept), at, number)));
  return kept;
}

/** The search for an agent's possible lies ends after this many that are not. */
const MOST_REFUSALS = 2000;

/** The possible reports that are worth trying, the most promising first. */
export function liesOf<T, O>(setting: Setting<T, O>, situation: Situation<T, O>): Iterable<T> {
  const lies = setting.moves.lies(situation);
  const { agent, type } = situation;
  function* possibleOnes(): Generator<T> {
    let refusals = 0;
    for (const lie of lies) {
      const report = possiblePartOf(setting, agent, type, lie);
      if (report !== type) yield report;
      else if (++refusals > MOST_REFUSALS) return;
    }
  }
  return setting.canReport ? distinct(possibleOnes(), keyOf) : lies;
}

/** A possible report near `from`, for an agent of this type. */
export function lieNear<T>(
  setting: Setting<T, unknown>,
  { agent, type }: Pick<Situation<T>, "agent" | "type">,
  from: T,
  { step, scale, random }: { readonly step: number; readonly scale: number; readonly random: Random },
): T {
  return possiblePartOf(setting, agent, type, nearValue(setting.typeSpace(agent), from, step, scale, random));
}

/** The type as a greedy agent reports it. At a greed of 1 it is the type itself, free of rounding. */
export function distorted<T, O>(setting: Setting<T, O>, agent: number, type: T, greed: number, advice: O): T {
  return greed === 1 ? type : possiblePartOf(setting, agent, type, setting.moves.distort(type, greed, advice, agent));
}
