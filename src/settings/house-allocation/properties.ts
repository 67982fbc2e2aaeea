import type { OutcomeProperty } from "../../core/setting.js";
import { brief, listed } from "../../core/text.js";
import { worstShortfall } from "../common.js";
import { type Matching, type Values, valueOfHouse } from "./values.js";

export const noWorseThanAdvised: OutcomeProperty<Values, Matching> = {
  name: "individually-rational",
  breach(types, advice, { outcome }, tolerance) {
    const worth = (matching: Matching, agent: number): number => valueOfHouse(types[agent], matching[agent]);
    const shortfalls = types.map((_, agent) => worth(advice, agent) - worth(outcome, agent));
    const describe = (agent: number): string =>
      `agent ${agent} tells the truth and gets a value of ${brief(worth(outcome, agent), 6)}, though its advised house is worth ${brief(worth(advice, agent), 6)}`;
    return worstShortfall(shortfalls, tolerance, describe);
  },
};

/** No row has ties; and where houses are scarce none is worthless, which would tie with having none. */
function isStrict(types: readonly Values[]): boolean {
  const areScarce = types[0].length < types.length;
  return types.every((values) => new Set(values).size === values.length && !(areScarce && values.includes(0)));
}

/** Agents of whom each prefers the next one's house, found by dropping those who envy nobody who is left. */
function envyCycle(envied: readonly (readonly number[])[]): number[] | undefined {
  const left = new Set(envied.keys());
  const next = (agent: number): number | undefined => envied[agent].find((other) => left.has(other));
  for (let size = -1; size !== left.size; ) {
    size = left.size;
    for (const agent of left) if (next(agent) === undefined) left.delete(agent);
  }
  const path: number[] = [];
  for (let agent: number | undefined = [...left][0]; agent !== undefined; agent = next(agent)) {
    if (path.includes(agent)) return path.slice(path.indexOf(agent));
    path.push(agent);
  }
  return undefined;
}

/** With strict preferences, a matching is dominated just if someone prefers an empty house or envy runs in a circle. */
export const paretoEfficient: OutcomeProperty<Values, Matching> = {
  name: "pareto-efficient",
  breach(types, _, { outcome }) {
    if (!isStrict(types)) return undefined;
    const gain = (agent: number, house: number | null): number =>
      valueOfHouse(types[agent], house) - valueOfHouse(types[agent], outcome[agent]);
    const agents = [...types.keys()];
    const taken = new Set(outcome);
    for (const house of types[0].keys()) {
      const agent = taken.has(house) ? undefined : agents.find((candidate) => gain(candidate, house) > 0);
      if (agent !== undefined)
        return {
          agents: [agent],
          amount: gain(agent, house),
          description: `agent ${agent} would rather have house ${house}, which is left empty`,
        };
    }
    const cycle = envyCycle(agents.map((agent) => agents.filter((other) => gain(agent, outcome[other]) > 0)));
    if (!cycle) return undefined;
    const gains = cycle.map((agent, at) => gain(agent, outcome[cycle[(at + 1) % cycle.length]]));
    return {
      agents: cycle,
      amount: Math.min(...gains),
      description: `agents ${listed(cycle)} would all gain by trading their houses`,
    };
  },
};
