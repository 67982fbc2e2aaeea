/** The search of a table of decisions for a gainful lie. */

import { utilityOf } from "../../core/decision.js";
import { cartesian } from "../../core/iterables.js";
import { indices, listOf, sum } from "../../core/plain.js";
import { gainBetween, mayBeGain } from "../../core/tolerance.js";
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

export interface LiesFound {
  /** The most gainful one that is clearly a gain. */
  lie?: Lie;
  /** The largest gain that may be rounding error; 0 if there is none. */
  doubt: number;
}

/** Goes through the joint lies of `size` agents that gain more than `least`. Every member must gain. */
export function findLieIn(space: Profiles, table: DecisionTable, size: number, least = 0): LiesFound {
  const { setting, types } = space;
  const strides = stridesOf(setting.agents, types.length);
  const jointTypes = [...cartesian(listOf(size, () => indices(types.length)))];
  const found: LiesFound = { doubt: 0 };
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
        for (let option = 0; option < options.length; option++) {
          if (!isGainful(rows, truthful, option, found.lie?.gain ?? least)) continue;
          const [truth, reports] = [profileAt(space, base + offsets[at]), profileAt(space, reported[option])];
          const { amount, significance } = gainBetween(
            setting,
            truth,
            agents,
            { reports: truth, decision: table.decisions[options[truthful]] },
            { reports, decision: table.decisions[options[option]] },
          );
          if (significance === "clear") found.lie = { types: truth, reports, agents, gain: amount };
          if (significance === "doubtful") found.doubt = Math.max(found.doubt, amount);
        }
      }
    }
  }
  return found;
}

/** Whether every member gains more than `least`. It spares most pairs the slower judgment of their gain. */
function isGainful(
  utilities: readonly (readonly number[])[],
  truthful: number,
  option: number,
  least: number,
): boolean {
  for (let seat = 0; seat < utilities.length; seat++)
    if (!mayBeGain(utilities[seat][truthful], utilities[seat][option], least)) return false;
  return true;
}
