import { branchesOf, type Decision, expectationOf } from "../../core/decision.js";
import { expectedProperty, type OutcomeProperty } from "../../core/property.js";
import { brief, listed } from "../../core/text.js";
import { type Excess, excessOf } from "../../core/tolerance.js";
import { type Matching, type Values, valueOfHouse } from "./values.js";

/** Individual rationality without money: nobody expects less than its advised house is worth. */
export const noWorseThanAdvised = expectedProperty<Values, Matching>(
  "individually-rational",
  (types, advice, decision) =>
    types.map((values, agent) =>
      excessOf(
        valueOfHouse(values, advice[agent]),
        expectationOf(decision, ({ outcome }) => valueOfHouse(values, outcome[agent])),
      ),
    ),
  (agent, shortfall) => ({
    agents: [agent],
    description: `agent ${agent} tells the truth and gets ${brief(shortfall, 6)} less than its advised house is worth`,
  }),
);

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
  isExact: true,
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

/** For each agent, its probability of each house that it may get. */
function sharesOf(decision: Decision<Matching>): [house: number, probability: number][][] {
  const shares = decision.outcome.map(() => new Map<number, number>());
  for (const { probability, outcome } of branchesOf(decision))
    for (const [agent, house] of outcome.entries())
      if (house !== null) shares[agent].set(house, (shares[agent].get(house) ?? 0) + probability);
  return shares.map((share) => [...share]);
}

/** No agent has a higher expected value for another's share than for its own. There is a shortfall for each pair. */
export const envyFree = expectedProperty<Values, Matching>(
  "envy-free",
  (types, _, decision) => {
    const shares = sharesOf(decision);
    const envies: Excess[] = [];
    for (const [agent, values] of types.entries()) {
      const worths = shares.map((share) => share.reduce((worth, [house, chance]) => worth + chance * values[house], 0));
      for (const worth of worths) envies.push(excessOf(worth, worths[agent]));
    }
    return envies;
  },
  (pair, envy, agents) => {
    const [agent, other] = [Math.floor(pair / agents), pair % agents];
    return {
      agents: [agent, other],
      description: `agent ${agent} values what agent ${other} gets ${brief(envy, 6)} above what it gets itself`,
    };
  },
);
