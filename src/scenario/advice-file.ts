/** A user's own advice, a line a round, as JSON or a table. */
import { placeIn, quote } from "../core/errors.js";
import { type Fields, isList, isRecord, listOf } from "../core/plain.js";
import { type Recommendation, readRecommendation, type Setting, type SettingName } from "../core/setting.js";
import { jsonEntries } from "../data/documents.js";
import { errorAt, errorIn, type Source } from "../data/text.js";
import { type AdviceLines, adviceTable, readCell } from "./advice-table.js";

/** Whether `value` is nested one list deeper than an outcome is. */
function isListOfOutcomes(value: unknown, setting: SettingName): value is unknown[] {
  if (!isList(value) || !value.every(isList) || value.length === 0) return false;
  return setting !== "combinatorial" || value.flat().some(isList);
}

function fromJson(source: Source, setting: SettingName): AdviceLines {
  const entries = jsonEntries(source);
  const lines = entries.flatMap(({ line, read }) => {
    const value = read();
    if (isRecord(value) && !("advice" in value))
      throw errorAt(source, line, `expected the key "advice", got ${quote(value)}`);
    const outcomes = entries.length === 1 && isListOfOutcomes(value, setting) ? value : [value];
    return outcomes.map((advice) => ({ line, fields: isRecord(advice) ? advice : { advice } }));
  });
  return { lines };
}

export function adviceLines(source: Source, setting: SettingName, { header }: Fields): AdviceLines {
  const isJson = /\.(?:jsonl?|ndjson)(?:\.gz)?$/i.test(source.name) || /^\s*[[{]/.test(source.text);
  const read = isJson
    ? fromJson(source, setting)
    : adviceTable(source, setting, typeof header === "boolean" ? header : undefined);
  if (read.lines.length === 0) throw errorIn(source.name, "the file holds no advice");
  return read;
}

export function readAdviceFile(
  source: Source,
  setting: Setting,
  params: Fields = {},
): { recorded: Recommendation[]; warnings: readonly string[] } {
  const { lines, warnings = [] } = adviceLines(source, setting.name, params);
  const firstRound = lines[0].fields.round === 1 ? 1 : 0;
  const recorded = lines.map(({ line = 0, fields }, index) => {
    if (fields.round !== undefined && fields.round !== index + firstRound) {
      const reason = `expected round ${index + firstRound}, got ${quote(fields.round)}; rounds must come in order, with none left out`;
      throw errorAt(source, line, reason);
    }
    // A table drops the empty cells at a row's end, which here stand for agents that get nothing.
    const { advice } = fields;
    const isPadded = fields.isRow && isList(advice) && ["house-allocation", "combinatorial"].includes(setting.name);
    const whole = isPadded
      ? listOf(Math.max(setting.agents, advice.length), (agent) => advice[agent] ?? readCell("", setting.name))
      : advice;
    try {
      return readRecommendation(setting, { ...fields, advice: whole });
    } catch (error) {
      throw placeIn(`${source.name}, line ${line}`, error);
    }
  });
  return { recorded, warnings };
}
