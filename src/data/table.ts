/** Delimited text as rows of cells, whatever the spreadsheet that saved it. */
import Papa from "papaparse";
import { InputError, quote } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { withCommas } from "../core/text.js";
import { type DecimalMark, inferDecimal, isNumeral, parseNumeral } from "./numerals.js";
import { countLineEnds, errorAt, errorIn, type Source } from "./text.js";

export interface Row {
  readonly line: number;
  /** Trimmed, and without the empty cells at the row's end. */
  readonly cells: readonly string[];
}

export interface Table {
  readonly source: Source;
  readonly delimiter: string;
  /** Without blank rows and comments. */
  readonly rows: readonly Row[];
}

const DELIMITERS = ["\t", ";", "|", ","];
const SPACES = " ";

/** Of the delimiters that most lines hold, the one that yields the most numbers. */
function detectDelimiter(text: string): string {
  const lines = text
    .slice(0, 2 ** 18)
    .replace(/"[^"]*"/g, "0")
    .split("\n")
    .filter((line) => line.trim() !== "" && !line.startsWith("# "))
    .slice(0, 60);
  const numbersIn = (split: (line: string) => string[]): number =>
    lines.flatMap(split).filter((cell) => isNumeral(cell.trim())).length;
  const common = DELIMITERS.filter(
    (mark) => 2 * lines.filter((line) => line.trim().includes(mark)).length >= lines.length,
  );
  const yields = common.map((mark) => numbersIn((line) => line.split(mark)));
  const most = Math.max(0, ...yields);
  if (most > 0) return common[yields.indexOf(most)];
  // Titles may outnumber the rows of a very small table.
  return DELIMITERS.find((mark) => lines.at(-1)?.trim().includes(mark)) ?? SPACES;
}

function splitRecords(source: Source, text: string, delimiter: string): string[][] {
  if (delimiter === SPACES) return text.split("\n").map((line) => line.trim().split(/\s+/));
  // A quote opens a cell only as its first character, so the spaces before one must go.
  const tight = text.includes('"') ? text.replace(new RegExp(`(^|[${delimiter}])[ \u00a0]+"`, "gm"), '$1"') : text;
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: "\n" });
  if (errors.length === 0) return data;
  throw errorAt(
    source,
    countLineEnds(tight, errors[0].index) + 1,
    "a quote is never closed, or text follows the closing one",
  );
}

/** Trims a cell, and unwraps the ="…" and '… by which spreadsheets keep a value as text. */
function tidy(cell: string): string {
  const text = cell.trim();
  return text[0] === "=" || text[0] === "'" ? text.replace(/^="(.*)"$|^'([^']*)'?$/, "$1$2") : text;
}

/** Lines beside the data, such as titles, that a table at the limit may have. */
const SPARE_LINES = 1000;

export function parseTable(source: Source): Table {
  if (countLineEnds(source.text) > LIMITS.agents + SPARE_LINES)
    throw errorIn(source.name, `more than the limit of ${withCommas(LIMITS.agents)} rows; use a part of the file`);
  const declared = /^\s*"?sep=([\t;|,: ])"?[\t;|, ]*$/im.exec(source.text.slice(0, 200));
  const text = declared ? source.text.replace(declared[0], declared[0].replace(/[^\n]/g, "")) : source.text;
  const delimiter = declared?.[1] ?? detectDelimiter(text);
  const rows: Row[] = [];
  let line = 1;
  for (const record of splitRecords(source, text, delimiter)) {
    const cells = record.map(tidy);
    while (cells.at(-1) === "") cells.pop();
    const isComment =
      rows.length > 0 && /^#(?:\s|$)/.test(cells[0]) && (delimiter === SPACES || !cells.some(isNumeral));
    if (cells.length > 0 && !isComment) rows.push({ line, cells });
    line += record.reduce((count, cell) => count + countLineEnds(cell), 1);
  }
  if (rows.length === 0) throw errorIn(source.name, "the file holds no rows");
  return { source, delimiter, rows };
}

export interface NumberOptions {
  readonly decimal?: DecimalMark | undefined;
  readonly skipInvalid?: boolean | undefined;
}

export interface Selection {
  readonly rows: readonly Row[];
  readonly columns: readonly number[];
  /** The names of the table's columns, where it has any. */
  readonly header?: readonly string[] | undefined;
  /** A row with more cells than this has slipped, and its numbers cannot be trusted. */
  readonly width: number;
  /** Throws an input error if a number is not allowed. */
  check(value: number): unknown;
}

/** What a spreadsheet calls a row or a column that is computed from the others. */
export const namesATotal = (cell: string): boolean =>
  /^(?:(?:grand |sub-?)?total(?:s|e| result| g[eé]n[eé]ral)?|all|sum|summe|gesamt(?:summe|ergebnis)?|average|avg\.?|mean):?$/i.test(
    cell,
  );

/** How many rows at a table's end may be totals. Further up, such a word is somebody's name. */
const CLOSING_ROWS = 3;

/** The selected cells as numbers. A bad row is an error, unless `skipInvalid` drops and counts it. */
export function readNumbers(
  table: Table,
  selection: Selection,
  options: NumberOptions,
): { values: number[][]; skipped: number } {
  const { rows, columns, header, width } = selection;
  const cellError = (row: Row, column: number, reason: string): InputError => {
    const name = header?.[column] ? ` (${quote(header[column], 30)})` : "";
    return errorIn(`${table.source.name}, line ${row.line}, column ${column + 1}${name}`, reason);
  };

  const decimal =
    options.decimal ??
    inferDecimal(
      rows.flatMap(({ cells }) => columns.map((column) => cells[column] ?? "")),
      table.delimiter,
    );
  if (typeof decimal !== "string") {
    const [row, column] = [
      rows[Math.floor(decimal.ambiguous / columns.length)],
      columns[decimal.ambiguous % columns.length],
    ];
    const advice = 'set instances.decimal to "." or ","';
    throw cellError(
      row,
      column,
      `${quote(row.cells[column])} is ambiguous: its mark may set off decimals or thousands; ${advice}`,
    );
  }

  const readCell = (row: Row, column: number): number => {
    const text = row.cells[column] ?? "";
    const value = parseNumeral(text, decimal);
    if (value === undefined) {
      const mark = isNumeral(text) ? ` with "${decimal}" as the decimal mark, like the rest of the file` : "";
      throw cellError(row, column, `expected a number${mark}, got ${text === "" ? "an empty cell" : quote(text)}`);
    }
    try {
      selection.check(value);
    } catch (error) {
      throw error instanceof InputError
        ? cellError(row, column, error.reason.replace(/got .*$/, `got ${quote(text)}`))
        : error;
    }
    return value;
  };

  const values: number[][] = [];
  for (const [index, row] of rows.entries()) {
    try {
      const totalAt = index < rows.length - CLOSING_ROWS ? -1 : row.cells.slice(0, 2).findIndex(namesATotal);
      if (totalAt >= 0)
        throw cellError(row, totalAt, `a row called ${quote(row.cells[totalAt])} sums up the others, and is no agent`);
      if (row.cells.length > width) {
        throw cellError(
          row,
          width,
          `expected ${width} cells in the row, got ${row.cells.length}; the first extra is ${quote(row.cells[width])}`,
        );
      }
      values.push(columns.map((column) => readCell(row, column)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!options.skipInvalid)
        throw new InputError(`${error.reason}. Mend it, or drop such rows with skipInvalid: true`, [], error.origin);
    }
  }
  if (values.length === 0) throw errorIn(table.source.name, "the file holds no valid row of numbers");
  return { values, skipped: rows.length - values.length };
}
