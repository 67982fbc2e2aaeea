/** One round, cut down to what a screen can show. */

import type { Picture, SettingViews } from "../../core/picture.js";
import { indices, maxOf } from "../../core/plain.js";
import { difference } from "../../core/ratio.js";
import type { Setting } from "../../core/setting.js";
import { CARRIED_ROUNDING, magnitudeOf } from "../../core/tolerance.js";
import type { LaneRound, RoundEvent } from "../../engine/events.js";
import type { BidderGroup } from "../../engine/plan.js";
import { groupNameOf } from "../../results/accounts.js";
import { agentName } from "../../settings/pictures.js";
import { chancesText, typeText, valueText } from "../text/value-text.js";
import { pictureOf } from "./picture-parts.js";

const MOST_AGENTS = 60;
const MOST_CHARS = 100;

/** Describing every agent under every branch of a larger lottery would hold up the run. */
const MOST_BRANCHES = 200;

export interface AgentLine {
  readonly name: string;
  /** The label of its group, or else its model. */
  readonly model: string;
  readonly type: string;
  readonly gets: string;
  readonly value: number;
  readonly payment: number;
  readonly utility: number;
  /** Under budgets a lie is not weighed, and its gain is null. */
  readonly lie?: { readonly report: string; readonly gain: number | null };
  /** Its report, where it told as much of the truth as its budget allowed. */
  readonly capped?: string;
  readonly budgetLeft?: number | undefined;
}

export interface LaneSnapshot {
  readonly agents: readonly AgentLine[];
  readonly picture: Picture;
  readonly figures: LaneRound["measures"];
  /** The number of outcomes in the lottery, if there is one. */
  readonly branches: number | undefined;
  readonly isSampled: boolean;
  /** Whether a budget capped a report. */
  readonly hasCaps: boolean;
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
    const { advice, reports, outcome, payments, values, lies, measures, liars = [], budgetsLeft } = lane;
    const lottery = lane.lottery && lane.lottery.length <= MOST_BRANCHES ? lane.lottery : undefined;
    const decision = { outcome, payments, lottery };
    const gains = new Map<number, number | null>(liars.map((agent) => [agent, null]));
    for (const { agent, gain } of lies) gains.set(agent, gain);
    const isCapped = (agent: number): boolean =>
      budgetsLeft !== undefined && !gains.has(agent) && reports[agent] !== types[agent];
    const hasCaps = budgetsLeft?.some((_, agent) => isCapped(agent)) === true;
    const picture = pictureOf(views, { ...decision, types, context, reports, advice, optimum, names });
    const lie = liars.length > 0 ? "lie or capped report" : "capped report";
    const shown = listed.map((agent) => values?.[agent] ?? setting?.value(types[agent], outcome, agent) ?? 0);
    const tolerance = CARRIED_ROUNDING * maxOf(shown.map(magnitudeOf));
    const cleaned = (figure: number): number => (Math.abs(figure) > tolerance ? figure : 0);
    const agents = listed.map((agent): AgentLine => {
      const value = shown[agent];
      const gain = gains.get(agent);
      return {
        name: agentName(names, agent),
        model: groupNameOf(groups, agent),
        type: typeTexts[agent],
        gets: chancesText(decision, (one) => setting?.shareOf(one, agent, names?.parts) ?? "").slice(0, MOST_CHARS),
        value: cleaned(value),
        payment: payments[agent],
        utility: cleaned(difference(value, payments[agent])),
        ...(gain !== undefined && { lie: { report: describe(reports[agent]), gain } }),
        ...(isCapped(agent) && { capped: describe(reports[agent]) }),
        budgetLeft: budgetsLeft?.[agent],
      };
    });
    return {
      agents,
      picture: hasCaps && !("table" in picture) ? { ...picture, legend: { lie, ...picture.legend } } : picture,
      hasCaps,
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
