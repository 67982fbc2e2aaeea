/** JSON and JSON Lines, with errors that name a line. */
import { InputError, messageOf } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { isInlinePlugin, isList, isRecord } from "../core/plain.js";
import { withPlainMinus } from "./numerals.js";
import { countLineEnds, errorAt, type Line, linesOf, type Source } from "./text.js";

export function checkNesting(value: unknown, depth = 0): void {
  if (typeof value !== "object" || value === null || isInlinePlugin(value)) return;
  if (depth >= LIMITS.nesting)
    throw new InputError(`nested deeper than the limit of ${LIMITS.nesting} levels; flatten it`);
  for (const part of isList(value) ? value : Object.values(value)) {
    if (typeof part === "object") checkNesting(part, depth + 1);
  }
}

/** Outside strings: Python's Infinity, a typographic minus, and the spaces that word processors put in. */
function mended(text: string): string {
  return text.replace(/"(?:[^"\\\n]|\\.)*"?|Infinity|[\u2212\u2013\u00a0]/g, (token) =>
    token[0] === '"' ? token : token === "Infinity" ? "1e999999" : token === "\u00a0" ? " " : withPlainMinus(token),
  );
}

function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON.parse(mended(text));
  }
}

/** Where parsing fails. V8 gives a position for some faults, and only a piece of the text for the others. */
function faultPosition(text: string, message: string): number {
  const position = /position (\d+)/.exec(message);
  if (position) return Number(position[1]);
  const piece = /^Unexpected token '.', (\.\.\.)?"(.*)"(?:\.\.\.)? is not/s.exec(message);
  return piece ? Math.max(0, text.indexOf(piece[2])) + (piece[1] ? 10 : 0) : text.trimEnd().length;
}

export function parseJson(source: Source, firstLine = 1): unknown {
  try {
    const value = parseLeniently(source.text);
    checkNesting(value);
    return value;
  } catch (error) {
    if (error instanceof InputError) throw errorAt(source, firstLine, error.reason);
    const message = messageOf(error);
    const line = firstLine + countLineEnds(source.text, faultPosition(source.text, message));
    throw errorAt(
      source,
      line,
      `not valid JSON: ${message.replace(/ in JSON at position.*| is not valid JSON/s, "").replace(/\s+/g, " ")}`,
    );
  }
}

/** One value of a file that holds many. Reading it throws if its own text is bad, which harms no other. */
export interface Entry {
  readonly line: number;
  read(): unknown;
}

function holdsWholeValue(text: string): boolean {
  try {
    return isRecord(parseLeniently(text));
  } catch {
    return false;
  }
}

/** Tells JSON Lines with a bad line from one bad value that is spread over lines. Such a value indents its records. */
function looksLikeLines({ text: whole }: Source, lines: readonly Line[]): boolean {
  if (lines[0].text.startsWith("[") && /[[,]$/.test(lines[0].text)) return false;
  if (/\n\{[^\n]*\S/.test(whole.trimStart())) return true;
  return !/^\{$|,$/.test(lines[0].text) && lines.some(({ text }) => holdsWholeValue(text) || /^\[.*\]$/.test(text));
}

/** The line on which each record of a top-level list opens. */
function recordLines(text: string): number[] {
  const lines: number[] = [];
  let [line, depth] = [1, 0];
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|[{}\n]/g)) {
    if (token === "\n") line++;
    else if (token === "}") depth--;
    else if (token === "{" && depth++ === 0) lines.push(line);
  }
  return lines;
}

/** The values of a JSON Lines file, the records of a JSON list, or the single value of any other JSON file. */
export function jsonEntries(source: Source): Entry[] {
  const lines = linesOf(source);
  if (lines.length === 0) return [];
  try {
    const whole = parseJson(source);
    if (!isList(whole) || whole.length === 0 || !whole.every(isRecord))
      return [{ line: lines[0].line, read: () => whole }];
    const starts = recordLines(source.text);
    return whole.map((record, index) => ({ line: starts[index], read: () => record }));
  } catch (error) {
    if (!looksLikeLines(source, lines)) return [{ line: lines[0].line, read: () => rethrow(error) }];
    return lines.map(({ line, text }) => ({ line, read: () => parseJson({ name: source.name, text }, line) }));
  }
}

function rethrow(error: unknown): never {
  throw error;
}
