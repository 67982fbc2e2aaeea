import type { Change } from "../../core/schedule.js";
import { brief, withCommas } from "../../core/text.js";

/** For a mark on a chart, such as "noise 0.9". */
export const changeLabel = ({ set }: Change): string =>
  Object.entries(set)
    .map(([key, value]) => `${key.split(".").at(-1)} ${brief(value, 3)}`)
    .join(", ");

export function changeText({ round, set }: Change): string {
  const values = Object.entries(set).map(([key, value]) => `${key} = ${brief(value)}`);
  return `${values.join(", ")} from round ${withCommas(round)}`;
}
