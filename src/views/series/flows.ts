/** The figures, beside ratios, that are charted over time. */
import { ROUNDING } from "../../core/ratio.js";
import type { History, LaneHistory, Tracked } from "./history.js";

export interface Flow {
  readonly key: Tracked;
  readonly title: string;
  /** What to say in place of a chart that would have nothing in it. */
  readonly absence?: string;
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
  const all: [Flow, boolean][] = [
    [{ key: "welfare", title: "welfare" }, true],
    [{ key: "revenue", title: "payments", absence: "no payments, so utilities equal welfare" }, !isFree],
    [{ key: "utility", title: "utilities" }, !isFree],
    [{ key: "trust", title: "trust parameter" }, history.lanes.some(trustVaries)],
    [
      {
        key: "maxGain",
        title: "largest gain from lying",
        absence: history.episode
          ? "under budgets, lies are not weighed"
          : hasLies
            ? "no lie gained anything"
            : "no gain from lying: nobody lied",
      },
      !isIdle(history, "maxGain"),
    ],
  ];
  return {
    flows: all.flatMap(([flow, isShown]) => (isShown ? [flow] : [])),
    absences: all.flatMap(([{ absence }, isShown]) => (isShown ? [] : (absence ?? []))),
  };
}
