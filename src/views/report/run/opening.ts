/** The plain sentences with which a run's report opens. */

import { minOf } from "../../../core/plain.js";
import { brief, briefRatio, counted, listed } from "../../../core/text.js";
import { METRICS } from "../../../results/metrics.js";
import { metricValue } from "../../../results/paired-interval.js";
import { standings } from "../../../results/standings.js";
import { totalOf } from "../../../results/sums.js";
import { merged, type Stretch } from "../../series/stretch.js";
import { leadText } from "../../text/compare-text.js";
import { caveats } from "../../text/run-caveats.js";
import { keptGuaranteesNote, overallLead } from "../../text/run-text.js";
import { applicable } from "../../text/text-table.js";
import { markedRatio } from "../../text/value-text.js";
import type { SavedRun } from "./saved-run.js";

/** Advice whose quality varies by less than this factor is not split into good and bad. */
const LEAST_SPREAD = 1.05;

/** Who leads in the rounds whose bands are kept. A lane that had no such round takes no part. */
function leadWithin({ summary, bandSums, yardstick }: SavedRun, keeps: (band: number) => boolean): string {
  const lanes = summary.mechanisms.flatMap(({ label, inexactRounds }, lane) => {
    const bands = [...bandSums[lane]].filter(([key]) => keeps(key)).map(([, sums]) => sums.blocksOf(summary.rounds));
    const blocks = bands[0]?.map((_, at) => totalOf(bands.map((own) => own[at])));
    return blocks ? [{ label, blocks, isInexact: inexactRounds > 0 }] : [];
  });
  const ranked = standings(lanes, yardstick);
  const { label, blocks, isInexact } = lanes.find((one) => one.label === ranked.differences[0]?.against) ?? lanes[0];
  return leadText(ranked, label, markedRatio(metricValue(yardstick, totalOf(blocks)), isInexact));
}

/** Splits the rounds at the edge of a band of quality, as near to half and half as the bands allow. */
function goodAndBadAdvice(run: SavedRun): string[] {
  const { lanes, rounds, advisors } = run.history;
  // An episode cannot be split by its rounds' advice, and lanes with different advisors have no good rounds in common.
  if (METRICS[run.yardstick.metric].isLiquid || advisors.length > 1) return [];
  const bands = lanes.flatMap((lane) => [...lane.bands]);
  const keys = [...new Set(bands.map(([key]) => key))].sort((a, b) => a - b);
  const upTo = (edge: number): Stretch =>
    merged(bands.filter(([key]) => key <= edge).map(([, { quality }]) => quality));
  if (keys.length < 2 || Number(upTo(Infinity).worst) < LEAST_SPREAD * upTo(keys[0]).peak)
    return [`The advice was of much the same quality throughout: ρ̂ averaged ${briefRatio(upTo(Infinity).mean)}.`];
  const imbalances = keys.slice(0, -1).map((key) => Math.abs(upTo(key).count - (rounds * lanes.length) / 2));
  const edge = keys[imbalances.indexOf(minOf(imbalances))];
  const limit = brief(upTo(edge).peak, 3);
  return [
    `On good advice (ρ̂ up to ${limit}), ${leadWithin(run, (key) => key <= edge)}.`,
    `On bad advice (ρ̂ above ${limit}), ${leadWithin(run, (key) => key > edge)}.`,
  ];
}

export function opening(run: SavedRun): string[] {
  const { summary } = run;
  const { mechanisms } = summary;
  const gamed = mechanisms
    .filter(({ gainfulRounds }) => gainfulRounds > 0)
    .map(({ label, gainfulRounds }) => `“${label}” in ${counted(gainfulRounds, "round")}`);
  const hasWeighedLies = mechanisms[0].bidders.length > 0 && !summary.budgets;
  const claims = applicable([
    mechanisms.every(({ violations }) => violations === 0) && keptGuaranteesNote(mechanisms),
    gamed.length > 0
      ? `A lie paid, within its round, under ${listed(gamed)}.`
      : hasWeighedLies && "No lie paid within its round.",
  ]);
  return applicable([overallLead(summary), ...goodAndBadAdvice(run), claims.join(" "), ...caveats(summary)]);
}
