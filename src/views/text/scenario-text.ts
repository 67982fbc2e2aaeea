/** A scenario's market and its changes, in a few words. */

import type { Fields } from "../../core/plain.js";
import type { Change } from "../../core/schedule.js";
import { brief, counted, countedRange, withCommas } from "../../core/text.js";
import type { SizeRanges } from "../../engine/instances.js";
import { valueText } from "./value-text.js";

export interface Market {
  readonly setting: string;
  readonly agents: number;
  readonly sizeRanges?: SizeRanges | undefined;
  /** The setting's sizes and parameters. */
  readonly params: Readonly<Fields>;
}

/** A key such as `slots` counts things, and one such as `lateness` or `radius` does not. */
const isPlural = (key: string): boolean => /^[a-z]+[^saiu]s$/.test(key);

function detailOf([key, value]: [string, unknown]): string[] {
  if (typeof value === "string") return value === "none" ? [] : [value];
  if (typeof value === "number" && Number.isInteger(value) && isPlural(key)) return [counted(value, key.slice(0, -1))];
  return value === undefined ? [] : [`${key} ${valueText(value, 4, 24)}`];
}

export function describeMarket({ setting, agents, params, sizeRanges = {} }: Market): string {
  const details = Object.entries({ agents, ...params }).flatMap(([key, value]) =>
    Object.hasOwn(sizeRanges, key) ? [countedRange(sizeRanges[key], key)] : detailOf([key, value]),
  );
  return [setting, ...details].join(", ");
}

/** A mark names up to this many numbers, and counts them if there are more. */
const MOST_MARKED = 2;

/** For a mark on a chart, such as "noise 0.9". A number of one of the listed `advisors` goes by that one's label. */
export function changeLabel({ set }: Change, advisors: readonly string[] = []): string {
  const changed = Object.entries(set).map(([key, value]) => {
    const path = key.split(".");
    const owner = path[0] === "advisors" && advisors.length > 1 ? advisors[Number(path[1])] : undefined;
    return `${owner === undefined ? "" : `${owner}: `}${path.at(-1)} ${brief(value, 3)}`;
  });
  const texts = [...new Set(changed)];
  return texts.length > MOST_MARKED ? counted(changed.length, "change") : texts.join(", ");
}

/** It spells out the first `most` numbers. */
export function changeText({ round, set }: Change, most = Infinity): string {
  const values = Object.entries(set).map(([key, value]) => `${key} = ${brief(value)}`);
  const more = values.length > most ? ` and ${values.length - most} more` : "";
  return `${values.slice(0, most).join(", ")}${more} from round ${withCommas(round)}`;
}
