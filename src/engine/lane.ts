import { decide } from "../core/decide.js";
import { expectedValues } from "../core/decision.js";
import type { LogEntry } from "../core/log.js";
import type { Optimum } from "../core/setting.js";
import { type Bidders, truthfulBids } from "./bidding.js";
import type { Emit, LaneRound, LaneSummary, Measures } from "./events.js";
import { summarize } from "./lane-summary.js";
import { afterRound, type LaneTotals, totalsAtStart } from "./lane-totals.js";
import type { AdviceQuestion, LiveAdvisor } from "./live-advisor.js";
import { measure, weighLies } from "./measure.js";
import { type Announcement, Operator } from "./operator.js";
import type { AdvisedLane, Plan } from "./plan.js";
import { checkIsRepeatable, type PastCall } from "./repeatability.js";

/** What all lanes share in a round. */
export interface SharedRound {
  readonly question: AdviceQuestion;
  readonly optimum: Optimum<unknown>;
  /** That of the mechanisms' draws. */
  readonly seed: number;
}

/** One mechanism with one advisor, and its own bidders. */
export class Lane {
  totals: LaneTotals;
  private readonly operator: Operator;
  private firstCall: PastCall | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly lane: AdvisedLane,
    advisor: LiveAdvisor,
    private readonly bidders: Bidders,
  ) {
    this.operator = new Operator(plan, lane, advisor);
    this.totals = totalsAtStart(bidders.seats.length, plan.episodes);
  }

  summarize(totals: LaneTotals, liquidOptimum: number | null | undefined): LaneSummary {
    return summarize(this.plan, this.lane, this.bidders.seats, totals, liquidOptimum);
  }

  async finish(): Promise<void> {
    if (this.firstCall) await checkIsRepeatable(this.lane, this.firstCall, this.plan.warn);
  }

  /** Awaiting a result that is ready would take as long as a simple mechanism does, so only promises are awaited. */
  async play({ question, optimum, seed }: SharedRound, emit: Emit): Promise<LaneRound> {
    const { plan, lane, operator } = this;
    const { round: index, instance } = question;
    const { setting, types } = instance;
    const mechanism = lane.label;

    const progress = (message: string): void => emit({ type: "progress", round: index, mechanism, message });
    const announcing = operator.announce(question, seed, progress);
    const announced = announcing instanceof Promise ? await announcing : announcing;
    const { round, said } = announced;
    const { advice, prediction, state } = round;
    emit({ type: "advice", round: index, mechanism, advice, prediction });

    const bidders = this.bidders.among(types.length);
    const { seats, looksAhead } = bidders;
    const learns = operator.learns || state !== null || (looksAhead && (await this.keepsState(announced)));
    const present = { question, said, round, plan, mechanism: lane.mechanism, operator, learns };
    const { reports, liars, settled } = seats.length > 0 ? await bidders.bid(present) : truthfulBids(announced);
    emit({ type: "reports", round: index, mechanism, reports, settled });

    const decided = decide(lane.mechanism, reports, round);
    const decision = decided instanceof Promise ? await decided : decided;
    const { outcome, payments, lottery, draws } = decision;
    emit({ type: "outcome", round: index, mechanism, outcome, payments });
    if (lane.mechanism.isPlugin) this.firstCall ??= { reports, round, decision };

    const record = { lane, index, round, types, reports, liars, decision };
    const values = expectedValues(setting, types, decision);
    // Under budgets a lie is told for the sake of later rounds, so its gain within this one means nothing.
    const lies = liars.length === 0 || round.budgets ? [] : await weighLies(record);
    const measures = withLabels(measure(record, optimum, values, lies), lane.advisorLabel, said.followed);
    emit({ type: "measures", round: index, mechanism, measures });

    const played: Mutable<LaneRound> = {
      mechanism,
      advice,
      reports,
      settled,
      outcome,
      payments,
      values,
      lies,
      measures,
    };
    const logs: LogEntry[] = [];
    const regrets = seats.length > 0 ? await bidders.observe(present, played, logs) : undefined;
    const learning = operator.learn(announced, reports, decision, logs);
    if (learning) await learning;
    if (draws) played.sampled = true;
    else if (lottery) played.lottery = lottery;
    if (state !== null) played.state = state;
    if (logs.length > 0) played.logs = logs;
    if (round.budgets) [played.liars, played.budgetsLeft] = [liars, operator.memory.budgetsLeft];
    this.totals = afterRound(this.totals, { played, liars, seats, regrets, episodes: plan.episodes });
    return played;
  }

  /** A mechanism need not declare an initial state, so only its answer tells. */
  private async keepsState(announced: Announcement): Promise<boolean> {
    if (!this.lane.mechanism.isPlugin) return false;
    const { state } = await decide(this.lane.mechanism, truthfulBids(announced).reports, announced.round);
    return state !== undefined;
  }
}

type Mutable<V> = { -readonly [Key in keyof V]: V[Key] };

const withLabels = (measures: Measures, advisor: string | undefined, followed: string | undefined): Measures =>
  advisor === undefined && followed === undefined
    ? measures
    : { ...measures, ...(advisor !== undefined && { advisor }), ...(followed !== undefined && { followed }) };
