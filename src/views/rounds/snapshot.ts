/** One round, cut down to what a screen can show. */

import type { Picture, SettingViews } from "../../core/picture.js";
import { indices, maxOf } from "../../core/plain.js";
import { difference } from "../../core/ratio.js";
import type { Setting } from "../../core/setting.js";
import { CARRIED_ROUNDING, magnitudeOf } from "../../core/tolerance.js";
import type { LaneRound, RoundEvent } from "../../engine/events.js";
import { type BidderGroup, modelOf } from "../../engine/plan.js";
import { agentName } from "../../settings/pictures.js";
import { chancesText, typeText, valueText } from "../text/value-text.js";
import { pictureOf } from "./picture-parts.js";

const MOST_AGENTS = 60;
const MOST_CHARS = 100;

/** Describing every agent under every branch of a larger lottery would hold up the run. */
const MOST_BRANCHES = 200;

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
  /** The number of outcomes in the lottery, if there is one. */
  readonly branches: number | undefined;
  readonly isSampled: boolean;
}

export interface Snapshot {
  readonly round: number;
  readonly period: string | undefined;
  /** The public facts, if the round has any. */
  readonly context: string | undefined;
  /** How many agents the round has. A lane lists only the first of them. */
  readonly agents: number;
  readonly lanes: readonly LaneSnapshot[];
}

/** A round as it is played, or as the trace holds it. The trace has `values` only where they cannot be worked out. */
export interface RoundRecord extends Pick<RoundEvent, "round" | "types" | "context" | "optimum" | "period" | "names"> {
  readonly lanes: readonly (Omit<LaneRound, "values"> & Partial<Pick<LaneRound, "values">>)[];
}

/** A replay has no `setting` for a plug-in, since it runs no user's code. */
export function snapshotOf(
  setting: Setting | undefined,
  views: SettingViews,
  groups: readonly BidderGroup[],
  { round, period, types, context, optimum, lanes, names }: RoundRecord,
): Snapshot {
  const describe = (type: unknown): string => typeText(views, type, { digits: 3, most: MOST_CHARS, names });
  const listed = indices(Math.min(types.length, MOST_AGENTS));
  const typeTexts = listed.map((agent) => describe(types[agent]));

  const laneOf = (lane: RoundRecord["lanes"][number]): LaneSnapshot => {
    const { advice, reports, outcome, payments, values, lies, measures } = lane;
    const lottery = lane.lottery && lane.lottery.length <= MOST_BRANCHES ? lane.lottery : undefined;
    const decision = { outcome, payments, lottery };
    const gains = new Map(lies.map(({ agent, gain }) => [agent, gain]));
    const shown = listed.map((agent) => values?.[agent] ?? setting?.value(types[agent], outcome, agent) ?? 0);
    const tolerance = CARRIED_ROUNDING * maxOf(shown.map(magnitudeOf));
    const cleaned = (figure: number): number => (Math.abs(figure) > tolerance ? figure : 0);
    const agents = listed.map((agent): AgentLine => {
      const value = shown[agent];
      const gain = gains.get(agent);
      return {
        name: agentName(names, agent),
        model: modelOf(groups, agent),
        type: typeTexts[agent],
        gets: chancesText(decision, (one) => setting?.shareOf(one, agent, names?.parts) ?? "").slice(0, MOST_CHARS),
        value: cleaned(value),
        payment: payments[agent],
        utility: cleaned(difference(value, payments[agent])),
        ...(gain !== undefined && { lie: { report: describe(reports[agent]), gain } }),
      };
    });
    return {
      agents,
      picture: pictureOf(views, { ...decision, types, context, reports, advice, optimum, names }),
      figures: measures,
      branches: lane.lottery?.length,
      isSampled: lane.sampled === true || (lane.lottery !== undefined && !lottery),
    };
  };
  return {
    round,
    period,
    context: context === undefined ? undefined : valueText(context, 3, MOST_CHARS),
    agents: types.length,
    lanes: lanes.map(laneOf),
  };
}
