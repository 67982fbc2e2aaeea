import type { Decision } from "../../core/decision.js";
import { utilityOf } from "../../core/decision.js";
import { toleranceOf } from "../../core/moves.js";
import { minOf } from "../../core/plain.js";
import { difference } from "../../core/ratio.js";
import type { Case, Types } from "../search/lane-search.js";

/** A case, the reports made in it, and the agents whom it is about. */
export interface Evidence {
  readonly on: Case;
  readonly reports: Types;
  readonly agents: readonly number[];
  /** Present if the fault is in a mean over draws, which the seed and the draws of the case confirm. */
  readonly standardError?: number;
}

/** A gain counts once it passes this many tolerances of the types, and this share of one of the reports. */
const TOLERANCES = 10;
const REPORT_SHARE = 1e-3;

/** An extreme report brings rounding error of its own size into a mechanism's sums. */
export function alarmLevel({ setting: { moves }, types }: Case, reports: Types): number {
  return TOLERANCES * toleranceOf(moves, types) + (reports === types ? 0 : REPORT_SHARE * toleranceOf(moves, reports));
}

/** What the coalition's least fortunate member gains. */
export function leastGain(
  { setting, types }: Case,
  agents: readonly number[],
  truthful: Decision,
  decision: Decision,
): number {
  return minOf(
    agents.map((agent) =>
      difference(utilityOf(setting, types[agent], agent, decision), utilityOf(setting, types[agent], agent, truthful)),
    ),
  );
}
