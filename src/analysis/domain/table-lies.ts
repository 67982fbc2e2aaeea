/** The search of a table of decisions for a gainful lie. */
import { utilityOf } from "../../core/decision.js";
import { cartesian } from "../../core/iterables.js";
import { indices, listOf, sum } from "../../core/plain.js";
import { difference } from "../../core/ratio.js";
import type { DecisionTable } from "./decision-table.js";
import { type Profiles, profileAt, stridesOf } from "./profiles.js";

type Types = readonly unknown[];

export interface Lie {
  readonly types: Types;
  readonly reports: Types;
  readonly agents: readonly number[];
  /** What the coalition's least fortunate member gains. */
  readonly gain: number;
}

/** The gain up to which a lie is taken for rounding error. */
export type Tolerance = (types: Types, reports: Types) => number;

function* coalitionsOf(agents: number, size: number, least = 0): Generator<number[]> {
  if (size === 0) yield [];
  else
    for (let agent = least; agent + size <= agents; agent++)
      for (const rest of coalitionsOf(agents, size - 1, agent + 1)) yield [agent, ...rest];
}

/** The decisions that a coalition can bring about against fixed reports of the others, each with a profile that does. */
export function menuOf({ positions }: DecisionTable, base: number, offsets: readonly number[]): Map<number, number> {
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
