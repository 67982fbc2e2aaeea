/** The search of a table of decisions for a gainful lie. */

import { utilityOf } from "../../core/decision.js";
import { cartesian } from "../../core/iterables.js";
import { mayReport } from "../../core/lies.js";
import { indices, lazy, memoize, sum } from "../../core/plain.js";
import { gainBetween, mayBeGain } from "../../core/tolerance.js";
import type { DecisionTable } from "./decision-table.js";
import { type Profiles, profileAt, stridesIn } from "./profiles.js";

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

/** The decisions that a coalition can bring about against fixed reports of the others, each with the places in `offsets` that do. */
export function menuOf({ positions }: DecisionTable, base: number, offsets: readonly number[]): Map<number, number[]> {
  const menu = new Map<number, number[]>();
  for (let way = 0; way < offsets.length; way++) {
    const position = positions[base + offsets[way]];
    if (position >= 0) menu.get(position)?.push(way) ?? menu.set(position, [way]);
  }
  return menu;
}

export interface LiesFound {
  /** The most gainful one that is clearly a gain. */
  lie?: Lie;
  /** The largest gain that may be rounding error; 0 if there is none. */
  doubt: number;
}

/** By agent, true type and report, whether the lie is possible. Every table of a domain asks the same. */
const possibleLiesIn = memoize(({ setting, typesOf }: Profiles) =>
  typesOf.map((types, agent) =>
    types.map((type) =>
      lazy(() => Uint8Array.from(types, (report) => Number(mayReport(setting, agent, type, report)))),
    ),
  ),
);

/** Goes through the possible joint lies of `size` agents that gain more than `least`. Every member must gain. */
export function findLieIn(space: Profiles, table: DecisionTable, size: number, least = 0): LiesFound {
  const { setting, typesOf } = space;
  const strides = stridesIn(space);
  const possible = setting.canReport && possibleLiesIn(space);
  const found: LiesFound = { doubt: 0 };
  for (const agents of coalitionsOf(setting.agents, size)) {
    const jointTypes = [...cartesian(agents.map((agent) => indices(typesOf[agent].length)))];
    const offsets = jointTypes.map((digits) => sum(digits.map((digit, seat) => digit * strides[agents[seat]])));
    const isPossible = (truth: number, lie: number): boolean =>
      !possible || agents.every((agent, seat) => possible[agent][jointTypes[truth][seat]]()[jointTypes[lie][seat]]);
    for (let base = 0; base < space.profiles; base++) {
      if (agents.some((agent) => Math.floor(base / strides[agent]) % typesOf[agent].length !== 0)) continue;
      const menu = menuOf(table, base, offsets);
      if (menu.size < 2) continue;
      const [options, ways] = [[...menu.keys()], [...menu.values()]];
      const optionOf = new Map(options.map((position, option) => [position, option]));
      const utilities = agents.map((agent) =>
        typesOf[agent].map((type) =>
          options.map((position) => utilityOf(setting, type, agent, table.decisions[position])),
        ),
      );
      for (const [at, digits] of jointTypes.entries()) {
        const truthful = optionOf.get(table.positions[base + offsets[at]]);
        if (truthful === undefined) continue;
        const rows = digits.map((digit, seat) => utilities[seat][digit]);
        for (let option = 0; option < options.length; option++) {
          if (!isGainful(rows, truthful, option, found.lie?.gain ?? least)) continue;
          const lie = ways[option].find((way) => isPossible(at, way));
          if (lie === undefined) continue;
          const [truth, reports] = [profileAt(space, base + offsets[at]), profileAt(space, base + offsets[lie])];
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
