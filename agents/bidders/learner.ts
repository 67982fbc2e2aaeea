import { type Bidder, defineBidder } from "../../src/core/bidder.js";
import { type Decision, utilityOf } from "../../src/core/decision.js";
import { distorted } from "../../src/core/lies.js";
import { z } from "../../src/core/params.js";
import { listOf, maxOf, sum, zeros } from "../../src/core/plain.js";
import { type Random, weightedIndex } from "../../src/core/random.js";
import { difference, ROUNDING } from "../../src/core/ratio.js";
import { gainTolerance, magnitudeOf } from "../../src/core/tolerance.js";
import type { ValueSpace } from "../../src/core/value-space.js";

/**
 * The truth, then the distortions. In an auction they bid 29/30, 28/30 … 1/30 of the value, or 15/14,
 * 15/13 … 15 times it. The steps are even, so no equilibrium bid is farther than 1/60 of the value from one of them.
 */
const GREEDS = [...listOf(30, (step) => 30 / (30 - step)), ...listOf(14, (step) => (14 - step) / 15)];

/** A type's size is ranked among those of this many latest rounds, so that the bands follow a level that drifts. */
const RANKED_ROUNDS = 1000;

/** Hedge's rate, as a multiple of the one that is best against an adversary. Other learners are a tamer opponent. */
const BOLDNESS = 2;

/**
 * Gains fade over this share of a band's rounds, and what is left of them counts this many times more. Heeding the
 * trend so damps the slow swings that plain Hedge keeps up in an all-pay auction.
 */
const RECENT_SHARE = 0.01;
const OPTIMISM = 10;

/** The draws on which a round is scored, where the mechanism tosses coins. Their error averages out over the rounds. */
const DRAWS = 4;

/** Hundreds of sampled totals are looked at in every round, so one must be this many standard errors above 0. */
const CLEAR_ERRORS = 5;

/** A loss may be too rare to have shown yet, so the error of a sampled total includes a draw of this many stakes. */
const UNSEEN_LOSS = 2;

/** Optimistic Hedge (after Rakhlin and Sridharan) for one band of types, with a rate that adapts to the spread of the gains. */
class Band {
  /** What each distortion would have earned so far, beyond the truth. */
  private readonly gains = zeros(GREEDS.length);
  private readonly recent = zeros(GREEDS.length);
  /** The summed variance that sampling has put into each of those totals. */
  private readonly errors = zeros(GREEDS.length);
  /** The most that one draw might gain or lose with each distortion. */
  private readonly stakes = zeros(GREEDS.length);
  /** The summed squares of how far the play fell short of each round's best distortion. */
  private spread = 0;
  private rounds = 0;
  private earned = 0;
  private weights = GREEDS.map((_, arm) => Number(arm === 0));

  get regret(): number {
    return difference(maxOf(this.gains), this.earned);
  }

  choose(random: Random): number {
    return weightedIndex(random, this.weights);
  }

  /** `sample` holds each distortion's gain over the truth on each draw. Only a sample of several needs `stakeOf`. */
  learn(sample: readonly (readonly number[])[], played: number, stakeOf: (arm: number) => number): void {
    const gains = sample.map((draws) => sum(draws) / draws.length);
    const kept = 1 - 1 / (1 + RECENT_SHARE * ++this.rounds);
    let expected = 0;
    for (let arm = 0; arm < gains.length; arm++) {
      this.gains[arm] += gains[arm];
      this.recent[arm] = kept * this.recent[arm] + gains[arm];
      if (gains[arm] === -Infinity) continue;
      expected += this.weights[arm] * gains[arm];
      const draws = sample[arm];
      if (draws.length === 1) continue;
      this.errors[arm] += sum(draws.map((gain) => (gain / DRAWS) ** 2));
      this.stakes[arm] = Math.max(this.stakes[arm], stakeOf(arm));
    }
    this.earned += gains[played];
    this.spread += (maxOf(gains) - expected / sum(this.weights)) ** 2;
    this.weights = this.nextWeights();
  }

  /** Only the truth and the distortions that have clearly beaten it have any weight. */
  private nextWeights(): number[] {
    const isClear = (gain: number, arm: number): boolean =>
      gain > CLEAR_ERRORS * Math.sqrt(this.errors[arm] + ((UNSEEN_LOSS * this.stakes[arm]) / DRAWS) ** 2);
    const open = this.gains.map((gain, arm) =>
      arm === 0 || isClear(gain, arm) ? gain + OPTIMISM * this.recent[arm] : -Infinity,
    );
    const best = maxOf(open);
    const rate = BOLDNESS * Math.sqrt(Math.log(GREEDS.length) / this.spread);
    return open.map((gain) => (gain === best ? 1 : Math.exp(rate * (gain - best))));
  }
}

function sizeOf(space: ValueSpace, type: unknown): number {
  const numbers = space.numbers(type).filter(Number.isFinite);
  return sum(numbers) / Math.max(1, numbers.length);
}

function createLearner(count: number): Bidder {
  const bands = listOf(count, () => new Band());
  const sizes: number[] = [];
  let choice = { band: 0, arm: 0 };
  return {
    bid({ setting, agent, type, advice, random }) {
      const size = sizeOf(setting.typeSpace(agent), type);
      if (sizes.push(size) > RANKED_ROUNDS) sizes.shift();
      let rank = 0;
      for (const other of sizes) rank += Number(other < size);
      const band = Math.floor((bands.length * rank) / sizes.length);
      choice = { band, arm: bands[band].choose(random) };
      return distorted(setting, agent, type, GREEDS[choice.arm], advice);
    },

    async observe({ type, advice }, hindsight) {
      if (!hindsight) return;
      const { setting, agent, reports, evaluate } = hindsight;
      const profiles = GREEDS.map((greed) => reports.with(agent, distorted(setting, agent, type, greed, advice)));
      const decisions = await evaluate(profiles, DRAWS);
      const draws = decisions.some((decision) => decision.draws) ? DRAWS : 1;
      const utilitiesIn = (decision: Decision): number[] =>
        listOf(draws, (draw) => utilityOf(setting, type, agent, decision.draws?.[draw] ?? decision));
      const truth = utilitiesIn(decisions[0]);
      // Against an infinite loss every other report has an infinite gain, which would drown all other rounds.
      if (!truth.every(Number.isFinite)) return;
      const tolerance = gainTolerance(setting, profiles[0], agent, { reports: profiles[0], decision: decisions[0] });
      const sample = decisions.map((decision) =>
        utilitiesIn(decision).map((utility, draw) => {
          const gain = utility - truth[draw];
          return Math.abs(gain) > Math.max(tolerance, ROUNDING * magnitudeOf(utility)) ? gain : 0;
        }),
      );
      bands[choice.band].learn(sample, choice.arm, (arm) => setting.moves.scale(profiles[arm]));
    },

    regret() {
      return sum(bands.map(({ regret }) => regret));
    },
  };
}

export const learner = defineBidder({
  name: "learner",
  about: "Learns how far to distort its low and its high types, by replaying each round with every distortion.",
  params: z.strictObject({
    bands: z
      .int()
      .min(1)
      .max(100)
      .default(15)
      .describe("into how many groups it sorts its types by size; it learns separately for each"),
  }),
  sees: ["hindsight"],
  create: ({ params }) => createLearner(params.bands),
});
