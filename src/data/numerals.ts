/** Numbers as people write them. */

export type DecimalMark = "." | ",";

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const INFINITE = /^\+?(?:inf|infinity|∞)$/i;
const GROUPED: Record<DecimalMark, RegExp> = {
  ".": /^[-+]?[1-9]\d{0,2}(?:[,\s'’]\d{3})+(?:\.\d*)?$/,
  ",": /^[-+]?[1-9]\d{0,2}(?:[.\s'’]\d{3})+(?:,\d*)?$/,
};

export const withPlainMinus = (text: string): string => text.replace(/[\u2212\u2010-\u2014]/g, "-");

/** The number that `text` spells, or undefined. An empty text is not 0, and neither is one too small to hold. */
export function parseNumeral(text: string, decimal: DecimalMark = "."): number | undefined {
  if (decimal === "." && PLAIN.test(text)) return held(text);
  if (INFINITE.test(text)) return Infinity;
  let plain = withPlainMinus(text);
  if (GROUPED[decimal].test(plain)) plain = plain.replace(decimal === "." ? /[,\s'’]/g : /[.\s'’]/g, "");
  else if (decimal === "," && plain.includes(".")) return undefined;
  if (decimal === ",") plain = plain.replace(",", ".");
  return PLAIN.test(plain) ? held(plain) : undefined;
}

function held(plain: string): number | undefined {
  const value = Number(plain);
  const isLost = !Number.isFinite(value) || (value === 0 && /^[^e]*[1-9]/i.test(plain));
  return isLost ? undefined : value;
}

export const isNumeral = (text: string): boolean => (parseNumeral(text, ".") ?? parseNumeral(text, ",")) !== undefined;

/** What spreadsheets and statistics programs write in place of a value. */
export const isMissingMark = (text: string): boolean => /^(?:|-+|\?|n\/?a|nan|null|none|#[a-z/0]+[!?]?)$/i.test(text);

/**
 * The decimal mark of a file, from the first of its cells that can be read in one way only. Where none can, and the
 * file's delimiter does not settle it either, gives the index of a cell that can be read in two.
 */
export function inferDecimal(cells: readonly string[], delimiter: string): DecimalMark | { ambiguous: number } {
  let ambiguous: number | undefined;
  const usual = delimiter === ";" ? "," : ".";
  for (const [index, cell] of cells.entries()) {
    if (!cell.includes(".") && !cell.includes(",")) continue;
    const withDot = parseNumeral(cell, ".") !== undefined;
    const withComma = parseNumeral(cell, ",") !== undefined;
    if (withDot !== withComma) return withDot ? "." : ",";
    if (withDot && !cell.includes(usual)) ambiguous ??= index;
  }
  return ambiguous === undefined ? usual : { ambiguous };
}
