/** What the paper's instances must give, as formulas in their sizes. Nothing here is taken from a run. */
import { type Fields, indices, listOf } from "../../core/plain.js";
import type { Measures } from "../../engine/events.js";
import type { ScenarioInput } from "../../io/scenario/shape.js";

export interface Claim {
  readonly name: string;
  readonly scenario: ScenarioInput;
  readonly figure: keyof Pick<Measures, "ratio" | "quality" | "predictionError" | "optimum">;
  readonly expected: number;
  /** Where this departs from the paper as printed. */
  readonly correction: string | null;
}

/** Small enough that each limit is met to six digits. */
const epsilon = 1e-9;

const SYMBOLS = { ratio: "ratio", quality: "ρ̂", predictionError: "η", optimum: "optimum" };

type Expected = Partial<Record<Claim["figure"], number>>;

function claims(
  name: string,
  market: ScenarioInput,
  instances: Fields,
  mechanism: Fields | string,
  expected: Expected,
  correction: string | null = null,
): Claim[] {
  const scenario = { ...market, rounds: 1, instances, mechanisms: [mechanism] };
  return (["ratio", "quality", "predictionError", "optimum"] as const).flatMap((figure) => {
    const value = expected[figure];
    return value === undefined
      ? []
      : [{ name: `${name}: ${SYMBOLS[figure]}`, scenario, figure, expected: value, correction }];
  });
}

function facilityClaims(): Claim[] {
  const sum = { setting: "facility-location", objective: "utilitarian" };
  const max = { ...sum, objective: "egalitarian" };
  const median = (lambda: number): Fields => ({ use: "median-with-advice", lambda });
  const m = 10;
  const figure = (side: string, quality: number): Claim[] =>
    claims(
      `Fig. 1, advice on the ${side}`,
      sum,
      { generator: "figure-1", agents: 2 * m - 1, side },
      "follow-advice",
      { quality, predictionError: (2 * m - 1) / (m - 1) },
      "η has the factor n that the figure omits.",
    );
  const lemma4 = { generator: "lemma-4", agents: 2 * m };
  const fewCopies =
    "The paper says any λ, but the ratio is √2 only for k = ⌊λn⌋ ≤ 2; from k = 3 the outcome is the advice.";
  const oneCopy = "The paper says any λ, but it needs k = ⌊λn⌋ ≥ 1; at k = 0 the outcome is a corner.";
  const onEdge = (Math.sqrt(5) + 1) / (2 * Math.SQRT2);
  return [
    ...figure("left", (3 * m - 2) / (m - 1)),
    ...figure("right", m / (m - 1)),
    ...[1.5, 2.4, 5].flatMap((quality) =>
      claims(`Lemma 1, ρ̂ = ${quality}`, max, { generator: "lemma-1", quality }, "bounding-box", {
        ratio: Math.min(quality, 1 + Math.SQRT2),
        quality,
      }),
    ),
    ...claims(
      "Lemma 4, k = 2",
      sum,
      lemma4,
      median(0.1),
      { ratio: Math.SQRT2, quality: 1 + Math.SQRT2 / m },
      fewCopies,
    ),
    ...claims("Lemma 4, k = 3", sum, lemma4, median(0.15), { ratio: 1 + Math.SQRT2 / m }, fewCopies),
    ...claims("Lemma 6", max, { generator: "lemma-6" }, "bounding-box", {
      ratio: Math.sqrt(2.5),
      quality: Math.sqrt(2.5),
      predictionError: Math.SQRT1_2,
    }),
    ...claims(
      "Lemma 7, k = 1",
      sum,
      { generator: "lemma-7" },
      median(0.25),
      { ratio: onEdge, quality: onEdge },
      oneCopy,
    ),
    ...claims("Lemma 7, k = 0", sum, { generator: "lemma-7" }, median(0), { ratio: (1 + Math.SQRT2) / 2 }, oneCopy),
  ];
}

function schedulingClaims(): Claim[] {
  const market = { setting: "scheduling" };
  const greedy = (beta: number): Fields => ({ use: "allocation-scaled-greedy", beta });
  const n = 8;
  const lemma8 = { generator: "lemma-8", agents: n, epsilon: 0.001 };
  const lemma10 = (number: number, beta: number, quality: number, expected: Expected): Claim[] =>
    claims(
      `Lemma 10, case ${number}`,
      market,
      { generator: "lemma-10", agents: n, beta, quality, epsilon },
      greedy(beta),
      { ...expected, quality },
    );
  const overloaded = (beta: number, quality: number): Expected => ({
    optimum: 2,
    ratio: ((Math.min(n - 1, Math.ceil((beta * quality) / n)) * n) / beta + n - 1) / 2,
  });
  const theorem5 = { generator: "theorem-5", agents: n, beta: 1, consistency: 2, epsilon };
  return [
    ...claims("Lemma 8, simple-scaled-greedy", market, lemma8, "simple-scaled-greedy", {
      ratio: (n - 1) * 0.999,
      predictionError: 1.001 / 0.999,
    }),
    ...claims("Lemma 8, scaled-greedy", market, lemma8, "scaled-greedy", { ratio: (n - 1) * 0.999 }),
    ...claims("Lemma 8, allocation-scaled-greedy", market, lemma8, greedy(1), { ratio: 1 }),
    ...lemma10(1, 2, 3, { ratio: ((n - 1) * 2 * 3) / n }),
    ...lemma10(2, 2, 10, overloaded(2, 10)),
    ...lemma10(3, 2, 40, overloaded(2, 40)),
    ...indices(n).flatMap((probe) =>
      claims(
        `Theorem 5, probe of machine ${probe}`,
        market,
        { ...theorem5, probe },
        greedy(1),
        probe === 0 ? { ratio: 1, optimum: n * n } : { ratio: 1 },
      ),
    ),
    // All n − 1 other machines are matched, and c = n/(2B).
    ...claims("Theorem 5, the bad instance", market, theorem5, greedy(1), { ratio: ((n - 1) * n) / 4 }),
  ];
}

function houseClaims(): Claim[] {
  const n = 6;
  const most = n * n - n + 1;
  const on = (
    name: string,
    normalization: string,
    params: Fields,
    mechanism: Fields | string,
    expected: Expected,
    correction?: string,
  ): Claim[] =>
    claims(
      name,
      { setting: "house-allocation", normalization },
      { agents: n, epsilon, ...params },
      mechanism,
      expected,
      correction,
    );
  const loneOne = "The lone 1 in Figure 16's right-hand table is read as 1 − ε.";
  const theorem8 = (normalization: string, side: string, quality: number, ratio: number): Claim[] =>
    on(
      `Theorem 8, ${normalization}, ρ̂ ${side}`,
      normalization,
      { generator: "theorem-8", quality },
      { use: "ttc", endowment: listOf(n, (agent) => (agent + 1) % n) },
      { ratio, quality },
      "Slips in Figures 18 and 19 are corrected.",
    );
  const x = most / (n * n * (50 + 2) - 2 * n);
  return [
    ...on("Lemma 11", "unit-range", { generator: "lemma-11" }, "ttc-with-advice", { ratio: n }, loneOne),
    ...on("Lemma 12", "unit-sum", { generator: "lemma-12" }, "ttc-with-advice", { ratio: most }),
    ...on(
      "Lemma 14",
      "unit-range",
      { generator: "lemma-14", quality: 3 },
      "ttc-with-advice",
      { ratio: 3, quality: 3 },
      loneOne,
    ),
    ...on("Lemma 15", "unit-sum", { generator: "lemma-15", quality: 12 }, "ttc-with-advice", {
      ratio: 12,
      quality: 12,
    }),
    ...theorem8("unit-range", "< n", 3, 3),
    ...theorem8("unit-range", "> n", 20, n / (1 + (n - 1) / 20)),
    ...theorem8("unit-sum", "< n² − n + 1", 12, 12),
    ...theorem8("unit-sum", "> n² − n + 1", 50, (n * x * 50) / (2 / n + (n - 2) * x)),
  ];
}

export const CLAIMS: readonly Claim[] = [...facilityClaims(), ...schedulingClaims(), ...houseClaims()];
