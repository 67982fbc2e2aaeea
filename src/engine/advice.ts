import type { Advisor, Knob } from "../core/advisor.js";
import { fraction, z } from "../core/params.js";
import type { Fields, MaybePromise } from "../core/plain.js";
import { type Overrides, type ScheduledParams, scheduledParams } from "../core/schedule.js";
import type { AdvisorPlan, Plan } from "./plan.js";

export const CORRUPTION = z.strictObject({
  corruption: fraction().default(0).describe("the chance that a round's advice is replaced by random advice"),
});

const CORRUPTION_KNOB: Knob = { key: "corruption", values: () => [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1] };

/** How many past rounds an advisor or a bidder is shown, unless the scenario says otherwise. */
export const HISTORY_LENGTH = 16;

/** A round, with the changes up to then. It fixes every scheduled number. */
export interface ScheduleTime {
  readonly round: number;
  readonly overrides: Overrides | undefined;
}

export type KnobTurn = "worse" | "better";

/** One of a scenario's advisors, with its schedules. */
export class AdviceSource {
  readonly members: readonly AdviceSource[];
  /** Whether its advice may depend on its lane's past. */
  readonly learns: boolean;
  /** Sets its random streams apart from its members', whose streams are those that they would have alone. */
  readonly streamMark: string;
  private readonly params: ScheduledParams;
  private readonly corruption: ScheduledParams;

  constructor(
    readonly entry: AdvisorPlan,
    private readonly plan: Plan,
  ) {
    const { model, params, corruption, path } = entry;
    this.members = entry.members.map((member) => new AdviceSource(member, plan));
    this.learns = model.learns || this.members.some(({ learns }) => learns);
    this.streamMark = "+".repeat(Math.max(0, ...this.members.map(({ streamMark }) => streamMark.length + 1)));
    this.params = scheduledParams(model.params, params, plan, "advisor", path.join("."));
    this.corruption = scheduledParams(CORRUPTION, { corruption }, plan, "advisor", path.join("."));
  }

  paramsAt({ round, overrides }: ScheduleTime): Fields {
    return this.params.at(round, overrides);
  }

  corruptionAt({ round, overrides }: ScheduleTime): number {
    return Number(this.corruption.at(round, overrides).corruption);
  }

  /** The change that makes the advice one step worse or better. It is empty at the end of the scale. */
  turnKnob(turn: KnobTurn, schedule: ScheduleTime): Overrides {
    if (this.members.length > 0)
      return Object.assign({}, ...this.members.map((member) => member.turnKnob(turn, schedule)));
    const { knob = CORRUPTION_KNOB } = this.entry.model;
    const now = knob === CORRUPTION_KNOB ? this.corruptionAt(schedule) : Number(this.paramsAt(schedule)[knob.key]);
    const values = knob.values(this.plan.instances.setting);
    const next = turn === "worse" ? values.find((value) => value > now) : values.findLast((value) => value < now);
    return next === undefined ? {} : { [[...this.entry.path, knob.key].join(".")]: next };
  }

  createAdvisor(): MaybePromise<Advisor> {
    const { instances } = this.plan;
    return this.entry.model.create({
      params: this.params.at(0),
      greatest: this.params.greatest,
      setting: instances.setting,
      agentsChange: instances.agentsChange === true,
      recorded: this.entry.recorded ?? [],
    });
  }
}
