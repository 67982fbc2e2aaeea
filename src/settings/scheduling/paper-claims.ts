import { type Fields, indices } from "../../core/plain.js";
import { type Claim, claims, type Expected, epsilon } from "../paper-claim.js";

export function paperClaims(): Claim[] {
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
