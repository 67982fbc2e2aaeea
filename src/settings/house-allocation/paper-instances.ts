import { InputError } from "../../core/errors.js";
import type { Generated } from "../../core/generator.js";
import { z } from "../../core/params.js";
import { listOf } from "../../core/plain.js";
import { demand, epsilonKey, paperInstance, qualityKey } from "../paper-instance.js";

/** Agent 0 values the first houses at `first` and the rest at `others`; agent i ≥ 1 values houses i, i+1… at `own`. */
function ring(n: number, first: number[], others: number, own: number[], shift: number): Generated {
  const row = (agent: number): number[] =>
    listOf(n, (house) => (agent === 0 ? (first[house] ?? others) : (own[(house - agent + n) % n] ?? 0)));
  return { types: listOf(n, row), advice: listOf(n, (agent) => (agent + shift) % n) };
}

const unitRange = (n: number, x: number, epsilon: number): Generated => ring(n, [1 - epsilon, 1], 0, [1, x], 1);

const unitSum = (n: number, y: number, epsilon: number): Generated =>
  ring(n, [1 / n - epsilon, 1 / n + epsilon], 1 / n, [1 - y, y], 1);

const square = { leastAgents: 3, width: (n: number): number => n };
const onlyEpsilon = z.strictObject({ epsilon: epsilonKey });
const withQuality = z.strictObject({ quality: qualityKey, epsilon: epsilonKey });

export const lemma11 = paperInstance({
  ...square,
  name: "lemma-11",
  about: "Unit-range values on which ttc-with-advice has a ratio near n.",
  params: onlyEpsilon,
  build: (n, { epsilon }) => unitRange(n, epsilon, epsilon),
});

export const lemma12 = paperInstance({
  ...square,
  name: "lemma-12",
  about: "Unit-sum values on which ttc-with-advice has a ratio near n² − n + 1.",
  params: onlyEpsilon,
  build: (n, { epsilon }) => unitSum(n, epsilon, epsilon),
});

export const lemma14 = paperInstance({
  ...square,
  name: "lemma-14",
  about: "Unit-range values on which ttc-with-advice has a ratio near ρ̂.",
  params: withQuality,
  build(n, { quality, epsilon }) {
    demand(quality <= n, "quality", `a quality of at most ${n}`);
    return unitRange(n, (n - quality) / (quality * (n - 1)), epsilon);
  },
});

export const lemma15 = paperInstance({
  ...square,
  name: "lemma-15",
  about: "Unit-sum values on which ttc-with-advice has a ratio near ρ̂.",
  params: withQuality,
  build(n, { quality, epsilon }) {
    const pairs = n * (n - 1);
    demand(quality <= pairs + 1, "quality", `a quality of at most ${pairs + 1}`);
    return unitSum(n, (pairs - quality + 1) / (pairs * (quality + 1)), epsilon);
  },
});

export const theorem8 = paperInstance({
  ...square,
  name: "theorem-8",
  about: "A bad instance for ttc when agent i starts in house i+1 and is advised house i+2.",
  params: withQuality,
  leastAgents: 4,
  build(n, { quality, epsilon }, { normalization }) {
    const tail = (x: number): number[] => [x, x * (1 - epsilon)];
    if (normalization === "unit-range") {
      const x = quality < n ? (n / quality - 1) / (n - 1) : 1 / quality;
      return ring(n, [1 - epsilon, 1, quality < n ? 1 - epsilon : x], 0, [1, ...tail(x)], 2);
    }
    if (normalization !== "unit-sum")
      throw new InputError("theorem-8 needs a normalization of unit-range or unit-sum", ["generator"]);
    const most = n * n - n + 1;
    const x =
      quality < most ? (most - quality) / (n * (n - 1) * (quality + 2)) : most / (n * n * (quality + 2) - 2 * n);
    const first = quality < most ? [1 / n - epsilon, 1 / n + epsilon] : [1 / n - epsilon, 2 / n + epsilon - x, x];
    return ring(n, first, 1 / n, [1 - 2 * x, ...tail(x)], 2);
  },
});
