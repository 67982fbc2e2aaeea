import { isNumeral } from "./numerals.js";

const DELIMITERS = ["\t", ";", "|", ","];
export const SPACES = " ";

/** The delimiter is told from this many lines, within this many characters. */
const SAMPLE = { lines: 60, chars: 2 ** 18 };

const countOf = (mark: string, line: string): number => line.split(mark).length - 1;

/** Whether `mark` only divides lists inside cells: the header lacks it, and has as many of `other` as the rows do. */
function isInsideCells(mark: string, other: string, lines: readonly string[]): boolean {
  const first = lines.findIndex((line) => line.includes(mark));
  if (first <= 0) return false;
  const [header, ...rows] = lines.slice(first - 1);
  const count = countOf(other, header);
  return (
    count > 0 &&
    !header.endsWith(other + other) &&
    rows.every((row) => !row.includes(mark) || countOf(other, row) === count)
  );
}

/** Of the delimiters that most lines hold, the one that yields the most numbers. */
export function detectDelimiter(text: string): string {
  const lines = text
    .slice(0, SAMPLE.chars)
    .replace(/"[^"]*"/g, "0")
    .split("\n")
    .filter((line) => line.trim() !== "" && !line.startsWith("# ") && !line.startsWith("```"))
    .slice(0, SAMPLE.lines);
  const common = DELIMITERS.filter(
    (mark) => 2 * lines.filter((line) => line.trim().includes(mark)).length >= lines.length,
  );
  const outer = common.filter((mark) => !common.some((other) => other !== mark && isInsideCells(mark, other, lines)));
  const yields = outer.map(
    (mark) => lines.flatMap((line) => line.split(mark)).filter((cell) => isNumeral(cell.trim())).length,
  );
  const most = Math.max(0, ...yields);
  if (most > 0 || (outer.length === 1 && common.length > 1)) return outer[yields.indexOf(most)];
  // Titles may outnumber the rows of a very small table.
  return DELIMITERS.find((mark) => lines.at(-1)?.trim().includes(mark)) ?? SPACES;
}
