import { type GeneratorModel, independentTypes } from "../../core/generator.js";
import { NO_PARAMS, z } from "../../core/params.js";
import { listOf, sum } from "../../core/plain.js";
import { between, pick, type Random, randomIndex, sampleIndices } from "../../core/random.js";
import { type Bundle, KINDS, type Valuation } from "./valuation.js";

export function randomBundle(items: number, largest: number, random: Random): Bundle {
  return sampleIndices(random, items, 1 + randomIndex(random, Math.min(items, largest))).sort((a, b) => a - b);
}

export function randomValuation(kind: Valuation["kind"], items: number, random: Random): Valuation {
  const values = (): number[] => listOf(items, () => random());
  if (kind === "xor")
    return {
      kind,
      bids: listOf(1 + randomIndex(random, 3), () => ({ items: randomBundle(items, 3, random), value: random() })),
    };
  if (kind === "xos") return { kind, clauses: [values(), values()] };
  return kind === "budget-additive" ? { kind, values: values(), budget: random() } : { kind, values: values() };
}

export const uniformValuations = independentTypes({
  name: "uniform",
  about: "Values in [0, 1], in one kind of valuation or a mix of all five.",
  params: z.strictObject({
    valuation: z
      .enum(["mixed", ...KINDS])
      .default("mixed")
      .describe("the kind of valuation"),
  }),
  drawer:
    ({ setting }) =>
    (random, { valuation }) =>
      randomValuation(valuation === "mixed" ? pick(random, KINDS) : valuation, setting.size, random),
});

const largestKey = z.int().min(1).default(3).describe("the most items in a bid");

export const singleBundle = independentTypes({
  name: "single-minded",
  about: "Each bidder wants one bundle, at a price per item that varies a little.",
  params: z.strictObject({ largest: largestKey }),
  drawer:
    ({ setting }) =>
    (random, params): Valuation => {
      const items = randomBundle(setting.size, params.largest, random);
      return { kind: "xor", bids: [{ items, value: items.length * between(random, 0.5, 1) }] };
    },
});

export const complementaryItems = independentTypes({
  name: "complements",
  about: "XOR bids on bundles that are worth more than their items.",
  params: z.strictObject({
    bids: z.int().min(1).max(1000).default(3).describe("how many bids each bidder makes"),
    largest: largestKey,
    synergy: z
      .number()
      .min(0)
      .max(10)
      .default(0.5)
      .describe("a bundle is worth the sum of its items' values, times its size to this power"),
  }),
  drawer:
    ({ setting }) =>
    (random, params): Valuation => {
      const worths = listOf(setting.size, () => random());
      const bundles = listOf(params.bids, () => randomBundle(setting.size, params.largest, random));
      return {
        kind: "xor",
        bids: bundles.map((items) => ({
          items,
          value: sum(items.map((item) => worths[item])) * items.length ** params.synergy,
        })),
      };
    },
});

const LLG_BUNDLES = [[0], [1], [0, 1]];

export const localLocalGlobal: GeneratorModel = {
  ...independentTypes({
    name: "llg",
    about: "Two local bidders want one item each, at a value in [0, 1]. A global one wants both, at a value in [0, 2].",
    params: NO_PARAMS,
    drawer:
      () =>
      (random, _, agent): Valuation => {
        const items = LLG_BUNDLES[agent];
        return { kind: "xor", bids: [{ items, value: items.length * random() }] };
      },
  }),
  fixedSizes: { agents: 3, items: 2 },
};
