/** Delimited text, a workbook's sheet or JSON records, as rows of cells. */

import Papa from "papaparse";
import { firstOf, repeatable } from "../core/iterables.js";
import { LIMITS } from "../core/limits.js";
import { withCommas } from "../core/text.js";
import { cellAddress, type Row, withColumns } from "./cells.js";
import { detectDelimiter, SPACES } from "./delimiter.js";
import { isNumeral } from "./numerals.js";
import { holdsRecords, recordRows } from "./records.js";
import { countLineEnds, errorAt, errorIn, type Source } from "./text.js";

/** Blank rows and comments are left out. */
export interface Table {
  readonly source: Source;
  readonly delimiter: string;
  /** The first rows, among which any titles and the header stand. */
  readonly head: readonly Row[];
  /** Each row is made when it is reached, so that a large table is never held whole. */
  readonly rows: Iterable<Row>;
  /** Where columns have been taken out: each remaining one's position in the file. */
  positionOf(column: number): number;
  /** The positions in the file of the columns that tell a row's period. */
  readonly periodColumns?: readonly number[];
  /** Those of the columns that hold public facts, by their names. */
  readonly contextColumns?: ReadonlyMap<string, number>;
}

const HEAD_ROWS = 100;

/** Lines beside the data, such as titles, that a table at the limit may have. */
const SPARE_LINES = 1000;

function* splitLines(text: string, split: (line: string) => string[]): Iterable<Row> {
  for (let [start, line] = [0, 1]; start < text.length; line++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    yield { line, cells: split(text.slice(start, end)) };
    start = end + 1;
  }
}

function splitAt(line: string, delimiter: string): string[] {
  // This is several times quicker than String.split on short lines.
  const cells: string[] = [];
  let start = 0;
  for (let end = line.indexOf(delimiter); end >= 0; start = end + 1, end = line.indexOf(delimiter, start))
    cells.push(line.slice(start, end));
  cells.push(line.slice(start));
  return cells;
}

const splitWords = (line: string): string[] =>
  (line.match(/"(?:[^"]|"")*"(?!\S)|\S+/g) ?? []).map((word) =>
    /^".*"$/.test(word) ? word.slice(1, -1).replaceAll('""', '"') : word,
  );

function splitQuoted(source: Source, text: string, delimiter: string): Iterable<Row> {
  // A quote opens a cell only as its first character, so the spaces before one must go.
  const tight = text.replace(new RegExp(`(^|[${delimiter}])[ \u00a0]+"`, "gm"), '$1"');
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: "\n" });
  if (errors.length > 0)
    throw errorAt(
      source,
      countLineEnds(tight, errors[0].index) + 1,
      "a quote is never closed, or text follows the closing one",
    );
  let next = 1;
  return data.map((cells) => {
    const line = next;
    next += cells.reduce((count, cell) => count + countLineEnds(cell), 1);
    return { line, cells };
  });
}

/** Trims a cell, and unwraps the ="…" and '… by which spreadsheets keep a value as text. */
function tidy(cell: string): string {
  const text = cell.trim();
  return text[0] === "=" || text[0] === "'" ? text.replace(/^="(.*)"$|^'([^']*)'?$/, "$1$2") : text;
}

function* tidyRows(records: Iterable<Row>, delimiter: string): Generator<Row> {
  let isFirst = true;
  for (const { line, cells: raw, stored, isHeader } of records) {
    const cells = raw.map(tidy);
    while (cells.length > 0 && cells[cells.length - 1] === "") cells.pop();
    // Tables that are pasted from Markdown stand between fences.
    if (cells.length === 0 || (cells.length === 1 && cells[0].startsWith("```"))) continue;
    const isComment =
      !isFirst &&
      stored?.[0] === undefined &&
      cells[0][0] === "#" &&
      /^#(?:\s|$)/.test(cells[0]) &&
      (delimiter === SPACES || !cells.some(isNumeral));
    if (!isComment) yield { line, cells, stored, isHeader };
    isFirst = false;
  }
}

function tableFrom(source: Source, delimiter: string, records: () => Iterable<Row>): Table {
  const rows = repeatable(() => tidyRows(records(), delimiter));
  const head = firstOf(rows, HEAD_ROWS);
  if (head.length === 0) throw errorIn(source.name, "the file holds no rows");
  return { source, delimiter, head, rows, positionOf: (column) => column };
}

export function parseTable(source: Source): Table {
  const given = source.grid ?? (holdsRecords(source) ? recordRows(source) : undefined);
  if (given) return tableFrom(source, ",", () => given);
  if (countLineEnds(source.text) > LIMITS.agents + SPARE_LINES)
    throw errorIn(source.name, `more than the limit of ${withCommas(LIMITS.agents)} rows; use a part of the file`);
  const declared = /^\s*"?sep=([\t;|,: ])"?[\t;|, ]*$/im.exec(source.text.slice(0, 200));
  const text = declared ? source.text.replace(declared[0], declared[0].replace(/[^\n]/g, "")) : source.text;
  const delimiter = declared?.[1] ?? detectDelimiter(text);
  if (delimiter === SPACES) return tableFrom(source, delimiter, () => splitLines(text, splitWords));
  const quoted = text.includes('"') ? splitQuoted(source, text, delimiter) : undefined;
  return tableFrom(source, delimiter, () => quoted ?? splitLines(text, (line) => splitAt(line, delimiter)));
}

/** The rows that follow this many. */
export const rowsAfter = ({ rows }: Table, count: number): Iterable<Row> =>
  repeatable(function* () {
    let passed = 0;
    for (const row of rows) if (passed++ >= count) yield row;
  });

/** The table from this line on, without these columns. Each row still has them in its `whole`. */
export function withoutColumns(table: Table, taken: readonly number[], firstLine: number): Table {
  const isKept = (column: number): boolean => !taken.includes(column);
  function* narrowed(rows: Iterable<Row>): Generator<Row> {
    for (const row of rows) {
      const rest = withColumns(row, isKept);
      if (rest.line >= firstLine && rest.cells.length > 0) yield rest;
    }
  }
  const ascending = taken.toSorted((a, b) => a - b);
  return {
    ...table,
    head: [...narrowed(table.head)],
    rows: repeatable(() => narrowed(table.rows)),
    positionOf: (column) =>
      table.positionOf(ascending.reduce((position, gone) => position + Number(gone <= position), column)),
  };
}

/** A cell's place for a message, by its position in the file. */
export const placeOfCell = ({ name, grid }: Source, line: number, position: number): string =>
  `${name}, ${grid ? `cell ${cellAddress(line, position)}, ` : ""}line ${line}, column ${position + 1}`;
