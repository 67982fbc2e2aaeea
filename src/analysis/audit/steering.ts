/** Plays a scenario with and without one agent's lies, to see what they gain through later rounds. */

import { type Fields, indices, mapInTurn, maxOf } from "../../core/plain.js";
import { seedFor } from "../../core/random.js";
import { difference, ROUNDING } from "../../core/ratio.js";
import { isClearlyAbove, type SampleMean, sampleMean } from "../../core/sampling.js";
import { CARRIED_ROUNDING, magnitudeOf } from "../../core/tolerance.js";
import type { Warn } from "../../core/warnings.js";
import type { Scenario } from "../../scenario/shape.js";
import { simulate } from "../simulate.js";

/** One agent that lies in a scenario of one lane. */
export interface Attempt {
  readonly honest: Scenario;
  readonly agent: number;
  readonly bidder: Fields;
  readonly warn: Warn;
}

export const lyingScenario = ({ honest, agent, bidder }: Attempt): Scenario => ({
  ...honest,
  bidders: [...(agent > 0 ? [{ model: "truthful", count: agent }] : []), { ...bidder, count: 1 }],
});

interface Earnings {
  readonly total: number;
  /** The part of the total that lies earned within their own rounds. */
  readonly withinRounds: number;
  /** The rounding error that the total may hold. */
  readonly tolerance: number;
}

/** What the agent has earned after each round. */
async function play(scenario: Scenario, { agent, warn }: Attempt): Promise<Earnings[]> {
  const earned = { total: 0, withinRounds: 0, tolerance: 0 };
  const byRound: Earnings[] = [];
  await simulate(scenario, { warn }).forEach((event) => {
    if (event.type !== "round") return;
    const [{ values, payments, lies }] = event.lanes;
    if (agent < values.length) {
      earned.total += values[agent] - payments[agent];
      const amounts = (who: number): number => Math.max(magnitudeOf(values[who]), Math.abs(payments[who]));
      earned.tolerance += ROUNDING * amounts(agent) + CARRIED_ROUNDING * maxOf(values.map((_, who) => amounts(who)));
      earned.withinRounds += lies.find((lie) => lie.agent === agent)?.gain ?? 0;
    }
    byRound.push({ ...earned });
  });
  return byRound;
}

export interface Steering {
  readonly truthful: number;
  readonly lying: number;
  /** What a lie earns in its own round is a matter for `strategyproof`, and is no part of `gain`. */
  readonly withinRounds: number;
  readonly gain: number;
  readonly isGain: boolean;
}

/** The two runs compared, after each of their rounds. */
export async function steeringByRound(attempt: Attempt): Promise<Steering[]> {
  const [truthful, lying] = [await play(attempt.honest, attempt), await play(lyingScenario(attempt), attempt)];
  return lying.map(({ total, tolerance, withinRounds: earned }, round) => {
    const withinRounds = Math.max(0, earned);
    const gain = difference(total, truthful[round].total) - withinRounds;
    return {
      truthful: truthful[round].total,
      lying: total,
      withinRounds,
      gain,
      isGain: gain > tolerance + truthful[round].tolerance,
    };
  });
}

export const steeringOf = async (attempt: Attempt): Promise<Steering> =>
  (await steeringByRound(attempt))[attempt.honest.rounds - 1];

/** A cheap test spares the final one most false leads. Each has fresh seeds, and asks for so many standard errors. */
const TESTS = [
  { runs: 6, errors: 1.5 },
  { runs: 60, errors: 4.5 },
];

/** The mean gain on fresh seeds, if it is clearly above 0. */
export async function meanGainOf(attempt: Attempt): Promise<(SampleMean & { runs: number }) | undefined> {
  let found: (SampleMean & { runs: number }) | undefined;
  for (const { runs, errors } of TESTS) {
    const gains = await mapInTurn(indices(runs), async (run) => {
      const seed = seedFor(attempt.honest.seed, "steering", runs, run) % 2 ** 48;
      const { gain, isGain } = await steeringOf({ ...attempt, honest: { ...attempt.honest, seed } });
      return isGain ? gain : Math.min(0, gain);
    });
    found = { ...sampleMean(gains), runs };
    if (!isClearlyAbove(found, 0, errors)) return undefined;
  }
  return found;
}
