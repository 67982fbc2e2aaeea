/** No agent gains in total by lying now to move what is learned from reports. Bidders try to. */

import type { Fields } from "../../../core/plain.js";
import { clamp, maxOf } from "../../../core/plain.js";
import { difference, ROUNDING } from "../../../core/ratio.js";
import { brief, counted } from "../../../core/text.js";
import { CARRIED_ROUNDING, magnitudeOf } from "../../../core/tolerance.js";
import type { Warn } from "../../../core/warnings.js";
import { withMembers } from "../../../engine/plan.js";
import type { AdvisorPart } from "../../../scenario/agents.js";
import type { Scenario } from "../../../scenario/shape.js";
import type { LaneSearch } from "../../search/lane-search.js";
import { scenarioForLane } from "../../search/states.js";
import { simulate } from "../../simulate.js";
import type { PropertyCheck } from "../property-check.js";

interface Steering {
  readonly scenario: Scenario;
  readonly agent: number;
  readonly gain: number;
  readonly explanation: string;
}

/** A way of steering: the bidders that are tried in turn, and about how many mechanism calls one makes in a round. */
interface Approach {
  readonly bidders: readonly Fields[];
  readonly callsPerRound: number;
  readonly mostRounds: number;
}

/** A far-sighted bidder finds subtle lies in short runs. A steady distortion is cheap, so it can wear down a long memory. */
const APPROACHES: readonly Approach[] = [
  { bidders: [{ model: "far-sighted" }], callsPerRound: 200, mostRounds: 24 },
  {
    bidders: [false, true].flatMap((reverse) => [0.5, 0.9].map((factor) => ({ model: "shading", factor, reverse }))),
    callsPerRound: 10,
    mostRounds: 2000,
  },
];

/** Each approach gets this share of the budget, on top of it. */
const SHARE = 1 / 3;

interface Earnings {
  readonly total: number;
  /** The part of the total that lies earned within their own rounds. */
  readonly withinRounds: number;
  /** The rounding error that the total may hold. */
  readonly tolerance: number;
}

async function play(scenario: Scenario, agent: number, warn: Warn): Promise<Earnings> {
  const earned = { total: 0, withinRounds: 0, tolerance: 0 };
  await simulate(scenario, { warn }).forEach((event) => {
    if (event.type !== "round") return;
    const [{ values, payments, lies }] = event.lanes;
    if (agent >= values.length) return;
    earned.total += values[agent] - payments[agent];
    const amounts = (who: number): number => Math.max(magnitudeOf(values[who]), Math.abs(payments[who]));
    earned.tolerance += ROUNDING * amounts(agent) + CARRIED_ROUNDING * maxOf(values.map((_, who) => amounts(who)));
    earned.withinRounds += lies.find((lie) => lie.agent === agent)?.gain ?? 0;
  });
  return earned;
}

/** The lane's scenario with just this advisor, whose changes are then those of `advisor`. */
function scenarioWith({ loaded, lane }: LaneSearch, { written, path }: AdvisorPart): Scenario {
  const whole = scenarioForLane(loaded, lane);
  if (!loaded.listsAdvisors) return whole;
  const { advisors: _, changes = [], ...base } = whole;
  const own = `${path.join(".")}.`;
  const renamed = changes.map(({ round, set }) => {
    const kept = Object.entries(set).filter(([key]) => key.startsWith(own) || !key.startsWith("advisors."));
    return { round, set: Object.fromEntries(kept.map(([key, value]) => [key.replace(own, "advisor."), value])) };
  });
  return { ...base, advisor: written, ...(changes.length > 0 && { changes: renamed }) };
}

async function findSteering(
  search: LaneSearch,
  advisor: AdvisorPart,
  { bidders, callsPerRound, mostRounds }: Approach,
  budget: number,
): Promise<{ checked: number; steering?: Steering }> {
  const { loaded, typical } = search;
  const { setting } = typical;
  const base = scenarioWith(search, advisor);
  const affordable = budget / (callsPerRound * search.costOf(typical));
  const longest = Math.min(base.rounds, clamp(Math.floor(affordable / (2 * bidders.length)), 3, mostRounds));

  const attempt = async (
    bidder: Fields,
    agent: number,
    seed: number,
    rounds: number,
  ): Promise<Steering | undefined> => {
    const before = agent > 0 ? [{ model: "truthful", count: agent }] : [];
    const honest = { ...base, seed, rounds, bidders: [] };
    const scenario = { ...honest, bidders: [...before, { ...bidder, count: 1 }] };
    const [truthful, steered] = [await play(honest, agent, loaded.warn), await play(scenario, agent, loaded.warn)];
    // What a lie earns in its own round is a matter for `strategyproof`, and does not count here.
    const withinRounds = Math.max(0, steered.withinRounds);
    const gain = difference(steered.total, truthful.total) - withinRounds;
    if (!(gain > truthful.tolerance + steered.tolerance)) return undefined;
    const split = ` Of the difference, ${brief(withinRounds, 6)} is earned within the rounds of the lies, and ${brief(gain, 6)} through later ones.`;
    const explanation = `Over ${counted(rounds, "round")}${loaded.listsAdvisors ? ` with the advisor ${advisor.label}` : ""}, agent ${agent} has a total utility of ${brief(steered.total, 6)} by lying to move what is learned from reports. The truth gives it ${brief(truthful.total, 6)}.${withinRounds > 0 ? split : ""}`;
    return { scenario, agent, gain, explanation };
  };

  const attempts = Math.max(1, Math.floor(affordable / longest));
  for (let turn = 0; turn < attempts; turn++) {
    const [bidder, seat] = [bidders[turn % bidders.length], Math.floor(turn / bidders.length)];
    const [agent, seed] = [seat % setting.agents, base.seed + Math.floor(seat / setting.agents)];
    const steering = await attempt(bidder, agent, seed, longest);
    if (!steering) continue;
    for (let rounds = 2; rounds < longest; rounds *= 2) {
      const shorter = await attempt(bidder, agent, seed, rounds);
      if (shorter) return { checked: turn + 1, steering: shorter };
    }
    return { checked: turn + 1, steering };
  }
  return { checked: attempts };
}

export const acrossRounds: PropertyCheck = {
  name: "strategyproof-across-rounds",
  async search({ search, budget }, tally) {
    const { loaded, lane, reached, isConfined, infeasible } = search;
    // A run draws its own instances and advice, which would leave a domain.
    if (isConfined || infeasible) return;
    const learning = loaded.advisors.filter((advisor) => withMembers([advisor]).some(({ model }) => model.learns));
    const advisors = learning.length > 0 ? learning : lane.isAdaptive || reached ? loaded.advisors.slice(0, 1) : [];
    for (const [approach, advisor] of APPROACHES.flatMap((way) => advisors.map((one) => [way, one] as const))) {
      const { checked, steering } = await findSteering(search, advisor, approach, (SHARE * budget) / advisors.length);
      tally.count(checked);
      if (!steering) continue;
      const counterexample = { scenario: steering.scenario, agents: [steering.agent] };
      tally.violation = { maxGain: steering.gain, counterexample, explanation: steering.explanation };
      return;
    }
  },
};
