import type { Lookahead, Policy } from "../core/bidder.js";
import { cappedReports } from "../core/budgets.js";
import { decide, seedOfDraw } from "../core/decide.js";
import { utilityOf } from "../core/decision.js";
import type { Mechanism } from "../core/mechanism.js";
import { mapInTurn } from "../core/plain.js";
import { seedFor, stream } from "../core/random.js";
import type { Instance, Types } from "./instances.js";
import type { Announcement, Operator } from "./operator.js";
import type { Plan } from "./plan.js";

/** A lane as it stands in the middle of a round. */
export interface Present extends Announcement {
  readonly plan: Plan;
  readonly mechanism: Mechanism;
  readonly operator: Operator;
  /** Whether a report may move a later round. */
  readonly learns: boolean;
}

/** Every stream here is named "lookahead", so nothing of the real future, or of this round's coins, can be drawn. */
export function lookaheadFor(present: Present, agent: number, believed: Types): Lookahead {
  const { plan, question, mechanism } = present;
  const name = [plan.seed, "lookahead", question.round, agent];

  async function imagineFuture(horizon: number): Promise<Instance[]> {
    const future: Instance[] = [{ ...question.instance, types: believed }];
    for (let ahead = 1; ahead <= horizon && question.round + ahead < plan.rounds; ahead++) {
      const round = question.round + ahead;
      const imagined = await plan.instances.imagine(future[ahead - 1], round, stream(...name, ahead));
      future.push({ ...imagined, period: plan.instances.periods?.[round].period });
    }
    return future;
  }

  async function playOut(policy: Policy, future: readonly Instance[], draw: number): Promise<number> {
    const operator = await present.operator.fork();
    let total = 0;
    for (const [ahead, instance] of future.entries()) {
      const seed = seedOfDraw(seedFor(...name, ahead), draw);
      const streamFor = (purpose: string) => stream(...name, ahead, purpose);
      const imagined = { ...question, round: question.round + ahead, instance, streamFor, answers: new Map() };
      const announced =
        ahead === 0
          ? { ...present, round: { ...present.round, seed, progress: undefined } }
          : await operator.announce(imagined, seed);
      const [{ round }, { setting, types }] = [announced, instance];
      const truth = cappedReports(round, types);
      const truthful = await decide(mechanism, truth, round);
      const report = policy({ type: types[agent], advice: round.advice, truthfulOutcome: truthful.outcome, setting });
      const reports = report === types[agent] ? truth : cappedReports(round, types.with(agent, report));
      const decision = reports === truth ? truthful : await decide(mechanism, reports, round);
      total += utilityOf(setting, types[agent], agent, decision);
      await operator.learn(announced, reports, decision, []);
    }
    return total;
  }

  return {
    learns: present.learns,
    async utilities(policies, horizon, draw = 0) {
      const future = await imagineFuture(horizon);
      return mapInTurn(policies, (policy) => playOut(policy, future, draw));
    },
  };
}
