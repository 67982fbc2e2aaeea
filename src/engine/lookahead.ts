import type { Advisor } from "../core/advisor.js";
import type { Lookahead, Policy } from "../core/bidder.js";
import { decide, seedOfDraw } from "../core/decide.js";
import { utilityOf } from "../core/decision.js";
import type { Mechanism, Round } from "../core/mechanism.js";
import { seedFor, stream } from "../core/random.js";
import type { AdviceQuestion, AdviceSource } from "./advice.js";
import type { Instance, Types } from "./instances.js";
import { remembered } from "./lane-state.js";
import type { Plan } from "./plan.js";
import type { TrustLearner } from "./trust.js";

/** A lane as it stands in the middle of a round. */
export interface LaneSnapshot {
  readonly plan: Plan;
  readonly question: AdviceQuestion;
  readonly mechanism: Mechanism;
  readonly context: Round;
  readonly source: AdviceSource;
  readonly advisor: Advisor;
  readonly trust: TrustLearner;
  readonly weights: readonly number[];
}

/** Every stream here is named "lookahead", so nothing of the real future, or of this round's coins, can be drawn. */
export function lookaheadFor(present: LaneSnapshot, agent: number, believed: Types): Lookahead {
  const { plan, question, mechanism, source, trust } = present;
  const { setting } = question.instance;
  const conditions = { params: question.settings.params, setting };
  const name = [plan.seed, "lookahead", question.round, agent];

  async function imagineFuture(horizon: number): Promise<Instance[]> {
    const future = [{ ...question.instance, types: believed }];
    for (let ahead = 1; ahead <= horizon && question.round + ahead < plan.rounds; ahead++) {
      future.push(await plan.instances.imagine(future[ahead - 1], question.round + ahead, stream(...name, ahead)));
    }
    return future;
  }

  async function playOut(policy: Policy, future: readonly Instance[], draw: number): Promise<number> {
    const advisor = await source.forkAdvisor(present.advisor, question);
    let { context, weights } = present;
    let { history } = question;
    let total = 0;
    for (const [ahead, imagined] of future.entries()) {
      const { types } = imagined;
      const round = question.round + ahead;
      if (ahead > 0) {
        const streamFor = (purpose: string) => stream(...name, ahead, purpose);
        const instance = { ...imagined, period: plan.instances.periods?.[round].period };
        const { advice, prediction } = await source.ask(advisor, { ...question, round, instance, history, streamFor });
        context = {
          ...context,
          setting: imagined.setting,
          context: imagined.context,
          advice,
          prediction,
          params: trust.choose(weights, streamFor("trust")),
          index: round,
        };
      }
      context = { ...context, seed: seedOfDraw(seedFor(...name, ahead), draw) };
      const truthful = await decide(mechanism, types, context);
      const report = policy({ type: types[agent], advice: context.advice, truthfulOutcome: truthful.outcome });
      const reports = report === types[agent] ? types : types.with(agent, report);
      const decision = reports === types ? truthful : await decide(mechanism, reports, context);
      total += utilityOf(imagined.setting, types[agent], agent, decision);

      const past = { round, advice: context.advice, reports, outcome: decision.outcome, payments: decision.payments };
      history = remembered(history, past, source.historyLength);
      await advisor.observe?.(past, conditions);
      if (trust.learns) weights = await trust.learn(weights, reports, context);
    }
    return total;
  }

  return {
    learns: source.learns || trust.learns,
    async utilities(policies, horizon, draw = 0) {
      const future = await imagineFuture(horizon);
      const totals: number[] = [];
      for (const policy of policies) totals.push(await playOut(policy, future, draw));
      return totals;
    },
  };
}
