import { InputError } from "../../core/errors.js";
import { sequences } from "../../core/iterables.js";
import { checkMatrixSize, LIMITS } from "../../core/limits.js";
import { mechanismOf } from "../../core/mechanism.js";
import { z } from "../../core/params.js";
import { indices, memoize, sum } from "../../core/plain.js";
import { permutation } from "../../core/random.js";
import { readEach, readIndex, readList } from "../../core/read.js";
import type { Setting, SettingDefinition, Shape } from "../../core/setting.js";
import { bestAssignment } from "../../solvers/assignment.js";
import { numbered, withNoise } from "../common.js";
import { houseMoves, valuesSpace } from "./moves.js";
import { envyFree, noWorseThanAdvised, paretoEfficient } from "./properties.js";
import { type Matching, NORMALIZATIONS, type Values, valueOfHouse } from "./values.js";

/** The R of Theorem 7: some agent gets its favourite house, and normalisation makes that worth at least 1/R of the optimum. */
export function favouriteBound({ agents, size: houses, params }: Setting): number | null {
  if (params.normalization === "none") return null;
  return Math.min(agents, houses) * (params.normalization === "unit-sum" ? houses : 1);
}

function readMatching(raw: unknown, agents: number, houses: number): Matching {
  const tenants = new Map<number, number>();
  return readEach(readList(raw, "a house, or null, for each agent", agents), (entry, agent) => {
    if (entry === null) return null;
    const house = readIndex(entry, "null or a house", houses);
    if (tenants.has(house))
      throw new InputError(`house ${house} is given twice, to agents ${tenants.get(house)} and ${agent}`);
    tenants.set(house, agent);
    return house;
  });
}

const valuesOf = (types: readonly Values[], matching: Matching): number[] =>
  types.map((values, agent) => valueOfHouse(values, matching[agent]));

function create({ agents, size: houses, options }: Shape): Setting<Values, Matching> {
  checkMatrixSize(agents, houses);
  const normalize = NORMALIZATIONS[String(options.normalization)];
  const space = valuesSpace(houses, normalize);
  return {
    name: "house-allocation",
    sense: "welfare",
    agents,
    size: houses,
    sizeKey: "houses",
    params: { normalization: options.normalization },
    properties: [noWorseThanAdvised, paretoEfficient, envyFree],
    moves: houseMoves(space),
    typeSpace: () => space,
    readOutcome: (raw) => readMatching(raw, agents, houses),
    values: valuesOf,
    value: (values, matching, agent) => valueOfHouse(values, matching[agent]),
    score: (types, matching) => sum(valuesOf(types, matching)),
    optimum: memoize((types) => {
      const outcome = Array.from(bestAssignment(types), (house) => (house < 0 ? null : house));
      const score = sum(valuesOf(types, outcome));
      return { outcome, score, bound: score, exact: true };
    }),
    shareOf: (matching, agent, names) => numbered("house", matching[agent] === null ? [] : [matching[agent]], names),
    allOutcomes: () =>
      sequences<number | null>(agents, (taken) => [...indices(houses).filter((house) => !taken.includes(house)), null]),
    randomOutcome: (random) =>
      permutation(random, Math.max(agents, houses))
        .slice(0, agents)
        .map((house) => (house < houses ? house : null)),
    addNoise: (types, noise, random) =>
      types.map((values) => normalize(values.map((value) => withNoise(value, noise, random)))),
  };
}

export const definition: SettingDefinition<Values, Matching, "house-allocation"> = {
  name: "house-allocation",
  about: "Give each agent at most one house, without money. The score is the total value.",
  options: z.strictObject({
    normalization: z
      .enum(["none", "unit-range", "unit-sum"])
      .default("none")
      .describe("how each agent's values are rescaled"),
  }),
  agents: { least: 1, usual: 6 },
  size: { key: "houses", usual: 6, most: LIMITS.matrixCells, isRowLength: true, followsAgents: true },
  create,
};

export const houseMechanism = mechanismOf(definition);
