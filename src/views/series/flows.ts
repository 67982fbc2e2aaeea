/** The figures, beside ratios, that are charted over time. */

import { ROUNDING } from "../../core/ratio.js";
import { applicable } from "../text/text-table.js";
import type { History, LaneHistory, Tracked } from "./history.js";

export interface Flow {
  readonly key: Tracked;
  readonly title: string;
}

export const isIdle = ({ lanes }: History, key: Tracked): boolean =>
  lanes.every(({ series }) => series[key].every(({ sum, peak, count }) => count === 0 || (sum === 0 && peak === 0)));

export function trustVaries(lane: LaneHistory): boolean {
  const { peak, finiteMean } = lane.overall("trust");
  return finiteMean !== null && peak - finiteMean > ROUNDING * Math.abs(peak);
}

/** The figures that are worth a chart, and a few words for those that are not. */
export function flowsOf(history: History): { flows: Flow[]; absences: string[] } {
  const isFree = isIdle(history, "revenue");
  const hasLies = history.lanes.some(({ deviators }) => deviators > 0);
  const hasGains = !isIdle(history, "maxGain");
  const flows: (Flow | false)[] = [
    { key: "welfare", title: "welfare" },
    !isFree && { key: "revenue", title: "payments" },
    !isFree && { key: "utility", title: "utilities" },
    history.lanes.some(trustVaries) && { key: "trust", title: "trust parameter" },
    hasGains && { key: "maxGain", title: "largest gain from lying" },
  ];
  const withoutGains = hasLies ? "no lie gained anything" : "no gain from lying: nobody lied";
  return {
    flows: flows.filter((flow) => flow !== false),
    absences: applicable([
      isFree && "no payments, so utilities equal welfare",
      !hasGains && (history.episode ? "under budgets, lies are not weighed" : withoutGains),
    ]),
  };
}
