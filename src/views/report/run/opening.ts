/** The plain sentences with which a run's report opens. */
import { ROUNDING } from "../../../core/ratio.js";
import { brief, briefRatio, counted, listed } from "../../../core/text.js";
import type { RunSummary } from "../../../results/summary.js";
import type { Band, History, LaneHistory } from "../../series/history.js";
import { merged, type Stretch } from "../../series/stretch.js";
import { caveats, comparesTotals, estimate, keptGuaranteesNote } from "../../text/run-text.js";

/** The lanes with the least of some ratio, as the subject of a sentence. */
function leaders(summary: RunSummary, means: readonly (number | null)[]): string {
  const { mechanisms } = summary;
  const figure = comparesTotals(summary) ? "total ratio" : "mean ratio";
  const least = Math.min(...means.map((mean) => mean ?? Infinity));
  if (least === Infinity) return `${mechanisms.length > 1 ? "every lane" : "the lane"} had a ${figure} of inf`;
  const best = mechanisms.filter((_, lane) => (means[lane] ?? Infinity) <= least * (1 + ROUNDING));
  const ratio = estimate(
    least,
    best.some(({ inexactRounds }) => inexactRounds > 0),
  );
  const verb =
    mechanisms.length === 1 ? "had" : best.length === mechanisms.length ? "did equally well, with" : "did best, with";
  return `${listed(best.slice(0, 6).map(({ label }) => `“${label}”`))}${best.length > 6 ? ", among others," : ""} ${verb} a ${figure} of ${ratio}`;
}

/** Splits the rounds at the edge of a band of quality, as near to half and half as the bands allow. */
function goodAndBadAdvice(summary: RunSummary, history: History): string[] {
  const { lanes, rounds } = history;
  const keys = [...new Set(lanes.flatMap(({ bands }) => [...bands.keys()]))].sort((a, b) => a - b);
  const side = (lane: LaneHistory, figure: keyof Band, keep: (key: number) => boolean): Stretch =>
    merged([...lane.bands].filter(([key]) => keep(key)).map(([, band]) => band[figure]));
  const imbalance = (edge: number): number => {
    const good = merged(lanes.map((lane) => side(lane, "ratio", (key) => key <= edge)));
    return Math.abs(good.count + good.infinite - (rounds * lanes.length) / 2);
  };
  if (keys.length < 2)
    return [
      `The advice was of much the same quality throughout: ρ̂ averaged ${briefRatio(summary.mechanisms[0].meanQuality)}.`,
    ];
  const edges = keys.slice(0, -1).map((key) => ({ key, imbalance: imbalance(key) }));
  const edge = edges.reduce((best, one) => (one.imbalance < best.imbalance ? one : best)).key;
  const limit = brief(merged(lanes.map((lane) => side(lane, "quality", (key) => key <= edge))).peak, 3);
  const means = (keep: (key: number) => boolean) =>
    lanes.map((lane) =>
      comparesTotals(summary)
        ? history.ratioOfSums(side(lane, "score", keep), side(lane, "optimum", keep))
        : side(lane, "ratio", keep).mean,
    );
  return [
    `On good advice (ρ̂ up to ${limit}), ${leaders(
      summary,
      means((key) => key <= edge),
    )}.`,
    `On bad advice (ρ̂ above ${limit}), ${leaders(
      summary,
      means((key) => key > edge),
    )}.`,
  ];
}

export function opening(summary: RunSummary, history: History): string[] {
  const { mechanisms } = summary;
  const gamed = mechanisms
    .filter(({ gainfulRounds }) => gainfulRounds > 0)
    .map(({ label, gainfulRounds }) => `“${label}” in ${counted(gainfulRounds, "round")}`);
  const lying =
    gamed.length > 0
      ? [`A lie paid, within its round, under ${listed(gamed)}.`]
      : mechanisms[0].bidders.length > 0
        ? ["No lie paid within its round."]
        : [];
  const isKept = mechanisms.every(({ violations }) => violations === 0) ? [keptGuaranteesNote(mechanisms)] : [];
  const overall = `Over all rounds, ${leaders(
    summary,
    mechanisms.map(({ meanRatio, totalRatio = null }) => (comparesTotals(summary) ? totalRatio : meanRatio)),
  )}.`;
  return [overall, ...goodAndBadAdvice(summary, history), [...isKept, ...lying].join(" "), ...caveats(summary)].filter(
    Boolean,
  );
}
