/**
 * The difference between two lanes on one stream of rounds, with a 95% interval. Rounds may depend on each other, so
 * the samples are ten consecutive batches. The jackknife over them gives Student's interval for a mean, and serves a
 * ratio of totals as well.
 */

import { clamp, listOf, sum } from "../core/plain.js";
import { ratioOf, ratioTo, type Sense } from "../core/ratio.js";
import type { SweepMetric } from "../scenario/shape.js";
import { agree, autocorrelation, type Estimate, estimateMean, passesSignTest } from "../solvers/statistics.js";
import { METRICS } from "./metrics.js";
import { type Sums, totalOf } from "./sums.js";

const BATCHES = 10;

/** Dependence is measured between slices, of which a batch has up to this many. */
const MOST_SLICES = 4;

/** A run of fewer rounds gets no interval. For a liquid metric, each episode counts as a round. */
export const LEAST_ROUNDS = 2 * BATCHES;

/** At a correlation of 1 the interval would have no ends, however large the difference. */
const MOST_CORRELATION = 0.95;

/** Above this correlation an optimum lasts. Below it, the optimum merely repeats, as one with few possible values does. */
const LASTING_ABOVE = 0.5;

/** A run whose interval is widened by more than this is too short for the pace at which its instances change. */
const SHORT_ABOVE = 2;

export type Verdict = "better" | "worse" | "unclear";

export interface PairedDifference extends Estimate {
  readonly verdict: Verdict;
  /** More rounds are needed before a modest difference can be told from chance. */
  readonly isShort: boolean;
}

/** How lanes are judged. `sense` is that of the score. */
export interface Yardstick {
  readonly metric: SweepMetric;
  readonly sense: Sense;
}

type Pair = readonly [one: Sums, other: Sums];

/** The liquid welfare is given per episode, so that stretches of any length can be compared. */
export function metricValue({ metric, sense }: Yardstick, { rounds, figure, score, optimum }: Sums): number {
  if (metric === "liquidRatio") return ratioOf("welfare", score, figure);
  if (metric === "liquidWelfare") return score / rounds;
  return metric === "totalRatio" ? ratioTo(sense, score, optimum) : figure / rounds;
}

const joined = (pairs: readonly Pair[]): Pair => [
  totalOf(pairs.map(([one]) => one)),
  totalOf(pairs.map(([, other]) => other)),
];

function cutInto(count: number, pairs: readonly Pair[]): Pair[] {
  const edge = (at: number): number => Math.floor((at * pairs.length) / count);
  return listOf(count, (at) => joined(pairs.slice(edge(at), edge(at + 1))));
}

const leavingOneOut = (pairs: readonly Pair[]): Pair[] => pairs.map((_, at) => joined(pairs.toSpliced(at, 1)));

const optimaOf = (pairs: readonly Pair[]): number[] =>
  pairs.map(totalOf).map(({ optimum, rounds }) => optimum / rounds);

/**
 * Whether the run met only a few instances, each for many rounds on end. A run of one instance does not count: nothing
 * about its instances is left to chance.
 */
function hasFewInstances(pairs: readonly Pair[]): boolean {
  const optima = optimaOf(pairs);
  const instances = optima.filter((optimum, at) => at === 0 || !agree(optimum, optima[at - 1])).length;
  return instances < LEAST_ROUNDS && autocorrelation(optima) > LASTING_ABOVE;
}

/** The variance of the mean of `count` terms of an autoregressive series whose terms have a variance of 1. */
const varianceOfMean = (count: number, correlation: number): number =>
  (1 + 2 * sum(listOf(count - 1, (at) => (1 - (at + 1) / count) * correlation ** (at + 1)))) / count;

/**
 * Batches that resemble their neighbours vary too little, and this is the factor that makes up for it. A schedule makes
 * differences persist as well, but not by chance, so they count only as far as the instances' optima persist too.
 */
function widening(pairs: readonly Pair[], gapOf: (pair: Pair) => number): number {
  const each = Math.min(MOST_SLICES, Math.floor(pairs.length / BATCHES));
  const slices = cutInto(each * BATCHES, pairs);
  const measured = Math.min(autocorrelation(leavingOneOut(slices).map(gapOf)), autocorrelation(optimaOf(slices)));
  // A sample's autocorrelation is too low by about (1 + 3ρ) / n (Kendall, 1954).
  const correlation = clamp(measured + (1 + 3 * measured) / slices.length, 0, MOST_CORRELATION);
  const [ofBatch, ofRun] = [each, slices.length].map((count) => varianceOfMean(count, correlation));
  return Math.sqrt(((BATCHES - 1) * ofRun) / (ofBatch - ofRun));
}

/** The metric of `one` less that of `other`. Blocks in which neither has a round are passed over. */
export function pairedInterval(one: readonly Sums[], other: readonly Sums[], yardstick: Yardstick): PairedDifference {
  const scale = yardstick.metric === "liquidWelfare" ? totalOf(one).rounds : 1;
  const gapOf = (pair: Pair): number => {
    const [own, theirs] = pair.map((sums) => metricValue(yardstick, sums));
    return agree(own, theirs) ? 0 : scale * (own - theirs);
  };
  const pairs = one.map((sums, at): Pair => [sums, other[at]]).filter((pair) => pair.some(({ rounds }) => rounds > 0));
  const mean = gapOf(joined(pairs));
  const verdictIf = (isClear: boolean): Verdict =>
    !isClear ? "unclear" : mean < 0 === METRICS[yardstick.metric].isRatio ? "better" : "worse";
  if (
    [one, other].some((blocks) => blocks.filter(({ rounds }) => rounds > 0).length < LEAST_ROUNDS) ||
    hasFewInstances(pairs)
  )
    return { mean, low: null, high: null, verdict: "unclear", isShort: true };

  const batches = cutInto(BATCHES, pairs);
  const rests = leavingOneOut(batches);
  if (!rests.flat().every((sums) => Number.isFinite(metricValue(yardstick, sums)))) {
    // An infinite figure has no interval, and one unlucky round makes it, so the batches are counted instead.
    const gaps = batches.map((batch) => gapOf(batch) * Math.sign(mean));
    const [wins, losses] = [gaps.filter((gap) => gap > 0).length, gaps.filter((gap) => gap < 0).length];
    return { mean, low: null, high: null, verdict: verdictIf(passesSignTest(wins, losses)), isShort: false };
  }
  const spread = estimateMean(rests.map(gapOf));
  const factor = widening(pairs, gapOf);
  const margin = factor * (BATCHES - 1) * ((spread.high ?? spread.mean) - spread.mean);
  const verdict = verdictIf(Math.abs(mean) > margin);
  return { mean, low: mean - margin, high: mean + margin, verdict, isShort: factor > SHORT_ABOVE };
}
