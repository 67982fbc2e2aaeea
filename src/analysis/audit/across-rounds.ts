/** Sets a far-sighted bidder on a lane whose advisor or trust learns from reports. */
import { toleranceOf } from "../../core/moves.js";
import { clamp } from "../../core/plain.js";
import { difference } from "../../core/ratio.js";
import { brief, counted } from "../../core/text.js";
import type { Scenario } from "../../io/scenario/shape.js";
import { simulate } from "../../io/simulate.js";
import type { Subject } from "../search/subject.js";

export interface Steering {
  readonly scenario: Scenario;
  readonly agent: number;
  readonly gain: number;
  readonly explanation: string;
}

/** About how many mechanism calls a far-sighted bidder makes in a round. */
const CALLS_PER_ROUND = 200;
const MOST_ROUNDS = 24;

async function totalUtility(scenario: Scenario, agent: number): Promise<number> {
  let total = 0;
  await simulate(scenario).forEach((event) => {
    if (event.type === "round") total += event.lanes[0].values[agent] - event.lanes[0].payments[agent];
  });
  return total;
}

export async function findSteering(
  subject: Subject,
  budget: number,
): Promise<{ checked: number; steering?: Steering }> {
  const { loaded, lane, samples } = subject;
  const { setting, types } = samples[0];
  const { sweep: _, ...base } = loaded.scenario;
  const affordable = budget / (CALLS_PER_ROUND * subject.costOf(samples[0]));
  const longest = Math.min(base.rounds, clamp(Math.floor(affordable / 2), 3, MOST_ROUNDS));

  const attempt = async (agent: number, seed: number, rounds: number): Promise<Steering | undefined> => {
    const before = agent > 0 ? [{ model: "truthful", count: agent }] : [];
    const honest = { ...base, seed, rounds, bidders: [], mechanisms: [{ ...lane.written, label: lane.label }] };
    const scenario = { ...honest, bidders: [...before, { model: "far-sighted", count: 1 }] };
    const [truthful, steered] = [await totalUtility(honest, agent), await totalUtility(scenario, agent)];
    const gain = difference(steered, truthful);
    if (!(gain > 10 * rounds * toleranceOf(setting.moves, types))) return undefined;
    const explanation = `Over ${counted(rounds, "round")}, agent ${agent} has a total utility of ${brief(steered, 6)} by lying to move what is learned from reports. The truth gives it ${brief(truthful, 6)}.`;
    return { scenario, agent, gain, explanation };
  };

  const attempts = Math.max(1, Math.floor(affordable / longest));
  for (let turn = 0; turn < attempts; turn++) {
    const [agent, seed] = [turn % setting.agents, base.seed + Math.floor(turn / setting.agents)];
    const steering = await attempt(agent, seed, longest);
    if (!steering) continue;
    for (let rounds = 2; rounds < longest; rounds *= 2) {
      const shorter = await attempt(agent, seed, rounds);
      if (shorter) return { checked: turn + 1, steering: shorter };
    }
    return { checked: turn + 1, steering };
  }
  return { checked: attempts };
}
