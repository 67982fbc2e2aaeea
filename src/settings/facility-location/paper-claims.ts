import type { Fields } from "../../core/plain.js";
import { type Claim, claims } from "../paper-claim.js";

export function paperClaims(): Claim[] {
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
