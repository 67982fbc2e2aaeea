/** A run of any length in bounded memory, for charts. */

import { ratioOf, ratioTo, type Sense } from "../../core/ratio.js";
import type { RoundRow } from "../../results/round-reader.js";
import { advisorsIn } from "../text/labels.js";
import { addToBands, type Band } from "./bands.js";
import type { ChartedRow } from "./readings.js";
import { Scatter } from "./scatter.js";
import { halved, merged, Stretch } from "./stretch.js";
import { Topics } from "./topics.js";

const TRACKED = [
  "ratio",
  "score",
  "optimum",
  "quality",
  "guarantee",
  "welfare",
  "revenue",
  "utility",
  "trust",
  "maxGain",
] as const;

export type Tracked = (typeof TRACKED)[number];

export class LaneHistory {
  /** For each figure, a stretch for each `History.width` rounds. */
  readonly series: Record<Tracked, Stretch[]> = {
    ratio: [],
    score: [],
    optimum: [],
    quality: [],
    guarantee: [],
    welfare: [],
    revenue: [],
    utility: [],
    trust: [],
    maxGain: [],
  };
  readonly byQuality: Scatter;
  readonly byError: Scatter;
  readonly bands = new Map<number, Band>();
  deviators = 0;
  violations = 0;
  checkedRounds = 0;
  inexact = 0;
  hasVaryingAgents = false;
  latest: RoundRow | undefined;
  /** Over the finished episodes, while their liquid optimum is known. */
  liquid: { readonly ratio: number; readonly optimum: number } | undefined;

  constructor(dots: number) {
    this.byQuality = new Scatter(dots);
    this.byError = new Scatter(dots);
  }

  add(row: RoundRow, bucket: number): void {
    for (const key of TRACKED) {
      const series = this.series[key];
      if (series.length === bucket) series.push(new Stretch());
      series[bucket].add(row[key]);
    }
    this.byQuality.add(row.quality, row.ratio, row.guarantee);
    if (row.predictionError !== null) this.byError.add(row.predictionError, row.ratio, row.guarantee);
    addToBands(this.bands, row);
    this.deviators += row.deviators;
    this.violations += Number(row.withinGuarantee === false);
    this.checkedRounds += Number(row.withinGuarantee !== null);
    this.inexact += Number(!row.exact);
    this.hasVaryingAgents ||= row.agents !== (this.latest ?? row).agents;
    this.latest = row;
  }

  endEpisode({ liquidWelfare = 0, liquidOptimum: optimum }: RoundRow): void {
    this.liquid = optimum === undefined ? undefined : { ratio: ratioOf("welfare", liquidWelfare, optimum), optimum };
  }

  overall(key: Tracked): Stretch {
    return merged(this.series[key]);
  }

  halve(): void {
    for (const key of TRACKED) this.series[key] = halved(this.series[key]);
  }
}

/** What a run's scores mean. */
export interface Objective {
  /** Unknown for some stored results, which therefore have no total ratios. */
  readonly sense?: Sense | undefined;
  readonly scoresPayments?: boolean | undefined;
  readonly budgets?: { readonly every: number } | undefined;
}

/** A longer run is labelled by its rounds alone. */
const MOST_PERIODS = 200_000;

export class History {
  readonly lanes: LaneHistory[];
  readonly topics: Topics;
  /** Under budgets, the rounds in an episode. */
  readonly episode: number | undefined;
  /** Each round's label, where rounds are the periods of a data file. */
  readonly periods: string[] = [];
  readonly sense: Sense | undefined;
  /** A round without revenue has an infinite ratio, so summed scores are compared in place of mean ratios. */
  readonly comparesTotals: boolean;
  rounds = 0;
  /** Whether the advice has been equally good for all lanes in every round. */
  sharesAdvice = true;
  /** How many rounds each stretch holds. It doubles whenever the history is full. */
  width = 1;

  /** `capacity` must be even. */
  constructor(
    laneCount: number,
    { sense, scoresPayments = false, budgets }: Objective = {},
    private readonly capacity = 1024,
    dots = 3000,
  ) {
    this.lanes = Array.from({ length: laneCount }, () => new LaneHistory(dots));
    this.topics = new Topics(laneCount);
    this.episode = budgets?.every;
    this.sense = sense;
    this.comparesTotals = scoresPayments && sense !== undefined;
  }

  /** The summed scores against the summed optima. */
  ratioOfSums(score: Stretch, optimum: Stretch): number | null {
    if (!this.sense || score.mean === null || optimum.mean === null) return null;
    return ratioTo(this.sense, score.mean, optimum.mean);
  }

  totalRatio(lane: LaneHistory): number | null {
    return this.ratioOfSums(lane.overall("score"), lane.overall("optimum"));
  }

  /** Total ratios then stand in for the means, where they are known. */
  get hasInfiniteMean(): boolean {
    return this.sense !== undefined && this.lanes.some((lane) => lane.overall("ratio").infinite > 0);
  }

  /** The labels of the listed advisors, once a round has been played. */
  get advisors(): string[] {
    return advisorsIn(this.lanes.flatMap(({ latest }) => latest ?? []));
  }

  get hasPeriods(): boolean {
    return this.periods.length > 0 && this.periods.length === this.rounds;
  }

  /** Adds a round: a row for each lane. */
  add(rows: readonly ChartedRow[]): void {
    const [{ period }] = rows;
    if (period !== undefined && this.rounds < MOST_PERIODS) this.periods.push(period);
    if (this.rounds === this.capacity * this.width) {
      for (const lane of this.lanes) lane.halve();
      this.topics.halve();
      this.width *= 2;
    }
    const bucket = Math.floor(this.rounds / this.width);
    for (const [index, row] of rows.entries()) {
      this.lanes[index].add(row, bucket);
      this.topics.add(index, row, this.width);
      if (row.liquidOptimum !== undefined || (this.episode && (this.rounds + 1) % this.episode === 0))
        this.lanes[index].endEpisode(row);
    }
    this.sharesAdvice &&= rows.every(({ quality }) => quality === rows[0].quality);
    this.rounds++;
  }
}
