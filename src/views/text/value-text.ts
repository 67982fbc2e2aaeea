/** Types, outcomes and advice as short text, whatever their setting. */

import type { Decision } from "../../core/decision.js";
import { groupBy } from "../../core/groups.js";
import type { Names, SettingViews } from "../../core/picture.js";
import { isList, isRecord, sum } from "../../core/plain.js";
import { brief, briefRatio, percent } from "../../core/text.js";

const cutTo = (most: number, text: string): string => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** Gives up on a long list once the text is longer than `most`. */
export const valueText = (value: unknown, digits = 4, most = 80): string =>
  cutTo(most, textOf(value, digits, most, true));

/** A type in its setting's own words, where it has any. */
export function typeText(
  { describeType }: SettingViews,
  type: unknown,
  { digits, most, names }: { digits: number; most: number; names?: Names | undefined },
): string {
  if (!describeType) return valueText(type, digits, most);
  return cutTo(
    most,
    describeType(type, (number) => brief(number, digits), names),
  );
}

function textOf(value: unknown, digits: number, most: number, isOutermost = false): string {
  if (typeof value === "number") return brief(value, digits);
  if (value === null || value === undefined) return "none";
  if (!isList(value) && !isRecord(value)) return String(value);
  const parts: string[] = [];
  let length = 0;
  for (const [key, part] of isList(value) ? value.entries() : Object.entries(value)) {
    if (length > most) break;
    const text = `${typeof key === "string" ? `${key} ` : ""}${textOf(part, digits, most - length)}`;
    parts.push(text);
    length += text.length + 2;
  }
  const joined = parts.join(", ");
  return isList(value) ? `[${joined}]` : isOutermost ? joined : `(${joined})`;
}

const DIGITS = [4, 6, 8, 10, 12, 17];

/** The fewest digits at which every pair that differs also looks different. */
export function digitsToTellApart(pairs: readonly (readonly [unknown, unknown])[]): number {
  const differing = (digits: number): number =>
    pairs.filter(([a, b]) => valueText(a, digits, Infinity) !== valueText(b, digits, Infinity)).length;
  const all = differing(DIGITS[DIGITS.length - 1]);
  return DIGITS.find((digits) => differing(digits) === all) ?? DIGITS[0];
}

const MOST_LISTED = 4;

/** Describes an outcome. A lottery gives each distinct description with its chance, the likeliest first. */
export function chancesText({ outcome, lottery }: Decision, describe: (outcome: unknown) => string): string {
  if (!lottery) return describe(outcome);
  const chances = groupBy(lottery, (branch) => describe(branch.outcome))
    .map(([text, branches]) => ({ text, chance: sum(branches.map(({ probability }) => probability)) }))
    .sort((a, b) => b.chance - a.chance);
  if (chances.length === 1) return chances[0].text;
  const listed = chances.slice(0, MOST_LISTED).map(({ text, chance }) => `${text} (${percent(chance)})`);
  return `${listed.join(" or ")}${chances.length > MOST_LISTED ? " or …" : ""}`;
}

/** A ratio, marked where it rests on an optimum that was cut short. */
export const markedRatio = (ratio: number | null, isInexact: boolean): string =>
  `${isInexact && ratio !== null ? "≥" : ""}${briefRatio(ratio)}`;
