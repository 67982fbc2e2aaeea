/** A strategic agent's place in a lane: what its bidder is asked, shown and told. */

import {
  type BIDDER_VIEWS,
  type Bidder,
  type BidderResult,
  type BidRequest,
  type Budget,
  type Evaluate,
  isTruthful,
  type Lookahead,
} from "../core/bidder.js";
import { cappedReports } from "../core/budgets.js";
import { evaluate } from "../core/decide.js";
import type { Observation } from "../core/log.js";
import type { MaybePromise } from "../core/plain.js";
import { type Random, seedFor, stream } from "../core/random.js";
import { difference } from "../core/ratio.js";
import type { Setting } from "../core/setting.js";
import { HISTORY_LENGTH } from "./advice.js";
import type { LaneRound } from "./events.js";
import type { Types } from "./instances.js";
import { lookaheadFor, type Present } from "./lookahead.js";
import type { BidderPlan, Plan } from "./plan.js";

/** The draws on which a bidder weighs a mechanism that tosses its own coins. */
const BIDDER_DRAWS = 32;

/** The mechanism is tried on coins of the bidder's own, and with the caps that budgets set. */
function evaluatorFor({ plan, question, mechanism, round }: Present, agent: number): Evaluate {
  return (profiles, fresh) => {
    const seed = seedFor(plan.seed, fresh ? "fresh coins" : "coins", question.round, agent);
    const capped = profiles.map((reports) => cappedReports(round, reports));
    return evaluate(mechanism, capped, { ...round, progress: undefined, seed, draws: fresh ?? BIDDER_DRAWS });
  };
}

/** A finished round, of which each bidder is told its own part. All seats share it, so remembering it costs little. */
export interface FinishedRound extends Pick<LaneRound, "advice" | "reports" | "outcome" | "payments" | "values"> {
  readonly round: number;
  readonly context: unknown;
  readonly types: Types;
}

function resultFor(agent: number, finished: FinishedRound): BidderResult {
  const { round, advice, context, outcome } = finished;
  const value = finished.values[agent];
  const payment = finished.payments[agent];
  const utility = difference(value, payment);
  const result = {
    round,
    type: finished.types[agent],
    report: finished.reports[agent],
    advice,
    outcome,
    value,
    payment,
    utility,
  };
  return context === undefined ? result : Object.assign(result, { context });
}

/** Most bidders read neither their history nor their random stream, so each is made only when it is read. */
class Request implements BidRequest {
  readonly round: number;
  readonly setting: Setting;
  readonly type: unknown;
  readonly advice: unknown;
  readonly context: unknown;
  readonly budget: Budget | undefined;
  others: Types | undefined;
  reports: Types | undefined;
  evaluate: Evaluate | undefined;
  lookahead: Lookahead | undefined;
  private readonly remembered: number;
  private readonly seed: number;
  private ownRandom: Random | undefined;

  constructor(
    { plan, question, round }: Present,
    readonly agent: number,
    private readonly past: readonly FinishedRound[],
  ) {
    const { episodes } = plan;
    this.round = question.round;
    this.setting = round.setting;
    this.type = question.instance.types[agent];
    this.advice = round.advice;
    this.context = round.context;
    this.budget = episodes &&
      round.budgets && {
        amount: episodes.amounts[agent],
        left: round.budgets[agent],
        roundsLeft: episodes.roundsLeftAt(question.round),
      };
    this.remembered = past.length;
    this.seed = plan.seed;
  }

  get history(): BidderResult[] {
    const { agent, past, remembered } = this;
    return past
      .slice(Math.max(0, remembered - HISTORY_LENGTH), remembered)
      .map((finished) => resultFor(agent, finished));
  }

  get random(): Random {
    this.ownRandom ??= stream(this.seed, "bid", this.round, this.agent);
    return this.ownRandom;
  }
}

export class Seat {
  /** Its name in logs. */
  readonly source: string;
  readonly sees: Readonly<Record<(typeof BIDDER_VIEWS)[number], boolean>>;
  /** Its latest rounds. A list is only ever added to, so a request that holds one stays true. */
  private past: FinishedRound[] = [];

  private constructor(
    readonly agent: number,
    readonly group: BidderPlan,
    readonly bidder: Bidder,
  ) {
    const has = (view: (typeof BIDDER_VIEWS)[number]): boolean => group.model.sees?.includes(view) === true;
    this.source = `bidder ${agent}`;
    this.sees = {
      others: has("others"),
      evaluate: has("evaluate"),
      lookahead: has("lookahead"),
      hindsight: has("hindsight"),
    };
  }

  /** One for each agent that is not simply truthful, in the lane at this position. */
  static async openAll({ bidders, instances: { setting } }: Plan, lane: number): Promise<Seat[]> {
    const seats: Seat[] = [];
    let first = 0;
    for (const group of bidders) {
      const { model, params, count } = group;
      for (let agent = first; agent < first + count && !isTruthful(model); agent++)
        seats.push(new Seat(agent, group, await model.create({ params, setting, lane })));
      first += count;
    }
    return seats;
  }

  /** `reports` are those that stand so far. */
  bid(present: Present, reports: Types): MaybePromise<unknown> {
    const { agent, sees } = this;
    const request = new Request(present, agent, this.past);
    if (sees.others) [request.others, request.reports] = [reports.toSpliced(agent, 1), [...reports]];
    if (sees.evaluate) request.evaluate = evaluatorFor(present, agent);
    if (sees.lookahead) request.lookahead = lookaheadFor(present, agent, reports.with(agent, request.type));
    return this.bidder.bid(request);
  }

  observe(present: Present, finished: FinishedRound, reports: Types): Observation {
    const { agent, bidder } = this;
    if (this.past.length === 2 * HISTORY_LENGTH) this.past = this.past.slice(HISTORY_LENGTH);
    this.past.push(finished);
    if (!bidder.observe) return;
    const hindsight = this.sees.hindsight
      ? { setting: present.round.setting, agent, reports, evaluate: evaluatorFor(present, agent) }
      : undefined;
    return bidder.observe(resultFor(agent, finished), hindsight);
  }
}
