/** A round as lines of rounds.csv, agents.csv and trace.jsonl. */
import { fitsOnePiece, jsonPieces, toJson } from "../core/json.js";
import { memoizeLatest } from "../core/plain.js";
import { difference } from "../core/ratio.js";
import { printable } from "../core/text.js";
import type { LaneRound, Measures, RoundEvent } from "../engine/events.js";
import { csvCells, csvText } from "./csv.js";

export const ROUND_COLUMNS =
  "round,mechanism,score,optimum,optimumBound,exact,adviceScore,quality,ratio,guarantee,withinGuarantee," +
  "predictionError,welfare,revenue,utility,deviators,maxGain,trust";

export const AGENT_COLUMNS = "round,mechanism,agent,model,value,payment,utility,truthfulUtility,lied";

/** These follow the others where rounds are the periods of a data file, and where a type is one number. */
export const PERIOD_COLUMNS = ",period,agents";
export const TYPE_COLUMNS = ",type,report";

/** `label` is ready for CSV. */
export function roundRow(row: Measures, label: string, { period, types }: RoundEvent): string {
  const cells = csvCells([
    row.score,
    row.optimum,
    row.optimumBound,
    row.exact,
    row.adviceScore,
    row.quality,
    row.ratio,
    row.guarantee,
    row.withinGuarantee,
    row.predictionError,
    row.welfare,
    row.revenue,
    row.utility,
    row.deviators,
    row.maxGain,
    row.trust,
  ]);
  return `${row.round},${label},${cells}${period === undefined ? "" : `,${csvText(printable(period))},${types.length}`}\n`;
}

/** An agent that gets a row, with its model's name ready for CSV. */
export interface ListedAgent {
  readonly agent: number;
  readonly model: string;
}

/** The rows of millions of agents would not fit in one string. */
const CHARS_PER_PIECE = 2 ** 16;

/** With `types`, each row ends in the agent's type and report. */
export function* agentRows(
  lane: LaneRound,
  label: string,
  agents: readonly ListedAgent[],
  types?: readonly unknown[],
): Generator<string> {
  const truthful = lane.lies.length > 0 ? new Map(lane.lies.map((lie) => [lie.agent, lie.truthfulUtility])) : undefined;
  const start = `${lane.measures.round},${label},`;
  let rows = "";
  for (const { agent, model } of agents) {
    if (agent >= lane.values.length) break;
    const [value, payment] = [lane.values[agent], lane.payments[agent]];
    const utility = difference(value, payment);
    const hadItTold = truthful?.get(agent);
    rows += `${start}${agent},${model},${csvCells([value, payment, utility, hadItTold ?? utility])},${hadItTold !== undefined}${types ? `,${types[agent]},${lane.reports[agent]}` : ""}\n`;
    if (rows.length < CHARS_PER_PIECE) continue;
    yield rows;
    rows = "";
  }
  yield rows;
}

/** Truthful reports are the types themselves, and an unchanged instance is the same array, so each is written out once. */
const typesJson = memoizeLatest((types: readonly unknown[]) => (fitsOnePiece(types) ? [toJson(types)] : undefined));

/**
 * In pieces, since the line of a large market is longer than a string can be. Values are written where a replay could
 * not work them out: where they are expectations, and where the setting is a plug-in.
 */
export function* traceLine(event: RoundEvent, isPlugin: boolean): Generator<string> {
  const { round, types, optimum, lanes, period, names, changes } = event;
  const truth = (): Iterable<string> => typesJson(types) ?? jsonPieces(types);
  yield `{"round":${round},"types":`;
  yield* truth();
  yield ',"optimum":';
  yield* jsonPieces(optimum);
  for (const [key, value] of Object.entries({ period, names, changes }))
    if (value !== undefined) yield* [`,"${key}":`, ...jsonPieces(value)];
  yield ',"lanes":[';
  for (const [
    at,
    { mechanism, advice, reports, outcome, payments, lies, settled, values, lottery, sampled },
  ] of lanes.entries()) {
    yield `${at > 0 ? "," : ""}{"mechanism":${toJson(mechanism)},"advice":`;
    yield* jsonPieces(advice);
    yield ',"reports":';
    yield* reports === types ? truth() : jsonPieces(reports);
    // These keys go on in the lane's record, so their opening brace gives way to a comma.
    const [opening, ...rest] = jsonPieces({
      outcome,
      payments,
      lies,
      settled,
      ...((lottery || sampled || isPlugin) && { values, lottery, sampled }),
    });
    yield `,${opening.slice(1)}`;
    yield* rest;
  }
  yield "]}\n";
}
