import { type Fields, listOf } from "../../core/plain.js";
import { type Claim, claims, type Expected, epsilon } from "../paper-claim.js";

export function paperClaims(): Claim[] {
  const n = 6;
  const most = n * n - n + 1;
  const on = (
    name: string,
    normalization: string,
    params: Fields,
    mechanism: Fields | string,
    expected: Expected,
    correction?: string,
  ): Claim[] => {
    const market = { setting: "house-allocation", normalization };
    return claims(name, market, { agents: n, epsilon, ...params }, mechanism, expected, correction);
  };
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
