import { cappedReport, cappedReports } from "../core/budgets.js";
import { messageOf, PluginError } from "../core/errors.js";
import type { LogEntry } from "../core/log.js";
import { addLog } from "../core/log.js";
import type { Round } from "../core/mechanism.js";
import { isSame, mapInTurn } from "../core/plain.js";
import type { LaneRound } from "./events.js";
import type { Types } from "./instances.js";
import type { Present } from "./lookahead.js";
import type { Announcement } from "./operator.js";
import type { Seat } from "./seat.js";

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

/** Sealed bids come first. Then those who see the others take turns, until nobody moves or the cap is reached. */
export async function collectBids(seats: readonly Seat[], present: Present): Promise<Bids> {
  const { setting, budgets } = present.round;
  const truthful = truthfulBids(present);
  const truth = truthful.reports;
  const reports = truth.slice();
  const take = (agent: number, said: unknown): void => {
    const report = budgets ? cappedReport(setting, agent, said, budgets[agent]) : said;
    if (!isSame(report, reports[agent])) reports[agent] = isSame(report, truth[agent]) ? truth[agent] : report;
  };
  const takeTurn = async (seat: Seat): Promise<void> => take(seat.agent, await seat.bid(present, reports));

  const [together, watchers]: Seat[][] = [[], []];
  for (const seat of seats) {
    if (seat.sees.others) watchers.push(seat);
    else if (seat.group.model.bidsAtOnce) together.push(seat);
    else {
      // Awaiting a bid that is ready would take longer than making it.
      const bid = seat.bid(present, reports);
      take(seat.agent, bid instanceof Promise ? await bid : bid);
    }
  }
  if (together.length > 0) await Promise.all(together.map(takeTurn));
  let unchangedTurns = 0;
  for (let turn = 0; unchangedTurns < watchers.length && turn < MAX_TURNS * watchers.length; turn++) {
    const seat = watchers[turn % watchers.length];
    const before = reports[seat.agent];
    await takeTurn(seat);
    unchangedTurns = reports[seat.agent] === before ? unchangedTurns + 1 : 1;
  }
  const settled = unchangedTurns === watchers.length;
  const liars: number[] = [];
  for (const { agent } of seats) if (reports[agent] !== truth[agent]) liars.push(agent);
  if (liars.length === 0) return { ...truthful, settled };
  checkTogether(reports, present.round);
  return { reports, liars, settled };
}

/** Tells each bidder how the round went. Gives the total regret of each so far, if any of them measures it. */
export async function showResults(
  seats: readonly Seat[],
  present: Present,
  played: LaneRound,
  logs: LogEntry[],
): Promise<number[] | undefined> {
  const { round, instance } = present.question;
  const { advice, outcome, reports } = played;
  // The round is remembered for a while, so the entries of a large market's truthful agents are let go.
  const seated = seats[seats.length - 1].agent + 1;
  const own = <V>(list: readonly V[]): readonly V[] => (seated < list.length ? list.slice(0, seated) : list);
  const finished = {
    round,
    advice,
    context: instance.context,
    outcome,
    types: own(instance.types),
    reports: own(reports),
    payments: own(played.payments),
    values: own(played.values),
  };
  for (const seat of seats) {
    const observation = seat.observe(present, finished, reports);
    addLog(logs, seat.source, observation instanceof Promise ? await observation : observation);
  }
  if (!seats.some(({ bidder }) => bidder.regret)) return undefined;
  return mapInTurn(seats, ({ bidder }) => bidder.regret?.() ?? 0);
}
