/** An account of how a data file was read. */

import { basename } from "node:path";
import { quote } from "../core/errors.js";
import { maxOf, minOf } from "../core/plain.js";
import type { SettingDefinition } from "../core/setting.js";
import { counted, countedRange, listed, printable } from "../core/text.js";
import type { FileContent } from "./file-markets.js";
import { MOST_WARNINGS } from "./instance-file.js";

const LAYOUT_WORDS: Record<string, string> = {
  rows: "an agent a row",
  columns: "an agent a column",
  long: "a value a row",
  choices: "choices in order",
};

const MOST_LISTED_COLUMNS = 8;
const MOST_LISTED_FOR_A_ROLE = 4;

function columnList(names: readonly string[], most: number): string {
  const shown = names.slice(0, most).map((name) => (/^column \d+$/.test(name) ? name : quote(name, 30)));
  return listed(names.length > most ? [...shown, `${names.length - most} more`] : shown);
}

/** One line, with the layout, the sizes, the column of each role and the columns that were ignored. */
export function describeReading(
  file: string,
  { read, markets, hasPeriods, hasSeats }: FileContent,
  { size }: SettingDefinition,
): string {
  const { format, layout, cells = "values", ignored = [], roles = {} } = read;
  const how = layout
    ? `layout ${layout} (${LAYOUT_WORDS[layout]})${cells === "values" ? "" : `, with ${cells} in the cells`}`
    : `format ${format}`;
  const rangeOf = (key: "agents" | "size", plural: string): string => {
    const counts = markets.map(({ setting }) => setting[key]);
    return countedRange([minOf(counts), maxOf(counts)], plural);
  };
  const sizes = [
    hasPeriods && `${counted(markets.length, "period")} from ${markets[0].period} to ${markets.at(-1)?.period}`,
    rangeOf("agents", "agents"),
    size && rangeOf("size", hasSeats ? "seats" : size.key),
  ].filter(Boolean);
  const used = Object.entries(roles).map(
    ([role, names]) => `${role} from ${columnList(names, MOST_LISTED_FOR_A_ROLE)}`,
  );
  const clauses = [
    sizes.join(", "),
    used.join(", "),
    ignored.length > 0 && `ignored ${columnList(ignored, MOST_LISTED_COLUMNS)}`,
  ];
  return printable(`Read ${basename(file)} in ${how}: ${clauses.filter(Boolean).join("; ")}`);
}

/** Text is played in the order of the file, and an export often has its newest rows first. */
function countsDown(markets: FileContent["markets"]): boolean {
  const numberAt = (at: number): number => Number(/^\D+(\d+)$/.exec(markets[at].period ?? "")?.[1]);
  return markets.length > 2 && markets.every((_, at) => at === 0 || numberAt(at) < numberAt(at - 1));
}

function orderWarnings(file: string, { read: { backwardsColumn }, markets }: FileContent): string[] {
  if (!backwardsColumn && !countsDown(markets)) return [];
  const sign = backwardsColumn
    ? `the dates under ${quote(backwardsColumn)} run backwards from one period to the next`
    : `the periods count down from ${markets[0].period}, and are played in that order`;
  return [
    `${file}: ${sign}, so an advisor may learn from the future. Sort the file, or list a column of dates first under instances.by`,
  ];
}

export function warningsOf(file: string, content: FileContent): string[] {
  const { warnings = [], skipped = 0, firstSkipped } = content.read;
  const more = warnings.length - MOST_WARNINGS;
  return [
    ...warnings.slice(0, MOST_WARNINGS),
    ...(more > 0 ? [`${file}: ${counted(more, "more warning")} like these`] : []),
    ...orderWarnings(file, content),
    ...(skipped > 0
      ? [`${file}: skipped ${counted(skipped, "invalid row")}${firstSkipped ? `, such as ${firstSkipped}` : ""}`]
      : []),
  ];
}
