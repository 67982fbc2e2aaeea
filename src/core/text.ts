/** A number for people to read: about `digits` significant digits, and a dash where it does not apply. */
export function brief(value: number | null, digits = 4): string {
  if (value === null) return "-";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  const size = Math.abs(value);
  if (size >= 1e7 || (size > 0 && size < 1e-3)) {
    return value
      .toExponential(Math.max(0, digits - 2))
      .replace(/\.?0*e/, "e")
      .replace("e+", "e");
  }
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** A ratio with three decimals, so that a column of them lines up. */
export function briefRatio(value: number | null): string {
  return value !== null && value < 100 ? value.toFixed(3) : brief(value);
}

export const percent = (share: number): string => `${brief(100 * share, 3)}%`;

/** Not toLocaleString, whose first call loads locale data for 25 ms. */
export const withCommas = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ",");

/** A count that may be past the whole numbers that a float holds. */
export const hugeCount = (count: number): string =>
  count < 1e15 ? withCommas(count) : count < Infinity ? brief(count) : "more than 1e308";

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${withCommas(count)} ${count === 1 ? noun : plural}`;
}

/** "a, b and c". */
export function listed(words: readonly (string | number)[]): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`;
}

/** Replaces the characters by which a user's text could steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, "?");
}

/** Such as "2 to 6 agents", or "1 agent" where the ends agree. */
export const countedRange = ([least, most]: readonly [number, number], plural: string): string =>
  least === most ? counted(least, plural.slice(0, -1)) : `${withCommas(least)} to ${withCommas(most)} ${plural}`;

/**
 * Spells out, as JSON would, the characters by which a user's text could steer a terminal. Tabs and line ends stay.
 * JSON keeps its meaning, and texts that differed still differ.
 */
export const escapeControls = (text: string): string =>
  text.replace(
    /(?![\t\n]|\r\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
