/** One round, cut down to what a screen can show. */
import { toleranceOf } from "../core/moves.js";
import type { Picture, SettingViews } from "../core/picture.js";
import { indices } from "../core/plain.js";
import { difference } from "../core/ratio.js";
import type { Setting } from "../core/setting.js";
import type { LaneRound } from "../engine/events.js";
import { type BidderGroup, modelOf } from "../engine/plan.js";
import { pictureOf } from "./picture-parts.js";
import { valueText } from "./value-text.js";

const MOST_AGENTS = 60;
const MOST_CHARS = 60;

/** A utility below this share of the tolerance for gains is rounding error, and is shown as 0. */
const NEGLIGIBLE = 1e-4;

export interface AgentLine {
  readonly name: string;
  readonly model: string;
  readonly type: string;
  readonly gets: string;
  readonly value: number;
  readonly payment: number;
  readonly utility: number;
  readonly lie?: { readonly report: string; readonly gain: number };
}

export interface LaneSnapshot {
  readonly agents: readonly AgentLine[];
  readonly picture: Picture;
  readonly figures: LaneRound["measures"];
}

export interface Snapshot {
  readonly round: number;
  /** How many agents the round has. A lane lists only the first of them. */
  readonly agents: number;
  readonly lanes: readonly LaneSnapshot[];
}

export interface RoundRecord {
  readonly round: number;
  readonly types: readonly unknown[];
  readonly optimum: unknown;
  readonly lanes: readonly Pick<LaneRound, "advice" | "reports" | "outcome" | "payments" | "lies" | "measures">[];
}

export function snapshotOf(
  setting: Setting,
  views: SettingViews,
  groups: readonly BidderGroup[],
  { round, types, optimum, lanes }: RoundRecord,
): Snapshot {
  const tolerance = NEGLIGIBLE * toleranceOf(setting.moves, types);
  const listed = indices(Math.min(types.length, MOST_AGENTS));
  const typeTexts = listed.map((agent) => valueText(types[agent], 3, MOST_CHARS));
  return {
    round,
    agents: types.length,
    lanes: lanes.map(({ advice, reports, outcome, payments, lies, measures }) => {
      const gains = new Map(lies.map(({ agent, gain }) => [agent, gain]));
      const agents = listed.map((agent): AgentLine => {
        const value = setting.value(types[agent], outcome, agent);
        const utility = difference(value, payments[agent]);
        const gain = gains.get(agent);
        return {
          name: String(agent),
          model: modelOf(groups, agent),
          type: typeTexts[agent],
          gets: setting.shareOf(outcome, agent).slice(0, MOST_CHARS),
          value,
          payment: payments[agent],
          utility: Math.abs(utility) > tolerance ? utility : 0,
          ...(gain !== undefined && { lie: { report: valueText(reports[agent], 3, MOST_CHARS), gain } }),
        };
      });
      return {
        agents,
        picture: pictureOf(views, { types, reports, advice, outcome, payments, optimum }),
        figures: measures,
      };
    }),
  };
}
