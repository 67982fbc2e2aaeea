/** A history's figures as smoothed lines over the rounds. */

import type { Position } from "../../core/picture.js";
import { clamp, listOf, maxOf } from "../../core/plain.js";
import type { History, Tracked } from "./history.js";
import { sharedTop } from "./scale.js";
import { defaultWindow } from "./smoothing.js";
import { merged, type Stretch } from "./stretch.js";
import type { Topic } from "./topics.js";

/** A null is a gap. */
export type Line = readonly (Position | null)[];

/** The rounds from `from` up to, and not including, `to`. */
export interface RoundRange {
  readonly from: number;
  readonly to: number;
}

/** A line has at least this many points to a window, where the history is fine enough, so that it skips no swing. */
const POINTS_PER_WINDOW = 3;

export class Trend {
  /** The rounds that each moving mean covers: the nearest to those asked for that the history can give. */
  readonly window: number;
  /** How many stretches a window covers, and how many lie between two points. */
  private readonly size: number;
  private readonly step: number;
  /** The first stretch of each point. */
  private readonly starts: readonly number[];

  /** For an axis over `range`, with room for about `points` points. */
  constructor(
    private readonly history: History,
    { from, to }: RoundRange,
    points: number,
    window = defaultWindow(history, to - from),
  ) {
    const { width, rounds } = history;
    const size = Math.max(1, Math.round(Math.min(window, to - from) / width));
    const step = clamp(Math.floor(size / POINTS_PER_WINDOW), 1, Math.ceil((to - from) / width / points));
    const first = Math.floor(from / width / step);
    const count = Math.max(0, Math.ceil(Math.min(to, rounds) / width / step) - first);
    this.window = size * width;
    this.size = size;
    this.step = step;
    this.starts = listOf(count, (at) => (first + at) * step);
  }

  /** The moving mean of the finite values. */
  line(lane: number, key: Tracked | Topic): Line {
    return this.points(lane, key).map((own, at) => {
      const mean = own.count === 0 ? null : this.around(lane, key, at).finiteMean;
      return mean === null ? null : [this.roundAt(at), mean];
    });
  }

  /** A lane's ratio: the moving mean, or the ratio of moving sums where the objective calls for that. */
  ratios(lane: number): Line {
    if (!this.history.comparesTotals) return this.line(lane, "ratio");
    return this.totalRatios(lane).map((ratio, at) =>
      ratio === null || ratio === Infinity ? null : [this.roundAt(at), ratio],
    );
  }

  /** The rounds near which a lane's line of ratios leaves out an infinite value. */
  infiniteRatios(lane: number): number[] {
    if (!this.history.comparesTotals) return this.infinities(lane, "ratio");
    return this.totalRatios(lane).flatMap((ratio, at) => (ratio === Infinity ? [this.roundAt(at)] : []));
  }

  /** The rounds near which a value was infinite. */
  infinities(lane: number, key: Tracked | Topic): number[] {
    return this.points(lane, key).flatMap(({ infinite }, at) => (infinite > 0 ? [this.roundAt(at)] : []));
  }

  /** The largest finite value of any single round, and about when it was. */
  peak(lane: number, key: Tracked): Position | undefined {
    const peaks = this.points(lane, key).map(({ peak }) => peak);
    const highest = Math.max(...peaks);
    return highest > -Infinity ? [this.roundAt(peaks.indexOf(highest)), highest] : undefined;
  }

  private totalRatios(lane: number): (number | null)[] {
    return this.starts.map((_, at) =>
      this.history.ratioOfSums(this.around(lane, "score", at), this.around(lane, "optimum", at)),
    );
  }

  private series(lane: number, key: Tracked | Topic): readonly Stretch[] {
    return typeof key === "string" ? this.history.lanes[lane].series[key] : key.lanes[lane];
  }

  private points(lane: number, key: Tracked | Topic): Stretch[] {
    return this.starts.map((start) => merged(this.series(lane, key).slice(start, start + this.step)));
  }

  private around(lane: number, key: Tracked | Topic, at: number): Stretch {
    const start = this.starts[at] - ((this.size - this.step) >> 1);
    return merged(this.series(lane, key).slice(Math.max(0, start), start + this.size));
  }

  private roundAt(at: number): number {
    const { width, rounds } = this.history;
    return (this.starts[at] * width + Math.min(rounds, (this.starts[at] + this.step) * width) - 1) / 2;
  }
}

export const heightsOf = (lines: readonly Line[]): number[] =>
  lines.flat().flatMap((place) => (place ? [place[1]] : []));

/** The top of an axis of ratios for these lines, and the positions of those that pass it. */
export function fitLines(lines: readonly Line[], { advisors }: History): { top: number; above: number[] } {
  const tops = lines.map((line) => maxOf([1, ...heightsOf([line])]));
  const top = sharedTop(tops, advisors);
  return { top, above: [...tops.keys()].filter((at) => tops[at] > top) };
}
