import type { AdvisorModel } from "../core/advisor.js";
import type { BidderModel } from "../core/bidder.js";
import type { Path } from "../core/errors.js";
import type { Mechanism } from "../core/mechanism.js";
import type { Fields } from "../core/plain.js";
import type { Change } from "../core/schedule.js";
import type { Recommendation } from "../core/setting.js";
import type { Warn } from "../core/warnings.js";
import type { Episodes } from "./episodes.js";
import type { InstanceSource } from "./instances.js";

export interface LanePlan {
  readonly label: string;
  readonly mechanism: Mechanism;
  /** With adaptive trust, the trust parameter here is only the first of its grid. */
  readonly params: Fields;
  /** The values among which adaptive trust chooses. */
  readonly trustGrid?: readonly number[] | undefined;
}

/** A mechanism with one of the plan's advisors. */
export interface AdvisedLane extends LanePlan {
  /** Its position in the plan's `advisors`. */
  readonly advisor: number;
  /** That advisor's label, in a scenario that lists `advisors`. */
  readonly advisorLabel?: string | undefined;
}

export interface BidderPlan {
  readonly model: BidderModel;
  readonly label?: string | undefined;
  readonly params: Fields;
  readonly count: number;
}

export interface AdvisorPlan {
  readonly model: AdvisorModel;
  readonly label: string;
  /** Where it stands in the scenario, such as `["advisors", 1]`. */
  readonly path: Path;
  /** The advisors among which it chooses. */
  readonly members: readonly AdvisorPlan[];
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
  readonly advisors: readonly AdvisorPlan[];
  /** Present if there are budgets. */
  readonly episodes?: Episodes | undefined;
  readonly bidders: readonly BidderPlan[];
  readonly lanes: readonly AdvisedLane[];
  readonly warn: Warn;
}

/** These advisors, and all among which they choose. */
export const withMembers = <A extends { readonly members: readonly A[] }>(advisors: readonly A[]): A[] =>
  advisors.flatMap((advisor) => [advisor, ...withMembers(advisor.members)]);

/** Ends the processes that a plan's plug-ins hold. */
export async function closePlan({ instances, advisors, bidders, lanes }: Plan): Promise<void> {
  const models = [...withMembers(advisors), ...bidders].map(({ model }) => model);
  const parts = new Set([instances, ...models, ...lanes.map(({ mechanism }) => mechanism)]);
  await Promise.all([...parts].map((part) => part.close?.()));
}

/** Consecutive agents that use one bidder model. */
export interface BidderGroup {
  readonly model: string;
  readonly label?: string;
  readonly count: number;
}

export const bidderGroupsOf = ({ bidders }: Plan): BidderGroup[] =>
  bidders.map(({ model, label, count }) => ({ model: model.name, ...(label !== undefined && { label }), count }));

export function modelOf(bidders: readonly BidderGroup[], agent: number): string {
  let end = 0;
  for (const { model, count } of bidders) {
    end += count;
    if (agent < end) return model;
  }
  return "truthful";
}
