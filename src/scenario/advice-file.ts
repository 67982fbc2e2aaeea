/** A user's own advice, a line a round, as JSON or a table. */
import { placeIn, quote } from "../core/errors.js";
import { type Fields, isList, isRecord } from "../core/plain.js";
import { type Recommendation, readRecommendation, type Setting } from "../core/setting.js";
import { doubtsAboutHeader } from "../data/columns.js";
import { jsonEntries } from "../data/documents.js";
import type { AdviceLine, SettingFiles } from "../data/format.js";
import { parseTable } from "../data/table.js";
import { type DataFile, errorAt, errorIn, type Source } from "../data/text.js";
import { sourceOf } from "../data/workbook.js";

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
}

function parseAdvice(source: Source, { advice }: SettingFiles, params: Fields, setting?: Setting): AdviceLines {
  if (/\.(?:jsonl?|ndjson)(?:\.gz)?$/i.test(source.name) || /^\s*[[{]/.test(source.text))
    return { lines: fromJson(source, advice.depth), warnings: [] };
  const table = parseTable(source);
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
): Promise<AdviceLines> {
  const read = parseAdvice(await sourceOf(file), files, params, setting);
  if (read.lines.length === 0) throw errorIn(file.name, "the file holds no advice");
  return read;
}

export async function readAdviceFile(
  file: DataFile,
  files: SettingFiles,
  setting: Setting,
  params: Fields = {},
): Promise<{ recorded: Recommendation[]; warnings: readonly string[] }> {
  const { lines, warnings } = await adviceLines(file, files, params, setting);
  const firstRound = lines[0].fields.round === 1 ? 1 : 0;
  const recorded = lines.map(({ line = 0, fields }, index) => {
    if (fields.round !== undefined && fields.round !== index + firstRound) {
      const reason = `expected round ${index + firstRound}, got ${quote(fields.round)}; rounds must come in order, with none left out`;
      throw errorAt(file, line, reason);
    }
    try {
      return readRecommendation(setting, fields);
    } catch (error) {
      throw placeIn(`${file.name}, line ${line}`, error);
    }
  });
  return { recorded, warnings };
}
