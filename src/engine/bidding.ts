import type { Bidder, BidderModel, BidderResult, BidRequest, Evaluate, Hindsight, Lookahead } from "../core/bidder.js";
import { evaluate } from "../core/decide.js";
import { messageOf, PluginError } from "../core/errors.js";
import type { Mechanism, Round } from "../core/mechanism.js";
import { isSame } from "../core/plain.js";
import { seedFor, stream } from "../core/random.js";
import type { Plan } from "./plan.js";

/** Bidders who answer each other's reports may cycle, so their turns are capped. */
const MAX_TURNS = 8;

/** The draws on which a bidder weighs a mechanism that tosses its own coins. */
const BIDDER_DRAWS = 32;

/** An agent played by a strategic model. */
export interface StrategicAgent {
  readonly agent: number;
  readonly model: BidderModel;
  readonly bidder: Bidder;
}

export async function createStrategicAgents({ bidders, instances }: Plan): Promise<StrategicAgent[]> {
  const strategic: StrategicAgent[] = [];
  let first = 0;
  for (const { model, params, count } of bidders) {
    for (let agent = first; agent < first + count && !model.isTruthful; agent++) {
      strategic.push({ agent, model, bidder: await model.create({ params, setting: instances.setting }) });
    }
    first += count;
  }
  return strategic;
}

/** The mechanism as it stands in one round. `seed` is the run's. */
interface RoundRules {
  readonly seed: number;
  readonly round: number;
  readonly mechanism: Mechanism;
  readonly context: Round;
}

export interface BiddingRound extends RoundRules {
  readonly types: readonly unknown[];
  /** Each agent's latest rounds. */
  readonly memories: readonly (readonly BidderResult[])[];
  lookahead(agent: number, reports: readonly unknown[]): Lookahead;
}

function onOwnCoins({ seed: runSeed, round, mechanism, context }: RoundRules, agent: number): Evaluate {
  return (profiles, fresh) => {
    const seed = seedFor(runSeed, fresh ? "fresh coins" : "coins", round, agent);
    return evaluate(mechanism, profiles, { ...context, progress: undefined, seed, draws: fresh ?? BIDDER_DRAWS });
  };
}

export function hindsightFor(
  { agent, model }: StrategicAgent,
  rules: RoundRules,
  reports: readonly unknown[],
): Hindsight | undefined {
  if (!model.sees?.includes("hindsight")) return undefined;
  return { setting: rules.context.setting, agent, reports, evaluate: onOwnCoins(rules, agent) };
}

function requestFor(
  { agent, model }: StrategicAgent,
  index: number,
  bidding: BiddingRound,
  reports: readonly unknown[],
): BidRequest {
  const { round, context } = bidding;
  const { sees = [] } = model;
  return {
    round,
    setting: context.setting,
    agent,
    type: bidding.types[agent],
    advice: context.advice,
    ...(context.context !== undefined && { context: context.context }),
    history: bidding.memories[index],
    random: stream(bidding.seed, "bid", round, agent),
    ...(sees.includes("others") && { others: reports.toSpliced(agent, 1), reports: [...reports] }),
    ...(sees.includes("evaluate") && { evaluate: onOwnCoins(bidding, agent) }),
    ...(sees.includes("lookahead") && {
      lookahead: bidding.lookahead(agent, reports.with(agent, bidding.types[agent])),
    }),
  };
}

function checkTogether(reports: readonly unknown[], { context, round }: BiddingRound): void {
  try {
    context.setting.checkTypes?.(reports);
  } catch (error) {
    throw new PluginError(`the bidders' reports in round ${round} are refused: ${messageOf(error)}`);
  }
}

/** Sealed bids come first. Then those who see the others take turns, until nobody moves or the cap is reached. */
export async function collectReports(
  strategic: readonly StrategicAgent[],
  bidding: BiddingRound,
): Promise<{ reports: readonly unknown[]; settled: boolean }> {
  const { types } = bidding;
  const reports = [...types];
  const takeTurn = async (index: number): Promise<void> => {
    const { agent, bidder } = strategic[index];
    const report = await bidder.bid(requestFor(strategic[index], index, bidding, reports));
    if (!isSame(report, reports[agent])) reports[agent] = isSame(report, types[agent]) ? types[agent] : report;
  };

  const watchers: number[] = [];
  for (const [index, { model }] of strategic.entries()) {
    if (model.sees?.includes("others")) watchers.push(index);
    else await takeTurn(index);
  }
  let content = 0;
  for (let turn = 0; content < watchers.length && turn < MAX_TURNS * watchers.length; turn++) {
    const index = watchers[turn % watchers.length];
    const before = reports[strategic[index].agent];
    await takeTurn(index);
    content = reports[strategic[index].agent] === before ? content + 1 : 1;
  }
  const anyLie = strategic.some(({ agent }) => reports[agent] !== types[agent]);
  if (anyLie) checkTogether(reports, bidding);
  return { reports: anyLie ? reports : types, settled: content === watchers.length };
}
