/** The benchmark formats are lines of words set apart by spaces. */
import { InputError, quote } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { parseNumeral } from "./numerals.js";
import { errorIn, linesOf, type Source } from "./text.js";

export class WordLine {
  readonly words: readonly string[];

  constructor(
    private readonly source: Source,
    readonly line: number,
    text: string,
  ) {
    this.words = text.split(/\s+/);
  }

  error(reason: string, at?: number): InputError {
    return errorIn(`${this.source.name}, line ${this.line}${at === undefined ? "" : `, column ${at + 1}`}`, reason);
  }

  /** A number of at least 0. A comma is a decimal mark only where it cannot be setting off thousands. */
  amount(at: number, noun: string, most: number = LIMITS.magnitude): number {
    const word = this.words[at] ?? "";
    const hasComma = word.includes(",");
    const isAmbiguous = hasComma && parseNumeral(word, ".") !== undefined;
    const value = isAmbiguous ? undefined : parseNumeral(word, hasComma ? "," : ".");
    if (value !== undefined && value >= 0 && value <= most) return value;
    const hint = isAmbiguous ? "; write it without the comma, with a point for decimals" : "";
    throw this.error(`expected ${noun} of at least 0, got ${quote(this.words[at])}${hint}`, at);
  }

  whole(at: number, noun: string, least: number, most: number): number {
    const value = /^\+?\d+$/.test(this.words[at] ?? "") ? Number(this.words[at]) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw this.error(`expected ${noun} from ${least} to ${most}, got ${quote(this.words[at])}`, at);
  }
}

/** Reads each line of a format that is no table. A bad one is an error, unless `skipInvalid` drops it. */
export function readValid<L, V>(lines: readonly L[], skipInvalid: boolean | undefined, read: (line: L) => V): V[] {
  return lines.flatMap((line) => {
    try {
      return [read(line)];
    } catch (error) {
      if (skipInvalid && error instanceof InputError) return [];
      throw error;
    }
  });
}

export const wordLinesOf = (source: Source): WordLine[] =>
  linesOf(source).map(({ line, text }) => new WordLine(source, line, text));

/** The first few lines, which are enough to tell a format by. */
export const openingOf = ({ name, text }: Source): WordLine[] => wordLinesOf({ name, text: text.slice(0, 4000) });
