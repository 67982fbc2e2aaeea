import type { Advisor, PastRound } from "../core/advisor.js";
import type { Lookahead, Policy } from "../core/bidder.js";
import { decide, type Mechanism, type MechanismContext, utilityOf } from "../core/mechanism.js";
import { seedFor, stream } from "../core/random.js";
import type { AdviceSource } from "./advice.js";
import type { Instance } from "./instances.js";
import { remembered } from "./lane-state.js";
import type { Plan } from "./plan.js";
import type { TrustLearner } from "./trust.js";

/** A lane as it stands in the middle of a round. */
export interface Present {
  readonly plan: Plan;
  readonly round: number;
  readonly instance: Instance;
  readonly mechanism: Mechanism;
  readonly occasion: MechanismContext;
  readonly desk: AdviceSource;
  readonly advisor: Advisor;
  readonly history: readonly PastRound[];
  readonly trust: TrustLearner;
  readonly weights: readonly number[];
}

type Types = readonly unknown[];

/** Every stream here is named "lookahead", so nothing of the real future can be drawn. */
export function lookaheadFor(present: Present, agent: number, believed: Types): Lookahead {
  const { plan, mechanism, desk, trust } = present;
  const { setting } = plan.instances;
  const name = [plan.seed, "lookahead", present.round, agent];

  async function imagineFuture(horizon: number): Promise<Types[]> {
    const future = [believed];
    for (let ahead = 1; ahead <= horizon && present.round + ahead < plan.rounds; ahead++) {
      future.push(await plan.instances.imagine(future[ahead - 1], present.round + ahead, stream(...name, ahead)));
    }
    return future;
  }

  async function playOut(policy: Policy, future: readonly Types[]): Promise<number> {
    const advisor = await desk.forkAdvisor(present.advisor, present.history);
    let { occasion, history, weights } = present;
    let total = 0;
    for (const [ahead, types] of future.entries()) {
      const round = present.round + ahead;
      if (ahead > 0) {
        const streamFor = (purpose: string) => stream(...name, ahead, purpose);
        const { advice, prediction } = await desk.ask(
          advisor,
          round,
          { ...present.instance, types },
          history,
          streamFor,
        );
        const params = trust.choose(weights, streamFor("trust"));
        occasion = { setting, advice, prediction, params, seed: seedFor(...name, ahead), round };
      }
      const truthful = await decide(mechanism, types, occasion);
      const report = policy({ type: types[agent], advice: occasion.advice, truthfulOutcome: truthful.outcome });
      const reports = report === types[agent] ? types : types.with(agent, report);
      const decision = reports === types ? truthful : await decide(mechanism, reports, occasion);
      total += utilityOf(setting, types[agent], agent, decision);

      const past = { round, advice: occasion.advice, reports, ...decision };
      history = remembered(history, past);
      await advisor.observe?.(past);
      if (trust.learns) weights = await trust.learn(weights, reports, occasion);
    }
    return total;
  }

  return {
    learns: desk.learns || trust.learns,
    async utilities(policies, horizon) {
      const future = await imagineFuture(horizon);
      const totals: number[] = [];
      for (const policy of policies) totals.push(await playOut(policy, future));
      return totals;
    },
  };
}
