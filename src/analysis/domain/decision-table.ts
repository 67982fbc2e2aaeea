/** A mechanism's decision on every profile of a domain, for one advice, and the search of that table for lies. */
import { type Decision, utilityOf } from "../../core/decision.js";
import { cartesian } from "../../core/iterables.js";
import { toJson } from "../../core/json.js";
import { indices, listOf, sum } from "../../core/plain.js";
import { difference } from "../../core/ratio.js";
import { isValid, type Profiles, profileAt, stridesOf } from "./profiles.js";

type Types = readonly unknown[];

export interface DecisionTable {
  /** The distinct decisions. */
  readonly decisions: readonly Decision[];
  /** For each profile, the position of its decision; -1 if the profile is not valid, or the mechanism failed on it. */
  readonly positions: Int32Array;
}

/** Profiles are sent this many at a time, which saves exchanges with a process. */
const BATCH = 256;

/** Nothing if the mechanism tosses coins of its own, since a table of one draw proves nothing. */
export async function tabulate(
  space: Profiles,
  decideAll: (profiles: readonly Types[]) => Promise<readonly (Decision | undefined)[]>,
): Promise<DecisionTable | undefined> {
  const decisions: Decision[] = [];
  const positions = new Int32Array(space.profiles).fill(-1);
  const known = new Map<string, number>();
  for (let first = 0; first < space.profiles; first += BATCH) {
    const batch = listOf(Math.min(BATCH, space.profiles - first), (at) => ({
      profile: first + at,
      types: profileAt(space, first + at),
    })).filter(({ types }) => isValid(space.setting, types));
    if (batch.length === 0) continue;
    for (const [at, decision] of (await decideAll(batch.map(({ types }) => types))).entries()) {
      if (!decision) continue;
      if (decision.draws) return undefined;
      const key = toJson(decision.lottery ?? decision);
      const position = known.get(key) ?? decisions.push(decision) - 1;
      known.set(key, position);
      positions[batch[at].profile] = position;
    }
  }
  return { decisions, positions };
}

export interface Lie {
  readonly types: Types;
  readonly reports: Types;
  readonly agents: readonly number[];
  /** What the coalition's least fortunate member gains. */
  readonly gain: number;
}

/** The gain up to which a lie is taken for rounding error. It is least where the reports are the types themselves. */
export type Tolerance = (types: Types, reports: Types) => number;

function* coalitionsOf(agents: number, size: number, least = 0): Generator<number[]> {
  if (size === 0) yield [];
  else
    for (let agent = least; agent + size <= agents; agent++)
      for (const rest of coalitionsOf(agents, size - 1, agent + 1)) yield [agent, ...rest];
}

/** The decisions that a coalition can bring about against fixed reports of the others, each with a profile that does. */
function menuOf({ positions }: DecisionTable, base: number, offsets: readonly number[]): Map<number, number> {
  const menu = new Map<number, number>();
  for (const offset of offsets) {
    const position = positions[base + offset];
    if (position >= 0 && !menu.has(position)) menu.set(position, base + offset);
  }
  return menu;
}

/** The most gainful joint lie of `size` agents, if one gains more than `least`. Every member must gain. */
export function bestLieIn(
  space: Profiles,
  table: DecisionTable,
  size: number,
  tolerance: Tolerance,
  least = 0,
): Lie | undefined {
  const { setting, types } = space;
  const strides = stridesOf(setting.agents, types.length);
  const jointTypes = [...cartesian(listOf(size, () => indices(types.length)))];
  let best: Lie | undefined;
  for (const agents of coalitionsOf(setting.agents, size)) {
    const offsets = jointTypes.map((digits) => sum(digits.map((digit, seat) => digit * strides[agents[seat]])));
    for (let base = 0; base < space.profiles; base++) {
      if (agents.some((agent) => Math.floor(base / strides[agent]) % types.length !== 0)) continue;
      const menu = menuOf(table, base, offsets);
      if (menu.size < 2) continue;
      const [options, reported] = [[...menu.keys()], [...menu.values()]];
      const optionOf = new Map(options.map((position, option) => [position, option]));
      const utilities = agents.map((agent) =>
        types.map((type) => options.map((position) => utilityOf(setting, type, agent, table.decisions[position]))),
      );
      for (const [at, digits] of jointTypes.entries()) {
        const truthful = optionOf.get(table.positions[base + offsets[at]]);
        if (truthful === undefined) continue;
        const rows = digits.map((digit, seat) => utilities[seat][digit]);
        const { option, gain } = bestOption(rows, truthful, best?.gain ?? least);
        if (option === truthful) continue;
        const [truth, reports] = [profileAt(space, base + offsets[at]), profileAt(space, reported[option])];
        if (gain > tolerance(truth, reports)) best = { types: truth, reports, agents, gain };
      }
    }
  }
  return best;
}

/** The option whose least gain over the members is largest, if that is above `least`; or else the truthful one. */
function bestOption(
  utilities: readonly (readonly number[])[],
  truthful: number,
  least: number,
): { option: number; gain: number } {
  const best = { option: truthful, gain: least };
  for (let option = 0; option < utilities[0].length; option++) {
    let gain = Infinity;
    for (let seat = 0; seat < utilities.length && gain > best.gain; seat++)
      gain = Math.min(gain, difference(utilities[seat][option], utilities[seat][truthful]));
    if (gain > best.gain) Object.assign(best, { option, gain });
  }
  return best;
}
