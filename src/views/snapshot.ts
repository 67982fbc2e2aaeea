/** One round, cut down to what a screen can show. */
import { toJson } from "../core/json.js";
import { toleranceOf } from "../core/moves.js";
import { indices, isList, listOf } from "../core/plain.js";
import { difference } from "../core/ratio.js";
import type { Setting } from "../core/setting.js";
import { brief } from "../core/text.js";
import type { LaneRound } from "../engine/events.js";
import { type BidderGroup, modelOf } from "../engine/plan.js";

const MOST_AGENTS = 60;
const MOST_POINTS = 600;

export type Spot = readonly [x: number, y: number];

export interface AgentLine {
  readonly agent: number;
  readonly model: string;
  readonly gets: string;
  readonly advised: string;
  readonly best: string;
  readonly value: number;
  readonly advisedValue: number;
  readonly payment: number;
  readonly utility: number;
  readonly lie?: { readonly report: string; readonly gain: number };
}

export interface SiteMap {
  readonly points: readonly Spot[];
  readonly lies: readonly Spot[];
  readonly advice: Spot;
  readonly outcome: Spot;
  readonly optimum: Spot;
}

export interface LaneSnapshot {
  readonly agents: readonly AgentLine[];
  readonly map?: SiteMap;
  readonly figures: Pick<
    LaneRound["measures"],
    "score" | "adviceScore" | "optimum" | "exact" | "ratio" | "quality" | "guarantee"
  >;
}

export interface Snapshot {
  readonly round: number;
  readonly lanes: readonly LaneSnapshot[];
}

export interface RoundRecord {
  readonly round: number;
  readonly types: readonly unknown[];
  readonly optimum: unknown;
  readonly lanes: readonly Pick<LaneRound, "advice" | "reports" | "outcome" | "payments" | "lies" | "measures">[];
}

const asSpot = (point: unknown): Spot => (isList(point) ? [Number(point[0]), Number(point[1])] : [0, 0]);

const briefly = (report: unknown): string =>
  toJson(report)
    .slice(0, 400)
    .replace(/"kind":"[a-z-]+",|"/g, "")
    .replace(/-?\d+\.\d+(?:e-?\d+)?/g, (number) => brief(Number(number), 3))
    .slice(0, 80);

export function snapshotOf(
  setting: Setting,
  groups: readonly BidderGroup[],
  { round, types, optimum, lanes }: RoundRecord,
): Snapshot {
  const shown = Math.min(types.length, MOST_POINTS);
  const tolerance = 1e-4 * toleranceOf(setting.moves, types);
  const isMap = setting.name === "facility-location";
  const points = isMap ? listOf(shown, (at) => asSpot(types[Math.floor((at * types.length) / shown)])) : [];
  return {
    round,
    lanes: lanes.map(({ advice, reports, outcome, payments, lies, measures }) => {
      const gains = new Map(lies.map(({ agent, gain }) => [agent, gain]));
      const listed = indices(Math.min(types.length, MOST_AGENTS));
      const agents = listed.map((agent): AgentLine => {
        const value = setting.value(types[agent], outcome, agent);
        const utility = difference(value, payments[agent]);
        const gain = gains.get(agent);
        const [gets, advised, best] = [outcome, advice, optimum].map((chosen) =>
          setting.shareOf(chosen, agent).slice(0, 60),
        );
        return {
          agent,
          model: modelOf(groups, agent),
          gets,
          advised,
          best,
          value,
          advisedValue: setting.value(types[agent], advice, agent),
          payment: payments[agent],
          utility: Math.abs(utility) > tolerance ? utility : 0,
          ...(gain !== undefined && { lie: { report: briefly(reports[agent]), gain } }),
        };
      });
      if (!isMap) return { agents, figures: measures };
      const claimed = lies.slice(0, MOST_AGENTS).map(({ agent }) => asSpot(reports[agent]));
      const map = { points, lies: claimed, advice: asSpot(advice), outcome: asSpot(outcome), optimum: asSpot(optimum) };
      return { agents, map, figures: measures };
    }),
  };
}
