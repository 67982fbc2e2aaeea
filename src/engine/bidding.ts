import type { Bidder, BidderModel, BidderResult, BidRequest, Lookahead } from "../core/bidder.js";
import { messageOf, PluginError } from "../core/errors.js";
import { evaluate, type Mechanism, type MechanismContext } from "../core/mechanism.js";
import { isSame } from "../core/plain.js";
import { stream } from "../core/random.js";
import type { Plan } from "./plan.js";

/** Bidders who answer each other's reports may cycle, so their turns are capped. */
const MAX_TURNS = 8;

/** An agent played by a strategic model. */
export interface Player {
  readonly agent: number;
  readonly model: BidderModel;
  readonly bidder: Bidder;
}

export async function createPlayers({ bidders, instances }: Plan): Promise<Player[]> {
  const players: Player[] = [];
  let first = 0;
  for (const { model, params, count } of bidders) {
    for (let agent = first; agent < first + count && !model.isTruthful; agent++) {
      players.push({ agent, model, bidder: await model.create({ params, setting: instances.setting }) });
    }
    first += count;
  }
  return players;
}

export interface Table {
  readonly seed: number;
  readonly round: number;
  readonly types: readonly unknown[];
  readonly mechanism: Mechanism;
  readonly occasion: MechanismContext;
  /** Each player's latest rounds. */
  readonly memories: readonly (readonly BidderResult[])[];
  lookahead(agent: number, reports: readonly unknown[]): Lookahead;
}

function requestFor({ agent, model }: Player, seat: number, table: Table, reports: readonly unknown[]): BidRequest {
  const { round, mechanism, occasion } = table;
  const { sees = [] } = model;
  return {
    round,
    agent,
    type: table.types[agent],
    advice: occasion.advice,
    history: table.memories[seat],
    random: stream(table.seed, "bid", round, agent),
    ...(sees.includes("others") && { others: reports.toSpliced(agent, 1), reports: [...reports] }),
    ...(sees.includes("evaluate") && { evaluate: (profiles) => evaluate(mechanism, profiles, occasion) }),
    ...(sees.includes("lookahead") && { lookahead: table.lookahead(agent, reports.with(agent, table.types[agent])) }),
  };
}

function checkTogether(reports: readonly unknown[], { occasion, round }: Table): void {
  try {
    occasion.setting.checkTypes?.(reports);
  } catch (error) {
    throw new PluginError(`the bidders' reports in round ${round} are refused: ${messageOf(error)}`);
  }
}

/** Sealed bids come first. Then those who see the others take turns, until nobody moves or the cap is reached. */
export async function collectReports(
  players: readonly Player[],
  table: Table,
): Promise<{ reports: readonly unknown[]; settled: boolean }> {
  const { types } = table;
  const reports = [...types];
  const moves = async (seat: number): Promise<boolean> => {
    const { agent, bidder } = players[seat];
    const report = await bidder.bid(requestFor(players[seat], seat, table, reports));
    if (isSame(report, reports[agent])) return false;
    reports[agent] = isSame(report, types[agent]) ? types[agent] : report;
    return true;
  };

  const watchers: number[] = [];
  for (const [seat, { model }] of players.entries()) {
    if (model.sees?.includes("others")) watchers.push(seat);
    else await moves(seat);
  }
  let content = 0;
  for (let turn = 0; content < watchers.length && turn < MAX_TURNS * watchers.length; turn++) {
    content = (await moves(watchers[turn % watchers.length])) ? 1 : content + 1;
  }
  const anyLie = players.some(({ agent }) => reports[agent] !== types[agent]);
  if (anyLie) checkTogether(reports, table);
  return { reports: anyLie ? reports : types, settled: content === watchers.length };
}
