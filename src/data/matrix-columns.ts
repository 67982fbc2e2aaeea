/** Which columns of a matrix hold its numbers, and which only name, number or sum up its rows. */
import { quote } from "../core/errors.js";
import { indices, sum } from "../core/plain.js";
import { plainName } from "./columns.js";
import { isMissingMark, isNumeral } from "./numerals.js";
import { namesATotal, type Row } from "./table.js";
import { errorAt, type Source } from "./text.js";

const AGENT = "(?:agent|machine|student|voter|bidder|person|worker)s?";

/** A name that no job or house has, wherever it stands. */
const IDENTITY = new RegExp(`^(?:id|index|unnamed: 0|\\.\\.\\.1|${AGENT}(?: ?(?:id|name|no\\.?|number))?)$`);

/** What else people write above a first column of labels. */
const CORNER = new RegExp(
  `^(?:|#|name|label|row|no\\.?|(?:${AGENT}|jobs?|houses?)(?: ?(?:id|name|no\\.?)| ?[\\\\/] ?\\w+)?)$`,
);

const REMARKS = /^(?:remarks?|notes?|comments?|description)$/;

export const isCorner = (cell: string): boolean =>
  cell === "#" || [CORNER, IDENTITY].some((pattern) => pattern.test(plainName(cell)));

export const isLabel = (cell = ""): boolean => !isNumeral(cell) && !isMissingMark(cell);

export const holdsNames = (rows: readonly Row[], column: number): boolean =>
  2 * rows.filter(({ cells }) => isLabel(cells[column])).length > rows.length;

export interface Sheet {
  readonly source: Source;
  readonly header: Row | undefined;
  readonly rows: readonly Row[];
  readonly width: number;
}

export function numberColumns({ source, header, rows, width }: Sheet, labels: boolean | undefined): number[] {
  if (!header) return indices(width).slice(Number(labels ?? (width > 1 && holdsNames(rows, 0))));
  const all = [header, ...rows];
  const used = indices(width).filter((column) => all.some(({ cells }) => cells[column]));
  const hasLabels = labels ?? (used.length > 1 && (holdsNames(rows, used[0]) || isCorner(header.cells[used[0]])));
  // An empty column between two others may be a job whose cells are all missing, so only the margin is passed over.
  const rest = indices(width).slice(used[0] + Number(hasLabels));
  const total = rest.find((column) => namesATotal(header.cells[column]));
  if (total !== undefined) {
    const reason = `a column called ${quote(header.cells[total])} sums up the others; remove it, or list the ones to read in instances.columns`;
    throw errorAt(source, header.line, reason);
  }
  const isAside = (column: number): boolean => {
    const name = plainName(header.cells[column]);
    if (labels !== false && IDENTITY.test(name)) return true;
    return (
      name !== "" &&
      (CORNER.test(name) || REMARKS.test(name)) &&
      !rows.some(({ cells }) => isNumeral(cells[column] ?? ""))
    );
  };
  const kept = rest.filter((column) => !isAside(column));
  return kept.length > 0 ? kept : rest;
}

/** A first column that counts up may be numbering the rows, under a name that we do not know. */
export function doubtsAboutLabels({ source, rows }: Sheet, [first]: readonly number[]): string[] {
  const start = Number(rows[0].cells[first]);
  if (rows.length < 3 || !rows.every(({ cells }, at) => cells[first] === String(start + at))) return [];
  return [
    `${source.name}: column ${first + 1} counts up and is read as data; if it numbers the rows, set instances.labels: true or list instances.columns`,
  ];
}

/** Refuses a last row that has no label, where the others have, and that adds them up. */
export function checkForSums(
  { source, rows }: Sheet,
  [first]: readonly number[],
  values: readonly (readonly number[])[],
): void {
  const [last, above] = [rows[rows.length - 1], values.slice(0, -1)];
  if (first === 0 || above.length < 2 || last.cells[first - 1] !== "" || !rows[0].cells[first - 1]) return;
  const isSum = (total: number, column: number): boolean =>
    Math.abs(total - sum(above.map((row) => row[column]))) <= 1e-3 * total;
  if (values[values.length - 1].every(isSum))
    throw errorAt(source, last.line, "this row sums up the others, and is no agent; remove it");
}
