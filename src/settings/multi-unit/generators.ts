import { independentTypes } from "../../core/generator.js";
import { fraction, z } from "../../core/params.js";
import { listOf } from "../../core/plain.js";
import { between, type Random, randomIndex } from "../../core/random.js";

const demandKey = fraction().default(0.5).describe("the largest share of the units that a bidder wants");

const drawQuantity = (random: Random, units: number, demand: number): number =>
  1 + randomIndex(random, Math.ceil(units * demand));

export const singleQuantity = independentTypes({
  name: "single-minded",
  about: "Each bidder wants one quantity, at a price per unit that varies a little.",
  params: z.strictObject({ demand: demandKey }),
  drawer:
    ({ setting: { size: units } }) =>
    (random, params) => {
      const quantity = drawQuantity(random, units, params.demand);
      return [[quantity, (between(random, 0.5, 1) * quantity) / units]];
    },
});

export const complementaryUnits = independentTypes({
  name: "complements",
  about: "Value grows faster than quantity, up to each bidder's demand.",
  params: z.strictObject({
    demand: demandKey,
    synergy: z.number().min(0).max(10).default(0.5).describe("value grows as quantity to the power 1 + this"),
  }),
  drawer:
    ({ setting: { size: units } }) =>
    (random, params) => {
      const rate = between(random, 0.5, 1);
      const quantities = listOf(3, () => drawQuantity(random, units, params.demand)).sort((a, b) => a - b);
      return [...new Set(quantities)].map((quantity) => [quantity, rate * (quantity / units) ** (1 + params.synergy)]);
    },
});
