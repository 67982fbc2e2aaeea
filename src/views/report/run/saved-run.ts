import { listOf } from "../../../core/plain.js";
import type { Change } from "../../../core/schedule.js";
import type { Yardstick } from "../../../results/paired-interval.js";
import { RoundReader } from "../../../results/round-reader.js";
import { type SummedLane, standings } from "../../../results/standings.js";
import { type RunSummary, senseOf } from "../../../results/summary.js";
import { LaneSums, RoundSums } from "../../../results/sums.js";
import { bandOf } from "../../series/bands.js";
import { History } from "../../series/history.js";
import { type ChartedRow, SavedReadings } from "../../series/readings.js";
import { topicWindow } from "../../series/smoothing.js";
import type { Topic } from "../../series/topics.js";
import { Trend } from "../../series/trend.js";
import { leadingMetric } from "../../text/run-text.js";
import { seriesNames } from "../chart-parts.js";

/** What each section of a run's report is made from. */
export interface SavedRun {
  readonly folder: string;
  readonly summary: RunSummary;
  readonly history: History;
  /** The history as smoothed lines. */
  readonly trend: Trend;
  /** The same, smoothed so as to keep the swings of these topics. */
  trendFor(topics: readonly Topic[]): Trend;
  /** For each lane, its rounds in each band of quality. */
  readonly bandSums: readonly ReadonlyMap<number, RoundSums>[];
  /** What its lanes are ranked by, and each lane's samples of that. */
  readonly yardstick: Yardstick;
  readonly samples: readonly SummedLane[];
  /** Those that came before the run's end. */
  readonly changes: readonly Change[];
  /** The lanes' names in charts. */
  readonly series: readonly string[];
}

/** A line has about this many points, and more where it must follow quick swings. */
const POINTS = 256;

/** How finely the rounds are kept. Many lanes get less, to keep the page small, and a chosen smoothing gets more. */
const stretchesFor = (lanes: number, smooth: number | undefined): number =>
  (lanes > 20 ? 128 : 1024) * (smooth ? 4 : 1);

/** Shared among the lanes, so that the page's size does not grow with the run. */
const DOTS = 2400;

/** A saved run's history, as finely as a report draws it. */
export class SavedHistory {
  private readonly reader: RoundReader;
  private readonly history: History;
  private readonly sums: LaneSums[];
  private readonly readings: SavedReadings;
  private readonly bandSums: Map<number, RoundSums>[];

  constructor(
    private readonly folder: string,
    summary: RunSummary,
    /** The rounds that a moving mean should cover. */
    private readonly smooth?: number,
  ) {
    const { budgets, plannedRounds } = summary;
    const lanes = summary.mechanisms.length;
    this.reader = new RoundReader(folder);
    this.sums = listOf(lanes, () => new LaneSums(budgets && { every: budgets.every, plannedRounds }));
    this.readings = new SavedReadings(folder, summary);
    this.bandSums = listOf(lanes, () => new Map());
    this.history = new History(lanes, summary, stretchesFor(lanes, smooth), Math.ceil(DOTS / Math.max(3, lanes)));
  }

  async readUpTo(summary: RunSummary): Promise<void> {
    for await (const batch of this.reader.upTo(summary)) for (const rows of this.readings.addTo(batch)) this.add(rows);
  }

  /** Reads the rest of the run. Its standings are worked out anew, since a stored summary may lack them. */
  async finish(saved: RunSummary, changes: readonly Change[]): Promise<SavedRun> {
    await this.readUpTo(saved);
    const { folder, history, bandSums } = this;
    const [metric, range] = [leadingMetric(saved), { from: 0, to: saved.rounds }];
    const lanes = saved.mechanisms.map(({ label }, lane) => ({
      label,
      blocks: this.sums[lane].blocksFor(metric),
    }));
    const yardstick = { metric, sense: senseOf(saved, lanes) };
    return {
      folder,
      summary: { ...saved, standings: standings(lanes, yardstick) },
      history,
      trend: new Trend(history, range, POINTS, this.smooth),
      trendFor: (topics) =>
        new Trend(history, range, POINTS, this.smooth ?? topicWindow(history, saved.rounds, topics)),
      bandSums,
      yardstick,
      samples: lanes,
      changes: changes.filter(({ round }) => round < saved.rounds),
      series: seriesNames(lanes.map(({ label }) => label)),
    };
  }

  private add(rows: readonly ChartedRow[]): void {
    this.history.add(rows);
    for (const [lane, row] of rows.entries()) {
      const [bands, key] = [this.bandSums[lane], bandOf(row.quality)];
      const band = bands.get(key) ?? new RoundSums();
      bands.set(key, band);
      band.add(row, row.ratio);
      this.sums[lane].add(row, row.ratio, row);
    }
  }
}
