import { cappedReport, cappedReports } from "../core/budgets.js";
import { messageOf, PluginError } from "../core/errors.js";
import { addLog, type LogEntry } from "../core/log.js";
import type { Round } from "../core/mechanism.js";
import { andThen, forEachInTurn, isSame, type MaybePromise, mapInTurn } from "../core/plain.js";
import type { LaneRound } from "./events.js";
import type { Types } from "./instances.js";
import type { Present } from "./lookahead.js";
import type { Announcement } from "./operator.js";
import type { FinishedRound, Seat } from "./seat.js";

/** Bidders who answer each other's reports may cycle, so their turns are capped. */
const MAX_TURNS = 8;

export interface Bids {
  /** The very list of the types if nobody lied and no cap binds. */
  readonly reports: Types;
  /** The agents whose reports differ from the truth, as far as their budgets let them tell it. */
  readonly liars: readonly number[];
  readonly settled: boolean;
}

const NOBODY: readonly number[] = [];

export const truthfulBids = ({ round, question }: Announcement): Bids => ({
  reports: cappedReports(round, question.instance.types),
  liars: NOBODY,
  settled: true,
});

function checkTogether(reports: Types, { setting, index }: Round): void {
  try {
    setting.checkTypes?.(reports);
  } catch (error) {
    throw new PluginError(`the bidders' reports in round ${index} are refused: ${messageOf(error)}`);
  }
}

/** A lane's strategic bidders. Its loops are the hot path of a large market, so they await nothing that is ready. */
export class Bidders {
  private readonly sealed: readonly Seat[];
  private readonly together: readonly Seat[];
  private readonly watchers: readonly Seat[];
  private readonly measuresRegret: boolean;
  readonly looksAhead: boolean;

  constructor(readonly seats: readonly Seat[]) {
    const blind = seats.filter(({ sees }) => !sees.others);
    this.sealed = blind.filter(({ group }) => !group.model.bidsAtOnce);
    this.together = blind.filter(({ group }) => group.model.bidsAtOnce);
    this.watchers = seats.filter(({ sees }) => sees.others);
    this.measuresRegret = seats.some(({ bidder }) => bidder.regret);
    this.looksAhead = seats.some(({ sees }) => sees.lookahead);
  }

  /** A period of a data file may have fewer agents than there are seats. */
  among(agents: number): Bidders {
    const { seats } = this;
    const areAllThere = seats.length === 0 || seats[seats.length - 1].agent < agents;
    return areAllThere ? this : new Bidders(seats.filter(({ agent }) => agent < agents));
  }

  /** Sealed bids come first. Then those who see the others take turns, until nobody moves or the cap is reached. */
  async bid(present: Present): Promise<Bids> {
    const { seats, sealed, together, watchers } = this;
    const { setting, budgets } = present.round;
    const truth = truthfulBids(present).reports;
    const reports = truth.slice();
    const take = (agent: number, said: unknown): void => {
      const report = budgets ? cappedReport(setting, agent, said, budgets[agent]) : said;
      if (!isSame(report, reports[agent])) reports[agent] = isSame(report, truth[agent]) ? truth[agent] : report;
    };
    const takeTurn = (seat: Seat): MaybePromise<void> => {
      const bid = seat.bid(present, reports);
      return bid instanceof Promise ? bid.then((ready) => take(seat.agent, ready)) : take(seat.agent, bid);
    };

    await forEachInTurn(sealed, takeTurn);
    if (together.length > 0) await Promise.all(together.map(async (seat) => takeTurn(seat)));
    let unchangedTurns = 0;
    for (let turn = 0; unchangedTurns < watchers.length && turn < MAX_TURNS * watchers.length; turn++) {
      const seat = watchers[turn % watchers.length];
      const before = reports[seat.agent];
      await takeTurn(seat);
      unchangedTurns = reports[seat.agent] === before ? unchangedTurns + 1 : 1;
    }
    const liars = liarsAmong(seats, reports, truth);
    if (liars.length > 0) checkTogether(reports, present.round);
    return { reports: liars.length > 0 ? reports : truth, liars, settled: unchangedTurns === watchers.length };
  }

  /** Tells each bidder how the round went. Gives the total regret of each so far, if any of them measures it. */
  observe(present: Present, played: LaneRound, logs: LogEntry[]): MaybePromise<number[] | undefined> {
    const { seats } = this;
    const finished = finishedRound(present, played, seats[seats.length - 1].agent + 1);
    const told = forEachInTurn(seats, (seat) => {
      const observation = seat.observe(present, finished, played.reports);
      if (observation instanceof Promise) return observation.then((ready) => addLog(logs, seat.source, ready));
      return addLog(logs, seat.source, observation);
    });
    return andThen(told, () =>
      this.measuresRegret ? mapInTurn(seats, ({ bidder }) => bidder.regret?.() ?? 0) : undefined,
    );
  }
}

function liarsAmong(seats: readonly Seat[], reports: Types, truth: Types): number[] {
  const liars: number[] = [];
  for (const { agent } of seats) if (reports[agent] !== truth[agent]) liars.push(agent);
  return liars;
}

/** The round is remembered for a while, so the entries of agents past the first `seated` are let go. */
function finishedRound({ question }: Present, played: LaneRound, seated: number): FinishedRound {
  const own = <V>(list: readonly V[]): readonly V[] => (seated < list.length ? list.slice(0, seated) : list);
  return {
    round: question.round,
    advice: played.advice,
    context: question.instance.context,
    outcome: played.outcome,
    types: own(question.instance.types),
    reports: own(played.reports),
    payments: own(played.payments),
    values: own(played.values),
  };
}
