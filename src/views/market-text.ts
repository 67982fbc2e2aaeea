import type { Fields } from "../core/plain.js";
import { counted } from "../core/text.js";
import { valueText } from "./value-text.js";

export interface Market {
  readonly setting: string;
  readonly agents: number;
  /** The setting's sizes and parameters. */
  readonly context: Readonly<Fields>;
}

/** A key such as `slots` counts things, and one such as `lateness` or `radius` does not. */
const isPlural = (key: string): boolean => /^[a-z]+[^saiu]s$/.test(key);

function detailOf([key, value]: [string, unknown]): string[] {
  if (typeof value === "string") return value === "none" ? [] : [value];
  if (typeof value === "number" && Number.isInteger(value) && isPlural(key)) return [counted(value, key.slice(0, -1))];
  return value === undefined ? [] : [`${key} ${valueText(value, 4, 24)}`];
}

export const describeMarket = ({ setting, agents, context }: Market): string =>
  [setting, counted(agents, "agent"), ...Object.entries(context).flatMap(detailOf)].join(", ");
