/** Numbers as people write them. */

export type DecimalMark = "." | ",";

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const INFINITE = /^\+?(?:inf|infinity|∞)$/i;
const GROUPED: Record<DecimalMark, RegExp> = {
  ".": /^[-+]?[1-9]\d{0,2}(?:[,\s'’]\d{3})+(?:\.\d*)?$/,
  ",": /^[-+]?[1-9]\d{0,2}(?:[.\s'’]\d{3})+(?:,\d*)?$/,
};

export const CURRENCY_SIGNS = [..."$€£¥₹₩₽₺₪"];
const SIGN = `[${CURRENCY_SIGNS.join("")}]`;
const CURRENCY = new RegExp(`^${SIGN}\\s?|\\s?${SIGN}$`);

export const currencyOf = (text: string): string | undefined => CURRENCY.exec(text)?.[0].trim();

export const withPlainMinus = (text: string): string => text.replace(/[\u2212\u2010-\u2014]/g, "-");

/** The number that `text` spells, or undefined. An empty text is not 0, and neither is one too small to hold. */
export function parseNumeral(text: string, decimal: DecimalMark = "."): number | undefined {
  if (decimal === "." && PLAIN.test(text)) return held(text);
  if (INFINITE.test(text)) return Infinity;
  let plain = withPlainMinus(text).replace(CURRENCY, "");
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

/** The decimal mark that a cell must have, "either" if it can be read with both, and nothing if it has none. */
export function decimalMarkOf(cell: string): DecimalMark | "either" | undefined {
  if (!cell.includes(".") && !cell.includes(",")) return undefined;
  const [withDot, withComma] = [parseNumeral(cell, ".") !== undefined, parseNumeral(cell, ",") !== undefined];
  return withDot && withComma ? "either" : withDot ? "." : withComma ? "," : undefined;
}
