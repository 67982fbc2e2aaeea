/** The last rows of agents.csv, where a type is one number. Only the end of the file is read, however long the run. */

import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { escapeControls } from "../core/text.js";
import { groupNameOf } from "./accounts.js";
import { csvText, parseCsvText } from "./csv.js";
import { readPiece } from "./read-piece.js";
import { AGENT_COLUMNS, TYPE_COLUMNS } from "./rows.js";
import type { RunSummary } from "./summary.js";

export interface ReportRow {
  readonly round: number;
  readonly lane: number;
  readonly model: string;
  /** The name of its agent's group. */
  readonly group: string;
  readonly type: number;
  readonly report: number;
}

const HEADER = `${AGENT_COLUMNS}${TYPE_COLUMNS}`;

/** This holds about 15,000 rows. */
const TAIL_BYTES = 2 ** 21;

function tailOf(path: string): string {
  if (!existsSync(path) || readPiece(path, 0, HEADER.length).toString() !== HEADER) return "";
  const { size } = statSync(path);
  return readPiece(path, Math.max(0, size - TAIL_BYTES), Math.min(size, TAIL_BYTES)).toString();
}

/** The rows of the latest rounds, none of them before `firstRound`. There are none if the file has no types. */
export function readLatestReports(
  folder: string,
  { mechanisms, bidders }: RunSummary,
  firstRound: number,
): ReportRow[] {
  const tail = tailOf(join(folder, "agents.csv"));
  // The tail begins in the middle of a row, or with the header.
  const start = tail.search(/\n\d+,/);
  if (start < 0) return [];
  const columns = HEADER.split(",");
  const lanes = new Map(mechanisms.map(({ label }, lane) => [parseCsvText(csvText(label)), lane]));
  const { data } = Papa.parse<string[]>(tail.slice(start + 1), { delimiter: ",", skipEmptyLines: true });
  return data.flatMap((cells) => {
    const cell = (name: string): string => cells[columns.indexOf(name)] ?? "";
    const [round, type, report] = ["round", "type", "report"].map((name) => Number.parseFloat(cell(name)));
    const lane = lanes.get(parseCsvText(escapeControls(cell("mechanism"))));
    const isWanted = lane !== undefined && round >= firstRound && Number.isFinite(type + report);
    return isWanted
      ? [{ round, lane, model: cell("model"), group: groupNameOf(bidders, Number(cell("agent"))), type, report }]
      : [];
  });
}
