import { createReadStream, existsSync } from "node:fs";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { quote } from "../core/errors.js";
import { errorIn } from "../data/text.js";
import type { Measures } from "../engine/events.js";
import type { LiquidColumns } from "./accounts.js";
import { csvText, parseCsvNumber, parseCsvText, quotedCsv, splitCsvRow } from "./csv.js";
import { ROUND_COLUMNS } from "./rows.js";
import type { RunSummary } from "./summary.js";

/** A row of rounds.csv. */
export interface RoundRow extends Measures, LiquidColumns {
  readonly period?: string;
  readonly agents?: number;
}

const MEASURE_CELLS = 16;

const NUMBER_EXTRAS = ["agents", "liquidWelfare", "liquidOptimum"];

/** `extras` are the names of the columns that only some runs have. */
function parseRow(round: number, mechanism: string, rest: string, extras: readonly string[]): RoundRow | undefined {
  const cells = splitCsvRow(rest);
  if (cells.length < MEASURE_CELLS + extras.length) return undefined;
  let isWhole = true;
  const checked = <N extends number | null>(value: N): N => {
    isWhole &&= !Number.isNaN(value);
    return value;
  };
  const optional = (at: number): number | null => checked(parseCsvNumber(cells[at]));
  const needed = (at: number): number => checked(parseCsvNumber(cells[at]) ?? Number.NaN);
  const row: RoundRow = {
    round,
    mechanism,
    score: needed(0),
    optimum: needed(1),
    optimumBound: needed(2),
    exact: cells[3] === "true",
    adviceScore: needed(4),
    quality: needed(5),
    ratio: needed(6),
    guarantee: optional(7),
    withinGuarantee: cells[8] === "" ? null : cells[8] === "true",
    predictionError: optional(9),
    welfare: needed(10),
    revenue: needed(11),
    utility: needed(12),
    deviators: needed(13),
    maxGain: optional(14) ?? 0,
    trust: optional(15),
  };
  if (!isWhole) return undefined;
  for (const [at, name] of extras.entries()) {
    const cell = cells[MEASURE_CELLS + at];
    if (cell !== "" || name === "period")
      Reflect.set(row, name, NUMBER_EXTRAS.includes(name) ? parseCsvNumber(cell) : parseCsvText(cell));
  }
  return row;
}

/** Reads rounds.csv a batch at a time, so that memory stays flat. It can go on as the file grows. */
export class RoundReader {
  private readonly path: string;
  private readonly decoder = new StringDecoder();
  private bytesRead = 0;
  private text = "";
  /** The names of the further columns, once the header has been read. */
  private extras: string[] | undefined;
  private round = 0;
  private rows: RoundRow[] = [];

  constructor(folder: string) {
    this.path = join(folder, "rounds.csv");
    if (!existsSync(this.path)) throw errorIn(this.path, "no such file");
  }

  /** The rounds that `summary` speaks of, and that have not been given yet. */
  async *upTo(summary: RunSummary): AsyncGenerator<RoundRow[][]> {
    yield this.takeRounds(summary);
    if (this.round >= summary.rounds) return;
    for await (const chunk of createReadStream(this.path, { start: this.bytesRead })) {
      this.bytesRead += chunk.length;
      this.text += this.decoder.write(chunk);
      yield this.takeRounds(summary);
      if (this.round === summary.rounds) return;
    }
    throw errorIn(this.path, `it ends after ${this.round} rounds, and the summary promises ${summary.rounds}`);
  }

  /** Each row's round and label are known in advance, so no label needs to be parsed. */
  private takeRounds({ mechanisms, rounds }: RunSummary): RoundRow[][] {
    const { text } = this;
    const labels = mechanisms.map(({ label }) => csvText(label));
    // A stored file may hold a label's control characters as they are.
    const rawLabels = mechanisms.map(({ label }) => quotedCsv(label));
    const batch: RoundRow[][] = [];
    let at = 0;
    while (this.round < rounds) {
      const { round, rows, extras } = this;
      const [label, raw] = [labels[rows.length], rawLabels[rows.length]];
      const isRaw = raw !== label && text.startsWith(`${round},${raw},`, at);
      const start = extras ? `${round},${isRaw ? raw : label},` : ROUND_COLUMNS;
      const end = text.indexOf("\n", at + start.length);
      if (end < 0) break;
      const rest = text.slice(at + start.length, end).replace(/\r$/, "");
      const row = extras && parseRow(round, mechanisms[rows.length].label, rest, extras);
      if (!text.startsWith(start, at) || (extras && !row))
        throw errorIn(
          this.path,
          `the file was changed after it was written; round ${round} has ${quote(text.slice(at, end))}`,
        );
      at = end + 1;
      this.extras ??= rest.split(",").slice(1);
      if (!row || rows.push(row) < labels.length) continue;
      batch.push(rows);
      this.rows = [];
      this.round++;
    }
    this.text = text.slice(at);
    return batch;
  }
}
