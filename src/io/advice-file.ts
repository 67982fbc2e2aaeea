/** A user's own advice, a line a round, as JSON Lines or a table. */
import { InputError, quote } from "../core/errors.js";
import { type Fields, isList, isRecord, listOf } from "../core/plain.js";
import { type Recommendation, readRecommendation, type Setting, type SettingName } from "../core/setting.js";
import { jsonEntries } from "./documents.js";
import { isMissingMark, parseNumeral } from "./numerals.js";
import { isHeading, plainName } from "./readers/columns.js";
import { pointTable } from "./readers/points.js";
import { parseTable } from "./table.js";
import { errorAt, errorIn, type Source } from "./text.js";

interface AdviceLine {
  readonly line?: number;
  readonly fields: Fields;
}

function fromJson(source: Source): AdviceLine[] {
  return jsonEntries(source).map(({ line, read }) => {
    const value = read();
    return { line, fields: isRecord(value) ? value : { advice: value } };
  });
}

/** A word that is no number, or whose mark may set off thousands, stays text, for the setting to refuse by name. */
function asNumber(word: string): number | string {
  if (/^\d+(?:[.,]0)?$/.test(word)) return Number.parseInt(word, 10);
  return /[.,]\d{3}$/.test(word) ? word : (parseNumeral(word) ?? word);
}

/** A cell is a machine, a quantity, a house or none, or a bidder's items set apart by spaces. */
function readCell(text: string, setting: SettingName): unknown {
  const isNothing = /^(?:|-|null|none)$/i.test(text);
  if (setting === "combinatorial") return isNothing ? [] : (text.match(/[^\s,;[\]]+/g) ?? []).map(asNumber);
  return setting === "house-allocation" && isNothing ? null : asNumber(text);
}

function fromTable(source: Source, setting: SettingName): AdviceLine[] {
  if (setting === "facility-location")
    return pointTable.read(source, {}, setting).types.map((advice) => ({ fields: { advice } }));
  const { rows } = parseTable(source);
  const start = rows.findIndex(
    (row) => !isHeading(row) || row.cells.every((cell) => isMissingMark(cell) || /^[\d\s,;[\]]+$/.test(cell)),
  );
  const roundAt = rows[start - 1]?.cells.findIndex((name) => plainName(name) === "round") ?? -1;
  return rows.slice(start < 0 ? rows.length : start).map(({ line, cells }) => ({
    line,
    fields: {
      advice: cells.filter((_, at) => at !== roundAt).map((cell) => readCell(cell, setting)),
      round: roundAt < 0 ? undefined : asNumber(cells[roundAt] ?? ""),
      isRow: true,
    },
  }));
}

export function adviceLines(source: Source, setting: SettingName): AdviceLine[] {
  const isJson = /\.(?:jsonl?|ndjson)(?:\.gz)?$/i.test(source.name) || /^\s*[[{]/.test(source.text);
  const lines = isJson ? fromJson(source) : fromTable(source, setting);
  if (lines.length === 0) throw errorIn(source.name, "the file holds no advice");
  return lines;
}

export function readAdviceFile(source: Source, setting: Setting): Recommendation[] {
  const lines = adviceLines(source, setting.name);
  const firstRound = lines[0].fields.round === 1 ? 1 : 0;
  return lines.map(({ line = 0, fields }, index) => {
    if (fields.round !== undefined && fields.round !== index + firstRound) {
      throw errorAt(
        source,
        line,
        `expected round ${index + firstRound}, got ${quote(fields.round)}; rounds must come in order, with none left out`,
      );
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
      throw error instanceof InputError
        ? new InputError(error.reason, error.path, `${source.name}, line ${line}`)
        : error;
    }
  });
}
