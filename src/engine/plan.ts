import type { AdvisorModel } from "../core/advisor.js";
import type { BidderModel } from "../core/bidder.js";
import type { Mechanism } from "../core/mechanism.js";
import type { Fields } from "../core/plain.js";
import type { Change } from "../core/schedule.js";
import type { Recommendation } from "../core/setting.js";
import type { Warn } from "../core/warnings.js";
import type { InstanceSource } from "./instances.js";

export interface LanePlan {
  readonly label: string;
  readonly mechanism: Mechanism;
  /** With adaptive trust, the trust parameter here is only the first of its grid. */
  readonly params: Fields;
  /** The values among which adaptive trust chooses. */
  readonly trustGrid?: readonly number[] | undefined;
}

export interface BidderPlan {
  readonly model: BidderModel;
  readonly params: Fields;
  readonly count: number;
}

export interface AdvisorPlan {
  readonly model: AdvisorModel;
  /** Numbers here may be schedules. */
  readonly params: Fields;
  /** A number or a schedule. */
  readonly corruption: unknown;
  /** How many past rounds it is shown. */
  readonly historyLength?: number | undefined;
  readonly recorded?: readonly Recommendation[] | undefined;
}

/** A scenario as parts that are ready to run: names resolved, files read, parameters checked. */
export interface Plan {
  readonly seed: number;
  readonly rounds: number;
  readonly draws: number;
  /** In the order of their rounds. */
  readonly changes: readonly Change[];
  readonly instances: InstanceSource;
  readonly advisor: AdvisorPlan;
  readonly bidders: readonly BidderPlan[];
  readonly lanes: readonly LanePlan[];
  readonly warn: Warn;
}

/** Ends the processes that a plan's plug-ins hold. */
export async function closePlan({ instances, advisor, bidders, lanes }: Plan): Promise<void> {
  const parts = [
    instances,
    advisor.model,
    ...bidders.map(({ model }) => model),
    ...lanes.map(({ mechanism }) => mechanism),
  ];
  await Promise.all(parts.map((part) => part.close?.()));
}

/** So many agents in a row, played by the model of this name. */
export interface BidderGroup {
  readonly model: string;
  readonly count: number;
}

export const bidderGroupsOf = ({ bidders }: Plan): BidderGroup[] =>
  bidders.map(({ model, count }) => ({ model: model.name, count }));

export function modelOf(bidders: readonly BidderGroup[], agent: number): string {
  let end = 0;
  for (const { model, count } of bidders) {
    end += count;
    if (agent < end) return model;
  }
  return "truthful";
}
