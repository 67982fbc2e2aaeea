/** A history's figures as smoothed lines over the rounds. */
import type { Position } from "../../core/picture.js";
import { listOf } from "../../core/plain.js";
import type { History, Tracked } from "./history.js";
import { merged, type Stretch } from "./stretch.js";

/** A null is a gap. */
export type Line = readonly (Position | null)[];

/** A moving mean reaches this share of the axis to either side. */
const REACH = 1 / 60;

/** A chart with room for few points is smoothed more: its means reach at least this many of them to either side. */
const LEAST_REACH_POINTS = 3;

export class Trend {
  /** The rounds that each moving mean covers. */
  readonly window: number;
  private readonly stretchesEach: number;
  private readonly reach: number;

  /** For an axis of `rounds` rounds, with room for about `points` points. */
  constructor(
    private readonly history: History,
    rounds: number,
    points: number,
  ) {
    this.stretchesEach = Math.max(1, Math.floor(rounds / history.width / points));
    this.reach = Math.round((rounds / this.roundsEach) * Math.max(REACH, LEAST_REACH_POINTS / points));
    this.window = this.roundsEach * (2 * this.reach + 1);
  }

  /** The moving mean of the finite values. */
  line(lane: number, key: Tracked): Line {
    const points = this.points(lane, key);
    return points.map((own, at) => {
      const mean = own.count === 0 ? null : this.around(points, at).finiteMean;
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
  infinities(lane: number, key: Tracked): number[] {
    return this.points(lane, key).flatMap(({ infinite }, at) => (infinite > 0 ? [this.roundAt(at)] : []));
  }

  /** The largest finite value of any single round, and about when it was. */
  peak(lane: number, key: Tracked): Position | undefined {
    const peaks = this.points(lane, key).map(({ peak }) => peak);
    const highest = Math.max(...peaks);
    return highest > -Infinity ? [this.roundAt(peaks.indexOf(highest)), highest] : undefined;
  }

  private get roundsEach(): number {
    return this.stretchesEach * this.history.width;
  }

  private totalRatios(lane: number): (number | null)[] {
    const [scores, optima] = [this.points(lane, "score"), this.points(lane, "optimum")];
    return scores.map((_, at) => this.history.ratioOfSums(this.around(scores, at), this.around(optima, at)));
  }

  private points(lane: number, key: Tracked): Stretch[] {
    const [series, each] = [this.history.lanes[lane].series[key], this.stretchesEach];
    return listOf(Math.ceil(series.length / each), (at) => merged(series.slice(at * each, (at + 1) * each)));
  }

  private around(points: readonly Stretch[], at: number): Stretch {
    return merged(points.slice(Math.max(0, at - this.reach), at + this.reach + 1));
  }

  private roundAt(at: number): number {
    return (at * this.roundsEach + Math.min(this.history.rounds, (at + 1) * this.roundsEach) - 1) / 2;
  }
}

export const heightsOf = (lines: readonly Line[]): number[] =>
  lines.flat().flatMap((place) => (place ? [place[1]] : []));
