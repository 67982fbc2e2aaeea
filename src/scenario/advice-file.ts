/** A user's own advice, a line a round, as JSON or a table. */

import { placeIn, quote } from "../core/errors.js";
import type { Names } from "../core/picture.js";
import { type Fields, isList, isRecord } from "../core/plain.js";
import { type Recommendation, readRecommendation, type Setting } from "../core/setting.js";
import { jsonEntries } from "../data/documents.js";
import type { AdviceLine, SettingFiles } from "../data/format.js";
import { doubtsAboutHeader } from "../data/header.js";
import { holdsNamedAdvice, readNamedAdvice } from "../data/named-advice.js";
import { holdsRecords } from "../data/records.js";
import { sourceOf } from "../data/source.js";
import { parseTable } from "../data/table.js";
import { type DataFile, errorAt, errorIn, type Source } from "../data/text.js";
import type { Instance } from "../engine/instances.js";

const isDeeperThan = (value: unknown, depth: number): value is unknown[] =>
  isList(value) && (depth === 0 || value.some((part) => isDeeperThan(part, depth - 1)));

function fromJson(source: Source, depth: number): AdviceLine[] {
  const entries = jsonEntries(source);
  return entries.flatMap(({ line, read }) => {
    const value = read();
    if (isRecord(value) && !("advice" in value))
      throw errorAt(source, line, `expected the key "advice", got ${quote(value)}`);
    const rounds = entries.length === 1 && isDeeperThan(value, depth) ? value : [value];
    return rounds.map((advice) => ({ line, fields: isRecord(advice) ? advice : { advice } }));
  });
}

interface AdviceLines {
  readonly lines: readonly AdviceLine[];
  readonly warnings: readonly string[];
  /** A table of names is the advice of every round. */
  readonly isForEveryRound?: boolean;
}

/** `markets` has the names of each period, or of the only market. Without a setting, the lines are only to be counted. */
function parseAdvice(
  source: Source,
  { advice, matching }: SettingFiles,
  params: Fields,
  setting?: Setting,
  markets: readonly Names[] = [],
): AdviceLines {
  const isJson = /\.(?:jsonl?|ndjson)(?:\.gz)?$/i.test(source.name) || /^\s*[[{]/.test(source.text);
  const mayHoldNames = matching && (!isJson || (holdsRecords(source) && !source.text.includes('"advice"')));
  if (isJson && !(mayHoldNames && holdsNamedAdvice(parseTable(source), matching)))
    return { lines: fromJson(source, advice.depth), warnings: [] };
  const table = parseTable(source);
  if (mayHoldNames && holdsNamedAdvice(table, matching)) {
    if (!setting) return { lines: [{ fields: {} }], warnings: [] };
    const { matchings, warnings } = readNamedAdvice(table, matching, markets);
    return { lines: matchings.map((seats) => ({ fields: { advice: seats } })), warnings, isForEveryRound: true };
  }
  const header = typeof params.header === "boolean" ? params.header : undefined;
  return {
    lines: advice.readTable(table, { header, agents: setting?.agents ?? 0, setting }),
    warnings: doubtsAboutHeader(table, header, "advisor.header"),
  };
}

/** The rounds of a file, unchecked. Without the setting they can only be counted. */
export async function adviceLines(
  file: DataFile,
  files: SettingFiles,
  params: Fields,
  setting?: Setting,
  markets?: readonly Names[],
): Promise<AdviceLines> {
  const read = parseAdvice(await sourceOf(file), files, params, setting, markets);
  if (read.lines.length === 0) throw errorIn(file.name, "the file holds no advice");
  return read;
}

export async function readAdviceFile(
  file: DataFile,
  files: SettingFiles,
  setting: Setting,
  params: Fields = {},
  markets: readonly Pick<Instance, "setting" | "names">[] = [],
): Promise<{ recorded: Recommendation[]; warnings: readonly string[]; isForEveryRound: boolean }> {
  const names = markets.map((market) => market.names ?? {});
  const { lines, warnings, isForEveryRound = false } = await adviceLines(file, files, params, setting, names);
  const firstRound = lines[0].fields.round === 1 ? 1 : 0;
  const recorded = lines.map(({ line = 0, fields }, index) => {
    if (fields.round !== undefined && fields.round !== index + firstRound) {
      const reason = `expected round ${index + firstRound}, got ${quote(fields.round)}; rounds must come in order, with none left out`;
      throw errorAt(file, line, reason);
    }
    try {
      return readRecommendation(isForEveryRound ? markets[index].setting : setting, fields);
    } catch (error) {
      throw placeIn(`${file.name}, line ${line}`, error);
    }
  });
  return { recorded, warnings, isForEveryRound };
}
