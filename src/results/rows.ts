/** A round as lines of the tables in a run's folder. */

import { difference } from "../core/ratio.js";
import { printable } from "../core/text.js";
import type { RoundEvent } from "../engine/events.js";
import type { Account } from "./accounts.js";
import { cachedCsvNumber, csvText } from "./csv.js";

export const ROUND_COLUMNS =
  "round,mechanism,score,optimum,optimumBound,exact,adviceScore,quality,ratio,guarantee,withinGuarantee," +
  "predictionError,welfare,revenue,utility,deviators,maxGain,trust";

export const AGENT_COLUMNS = "round,mechanism,agent,model,value,payment,utility,truthfulUtility,lied";

/** These follow the others where a type is one number. */
export const TYPE_COLUMNS = ",type,report";

export const LOG_COLUMNS = "round,mechanism,source,name,value";

export const SPENDING_COLUMNS = "round,mechanism,group,budget,spent,evenPace";

/** The columns that only some runs have. */
export interface Extras {
  readonly periods: boolean;
  readonly advisor: boolean;
  readonly followed: boolean;
  readonly types: boolean;
  readonly budgets: boolean;
}

export const roundHeader = ({ periods, advisor, followed, budgets }: Extras): string =>
  `${ROUND_COLUMNS}${periods ? ",period,agents" : ""}${advisor ? ",advisor" : ""}${followed ? ",followed" : ""}${budgets ? ",liquidWelfare,liquidOptimum" : ""}\n`;

export const agentHeader = ({ types, budgets }: Extras): string =>
  `${AGENT_COLUMNS}${types ? TYPE_COLUMNS : ""}${budgets ? ",budgetLeft" : ""}\n`;

const textCell = (text = ""): string => csvText(printable(text));

/** An agent that gets a row, with its model's name ready for CSV. */
export interface ListedAgent {
  readonly agent: number;
  readonly model: string;
}

/** The rows of millions of agents would not fit in one string. */
export const CHARS_PER_PIECE = 2 ** 16;

/** Makes the rows of a run's two tables. */
export class RowMaker {
  private readonly cell = cachedCsvNumber();

  /** The lanes' `labels` are ready for CSV. */
  constructor(
    private readonly labels: readonly string[],
    private readonly agents: readonly ListedAgent[],
    private readonly extras: Extras,
  ) {}

  roundRows({ round, lanes, period, types }: RoundEvent, accounts?: readonly Account[]): string {
    const { cell, labels, extras } = this;
    const when = period === undefined ? "" : `,${textCell(period)},${types.length}`;
    let rows = "";
    for (let lane = 0; lane < lanes.length; lane++) {
      const row = lanes[lane].measures;
      const who = `${extras.advisor ? `,${textCell(row.advisor)}` : ""}${extras.followed ? `,${textCell(row.followed)}` : ""}`;
      const account = accounts?.[lane];
      const liquid = account ? `,${cell(account.liquidWelfare ?? null)},${cell(account.liquidOptimum ?? null)}` : "";
      rows +=
        `${round},${labels[lane]},${cell(row.score)},${cell(row.optimum)},${cell(row.optimumBound)},${row.exact},` +
        `${cell(row.adviceScore)},${cell(row.quality)},${cell(row.ratio)},${cell(row.guarantee)},` +
        `${row.withinGuarantee ?? ""},${cell(row.predictionError)},${cell(row.welfare)},${cell(row.revenue)},` +
        `${cell(row.utility)},${row.deviators},${extras.budgets ? "" : cell(row.maxGain)},${cell(row.trust)}${when}${who}${liquid}\n`;
    }
    return rows;
  }

  *agentRows({ round, lanes, types }: RoundEvent): Generator<string> {
    const { cell, labels, agents, extras } = this;
    let rows = "";
    for (let lane = 0; lane < lanes.length; lane++) {
      const { lies, values, payments, reports, budgetsLeft, liars } = lanes[lane];
      const lied = liars && new Set(liars);
      const truthful = lies.length > 0 ? new Map(lies.map((lie) => [lie.agent, lie.truthfulUtility])) : undefined;
      const start = `${round},${labels[lane]},`;
      for (let at = 0; at < agents.length && agents[at].agent < values.length; at++) {
        const { agent, model } = agents[at];
        const utility = cell(difference(values[agent], payments[agent]));
        const hadItTold = truthful?.get(agent);
        const lie = lied
          ? `,${lied.has(agent)}`
          : hadItTold === undefined
            ? `${utility},false`
            : `${cell(hadItTold)},true`;
        const said = extras.types ? `,${types[agent]},${reports[agent]}` : "";
        const end = budgetsLeft ? `${said},${cell(budgetsLeft[agent])}\n` : `${said}\n`;
        rows += `${start}${agent},${model},${cell(values[agent])},${cell(payments[agent])},${utility},${lie}${end}`;
        if (rows.length < CHARS_PER_PIECE) continue;
        yield rows;
        rows = "";
      }
    }
    yield rows;
  }

  spendingRows(round: number, accounts: readonly Account[]): string {
    const { cell, labels } = this;
    let rows = "";
    for (const [lane, { spending }] of accounts.entries())
      for (const { group, budget, spent, evenPace } of spending)
        rows += `${round},${labels[lane]},${textCell(group)},${cell(budget)},${cell(spent)},${cell(evenPace)}\n`;
    return rows;
  }

  logRows({ round, lanes }: RoundEvent): string {
    let rows = "";
    for (const [lane, { logs = [] }] of lanes.entries())
      for (const { source, name, value } of logs)
        rows += `${round},${this.labels[lane]},${textCell(source)},${textCell(name)},${this.cell(value)}\n`;
    return rows;
  }
}
