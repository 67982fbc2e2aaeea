/** A counterexample as it will be written, and the simpler ones that are worth trying in its place. */

import { adviceRulesOf } from "../../core/advice.js";
import { withoutEntry } from "../../core/moves.js";
import { isSame, mapNumbersIn } from "../../core/plain.js";
import { stream } from "../../core/random.js";
import type { Types } from "../../engine/instances.js";
import type { LaneSearch } from "../search/lane-search.js";
import type { Evidence } from "./evidence.js";

/** Evidence as it will be written. Its numbers are not yet normalised, so that they can be round. */
export interface Draft {
  readonly size: number;
  readonly types: Types;
  /** The reports of those who lie; undefined for the others. */
  readonly lies: readonly unknown[];
  readonly advice: unknown;
  readonly context: unknown;
  /** Facts that the setting does not declare stay as the scenario gave them, since nothing says what else they may be. */
  readonly isContextFixed: boolean;
  /** Undefined for the initial one. Any other stays as it was reached, with its number of agents. */
  readonly state: unknown;
  readonly prediction: Types | undefined;
  readonly agents: readonly number[];
}

export const reportsOf = ({ types, lies }: Draft): Types =>
  types.map((type, agent) => (lies[agent] === undefined ? type : lies[agent]));

export function draftOf({ on, reports, agents }: Evidence): Draft {
  const { setting, types, advice, context, state, prediction } = on;
  return {
    size: setting.size,
    types,
    lies: reports.map((report, agent) => (isSame(report, types[agent]) ? undefined : report)),
    advice,
    context,
    isContextFixed: !setting.contextSpace,
    state,
    prediction,
    agents,
  };
}

/** Up to this length every entry and every pair is dropped in turn. A longer list loses runs of entries. */
const SHORT_LIST = 16;

/** Shrinking looks at this many runs of one length, this many agents' types, this many parts and this many numbers. */
const MOST = { runs: 24, agents: 24, parts: 2000, numbers: 200 };

/** Neighbours to drop together: halves, quarters and so on of a long list, then ones, then twos, which keep a median put. */
function* runsOf(length: number): Generator<number[]> {
  for (let run = length > SHORT_LIST ? length >> 1 : 1; run >= 1; run >>= 1) {
    for (let end = length, tried = 0; end > 0 && tried < MOST.runs; end -= run, tried++) {
      yield Array.from({ length: Math.min(run, end) }, (_, back) => end - 1 - back);
    }
  }
  for (let last = 1; last < length && length <= SHORT_LIST; last++)
    for (let other = 0; other < last; other++) yield [last, other];
}

export function* smaller(search: LaneSearch, draft: Draft, { on }: Evidence): Generator<Draft> {
  const { moves } = on.setting;
  const { types, lies, advice, context, prediction, agents, size } = draft;
  if (prediction && !search.lane.mechanism.needsPrediction) yield { ...draft, prediction: undefined };
  if (draft.state !== undefined) yield { ...draft, state: undefined };
  // Where agents may differ by their position, a market of fewer need not be one that the setting means.
  const hasFixedRoles =
    (on.setting.hasRoles || on.setting.canReport) && search.loaded.entry.definition.agents.isLeastUnknown;
  for (const run of draft.state === undefined && !hasFixedRoles ? runsOf(types.length) : []) {
    const gone = new Set(run.filter((agent) => !agents.includes(agent)));
    const without = <V>(list: readonly V[]): V[] => list.filter((_, agent) => !gone.has(agent));
    if (gone.size === 0) continue;
    const renumbered = agents.map((agent) => agent - [...gone].filter((other) => other < agent).length);
    const fewer = {
      ...draft,
      types: without(types),
      lies: without(lies),
      prediction: prediction && without(prediction),
      agents: renumbered,
    };
    // A declared space does not tell how advice or a context names the agents, so several readings are tried.
    const target = on.setting.spaces && fewer.types.length > 0 && search.sized(fewer.types.length, size)?.setting;
    const shorter = [...gone].reduce((rest, agent, done) => withoutEntry(rest, agent, types.length - done), context);
    for (const facts of on.setting.contextSpace ? new Set([shorter, context]) : [context]) {
      const advised = (other: unknown): Draft => ({ ...fewer, context: facts, advice: other });
      yield advised([...gone].reduce((rest, agent) => adviceRulesOf(on.setting).withoutAgent(rest, agent), advice));
      if (target) yield* [advice, adviceRulesOf(target).random(stream("shrink"))].map(advised);
    }
  }
  const { withoutPart } = moves;
  for (const run of withoutPart && size <= MOST.parts ? runsOf(size) : []) {
    const cut = (list: Types): Types =>
      list.map((type) =>
        type === undefined ? undefined : run.reduce<unknown>((rest, part) => withoutPart?.type(rest, part), type),
      );
    const outcome = run.reduce(
      (rest, part, done) =>
        search.sized(types.length, size - done)?.setting.moves.withoutPart?.outcome(rest, part) ?? rest,
      advice,
    );
    yield {
      ...draft,
      size: size - run.length,
      types: cut(types),
      lies: cut(lies),
      advice: outcome,
      prediction: prediction && cut(prediction),
    };
  }
  for (const [agent, lie] of lies.slice(0, MOST.agents).entries()) {
    if (lie !== undefined) yield { ...draft, lies: lies.with(agent, undefined) };
    for (const simpler of on.setting.typeSpace(agent).simpler?.(types[agent]) ?? [])
      yield { ...draft, types: types.with(agent, simpler) };
    for (const simpler of lie === undefined ? [] : (on.setting.typeSpace(agent).simpler?.(lie) ?? []))
      yield { ...draft, lies: lies.with(agent, simpler) };
  }
}

function mapDraft(draft: Draft, change: (number: number) => number): Draft {
  const each = (list: Types): Types => list.map((part) => mapNumbersIn(part, change));
  return {
    ...draft,
    types: each(draft.types),
    lies: each(draft.lies),
    advice: mapNumbersIn(draft.advice, change),
    context: draft.isContextFixed ? draft.context : mapNumbersIn(draft.context, change),
    prediction: draft.prediction && each(draft.prediction),
  };
}

const toDigits = (number: number, digits: number): number => Number(number.toPrecision(digits));

/** Numbers that are shorter to write than `number`. */
function rounderThan(number: number): number[] {
  const magnitude = 10 ** Math.floor(Math.log10(Math.abs(number)));
  const near = [1, 2, 3, 4, 6, 9].flatMap((digits) =>
    [0, -1, 1].map((steps) => toDigits(number + steps * magnitude * 10 ** (1 - digits), digits)),
  );
  return [...new Set([0, 1, 2, 10, Math.round(number), ...near])].filter(
    (other) => Number.isFinite(other) && String(other).length < String(number).length,
  );
}

export function* rounder(draft: Draft): Generator<Draft> {
  const leaves: number[] = [];
  mapDraft(draft, (number) => leaves.push(number));
  const tenth = (number: number): number => (number % 10 === 0 ? number / 10 : number);
  if (leaves.some((number) => Number.isFinite(number) && tenth(number) !== number)) yield mapDraft(draft, tenth);
  for (const digits of [1, 2, 3]) {
    const round = (number: number): number => (Number.isInteger(number) ? number : toDigits(number, digits));
    if (leaves.some((number) => round(number) !== number)) yield mapDraft(draft, round);
  }
  for (const [place, number] of leaves.slice(0, MOST.numbers).entries()) {
    for (const other of rounderThan(number)) {
      // Equal numbers move together first, as the fault may lie in a tie.
      if (leaves.lastIndexOf(number) > place) yield mapDraft(draft, (leaf) => (leaf === number ? other : leaf));
      let at = 0;
      yield mapDraft(draft, (leaf) => (at++ === place ? other : leaf));
    }
  }
}
