/** No agent gains in total by lying now to move what is learned from reports. Bidders try to. */

import { clamp, type Fields, isSame } from "../../../core/plain.js";
import { brief, counted } from "../../../core/text.js";
import { withMembers } from "../../../engine/plan.js";
import type { AdvisorPart } from "../../../scenario/agents.js";
import type { Scenario } from "../../../scenario/shape.js";
import type { LaneSearch } from "../../search/lane-search.js";
import { scenarioForLane } from "../../search/states.js";
import type { Tally, Violation } from "../evidence.js";
import type { PropertyCheck } from "../property-check.js";
import { type Attempt, lyingScenario, meanGainOf, type Steering, steeringByRound, steeringOf } from "../steering.js";
import { apart } from "../wording.js";

/** A way of steering: the bidders that are tried in turn, and about how many mechanism calls one makes in a round. */
interface Approach {
  readonly bidders: readonly Fields[];
  readonly callsPerRound: number;
  readonly mostRounds: number;
}

/** A far-sighted bidder finds subtle lies in short runs. A steady distortion is cheap, so it can wear down a long memory,
 * and a slight one hardly ever costs a win. */
const APPROACHES: readonly Approach[] = [
  { bidders: [{ model: "far-sighted" }], callsPerRound: 200, mostRounds: 24 },
  {
    bidders: [false, true].flatMap((reverse) =>
      [0.999, 0.9, 0.5].map((factor) => ({ model: "shading", factor, reverse })),
    ),
    callsPerRound: 4,
    mostRounds: 2000,
  },
];

/** Each approach gets this share of the budget, on top of it. */
const SHARE = 1 / 3;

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

/** A lie may shift which of a mechanism's coins goes into its state. On one seed that is luck, so the mean must gain. */
const needsMean = ({ reached, seen }: LaneSearch): boolean => reached !== undefined && seen.coins;

function violationOf({ loaded }: LaneSearch, advisor: AdvisorPart, attempt: Attempt, found: Steering): Violation {
  const { truthful, lying, withinRounds, gain } = found;
  const { agent, honest } = attempt;
  const run = `${counted(honest.rounds, "round")}${loaded.listsAdvisors ? ` with the advisor ${advisor.label}` : ""}`;
  const [before, after] = apart(truthful, lying);
  const split = ` Of the difference, ${brief(withinRounds, 6)} is earned within the rounds of the lies, and ${brief(gain, 6)} through later ones.`;
  return {
    maxGain: gain,
    counterexample: { scenario: lyingScenario(attempt), agents: [agent] },
    explanation: `Over ${run}, agent ${agent} has a total utility of ${after} by lying to move what is learned from reports. The truth gives it ${before}.${withinRounds > 0 ? split : ""}`,
  };
}

/** The shortest run of this attempt in which its lies gain. */
async function tryOut(search: LaneSearch, advisor: AdvisorPart, whole: Attempt): Promise<Violation | undefined> {
  const byRound = await steeringByRound(whole);
  const first = byRound.findIndex(({ isGain }) => isGain);
  if (first < 0) return undefined;
  // Schedules and lookaheads depend on a run's length, so a shorter run is played again.
  for (const rounds of needsMean(search) ? [byRound.length] : new Set([first + 1, byRound.length])) {
    const attempt = { ...whole, honest: { ...whole.honest, rounds } };
    const found = rounds < byRound.length ? await steeringOf(attempt) : byRound[rounds - 1];
    if (!found.isGain) continue;
    if (!isSame(await steeringOf(attempt), found)) throw new UnrepeatableRun();
    const violation = violationOf(search, advisor, attempt, found);
    if (!needsMean(search)) return violation;
    const mean = await meanGainOf(attempt);
    if (!mean) return undefined;
    const sampled = `On ${mean.runs} fresh seeds the mean gain is ${brief(mean.mean, 4)}, with a standard error of ${brief(mean.standardError, 2)}.`;
    return { ...violation, explanation: `${violation.explanation} ${sampled}`, standardError: mean.standardError };
  }
  return undefined;
}

/** Two runs that differ without a lie say nothing of what one gains. */
class UnrepeatableRun extends Error {}

async function findSteering(
  search: LaneSearch,
  tally: Tally,
  advisor: AdvisorPart,
  approach: Approach,
  budget: number,
): Promise<void> {
  const { bidders, callsPerRound, mostRounds } = approach;
  const { agents } = search.typical.setting;
  const base = scenarioWith(search, advisor);
  const affordable = budget / (callsPerRound * search.costOf(search.typical));
  const rounds = Math.min(base.rounds, clamp(Math.floor(affordable / (2 * bidders.length)), 3, mostRounds));
  for (let turn = 0; turn < Math.max(1, Math.floor(affordable / rounds)) && !tally.violation; turn++) {
    const [bidder, seat] = [bidders[turn % bidders.length], Math.floor(turn / bidders.length)];
    const honest = { ...base, seed: base.seed + Math.floor(seat / agents), rounds, bidders: [] };
    tally.count();
    tally.violation = await tryOut(search, advisor, { honest, agent: seat % agents, bidder, warn: search.loaded.warn });
  }
}

export const acrossRounds: PropertyCheck = {
  name: "strategyproof-across-rounds",
  isOfMean: needsMean,
  async search({ search, budget }, tally) {
    const { loaded, lane, reached, isConfined, infeasible } = search;
    // A run draws its own instances and advice, which would leave a domain.
    if (isConfined || infeasible) return;
    const learning = loaded.advisors.filter((advisor) => withMembers([advisor]).some(({ model }) => model.learns));
    const advisors = learning.length > 0 ? learning : lane.isAdaptive || reached ? loaded.advisors.slice(0, 1) : [];
    try {
      for (const approach of APPROACHES)
        for (const advisor of advisors)
          await findSteering(search, tally, advisor, approach, (SHARE * budget) / advisors.length);
    } catch (error) {
      if (!(error instanceof UnrepeatableRun)) throw error;
      loaded.warn(
        `two runs of ${lane.label} on one seed differ, so lies across rounds cannot be judged. Every plug-in must draw from \`random\` or \`seed\` alone`,
      );
    }
  },
};
