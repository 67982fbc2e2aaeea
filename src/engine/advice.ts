import { adviceRulesOf } from "../core/advice.js";
import type { Advisor, Knob, PastRound } from "../core/advisor.js";
import { fraction, z } from "../core/params.js";
import type { Fields } from "../core/plain.js";
import type { Random } from "../core/random.js";
import { type Overrides, type ScheduledParams, scheduledParams } from "../core/schedule.js";
import type { Recommendation } from "../core/setting.js";
import type { Instance } from "./instances.js";
import type { Plan } from "./plan.js";

export const CORRUPTION = z.strictObject({
  corruption: fraction().default(0).describe("the chance that a round's advice is replaced by random advice"),
});

const CORRUPTION_KNOB: Knob = { key: "corruption", values: () => [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1] };

/** How many past rounds an advisor or a bidder is shown, unless the scenario says otherwise. */
export const HISTORY_LENGTH = 16;

/** The advisor's numbers in one round. */
export interface AdvisorSettings {
  readonly params: Fields;
  readonly corruption: number;
}

export interface AdviceQuestion {
  readonly round: number;
  readonly instance: Instance;
  readonly settings: AdvisorSettings;
  readonly history: readonly PastRound[];
  streamFor(purpose: string): Random;
}

export type KnobTurn = "worse" | "better";

/** Puts a scenario's advisor to work: follows its schedules, shows it only what it may see, and corrupts its advice. */
export class AdviceSource {
  readonly learns: boolean;
  readonly historyLength: number;
  private readonly params: ScheduledParams;
  private readonly corruption: ScheduledParams;

  constructor(private readonly plan: Plan) {
    const { model, params, corruption, historyLength } = plan.advisor;
    this.learns = model.learns === true;
    this.historyLength = historyLength ?? HISTORY_LENGTH;
    this.params = scheduledParams(model.params, params, plan, "advisor");
    this.corruption = scheduledParams(CORRUPTION, { corruption }, plan, "advisor");
  }

  settingsAt(round: number, overrides?: Overrides): AdvisorSettings {
    return {
      params: this.params.at(round, overrides),
      corruption: Number(this.corruption.at(round, overrides).corruption),
    };
  }

  /** The change that makes the advice one step worse or better. It is empty at the end of the scale. */
  turnKnob(turn: KnobTurn, { params, corruption }: AdvisorSettings): Overrides {
    const { knob = CORRUPTION_KNOB } = this.plan.advisor.model;
    const now = knob === CORRUPTION_KNOB ? corruption : Number(params[knob.key]);
    const values = knob.values(this.plan.instances.setting);
    const next = turn === "worse" ? values.find((value) => value > now) : values.findLast((value) => value < now);
    return next === undefined ? {} : { [`advisor.${knob.key}`]: next };
  }

  async createAdvisor(): Promise<Advisor> {
    const { advisor, instances } = this.plan;
    return advisor.model.create({
      params: this.params.at(0),
      greatest: this.params.greatest,
      setting: instances.setting,
      agentsChange: instances.agentsChange === true,
      recorded: advisor.recorded ?? [],
    });
  }

  /** A copy of `advisor` that may be taught imagined rounds. */
  async forkAdvisor(advisor: Advisor, { history, settings, instance }: AdviceQuestion): Promise<Advisor> {
    if (advisor.fork) return advisor.fork();
    const copy = await this.createAdvisor();
    for (const past of history) await copy.observe?.(past, { params: settings.params, setting: instance.setting });
    return copy;
  }

  async ask(
    advisor: Advisor,
    { round, instance, settings, history, streamFor }: AdviceQuestion,
  ): Promise<Recommendation> {
    const { setting, period, context } = instance;
    const seen = this.plan.advisor.model.sees?.includes("types") ? instance : { types: [], given: undefined };
    const said = await advisor.advise({
      round,
      period,
      context,
      setting,
      params: settings.params,
      history,
      random: streamFor("advice"),
      types: seen.types,
      given: seen.given,
    });
    const random = streamFor("corruption");
    if (settings.corruption === 0 || random() >= settings.corruption) return said;
    return { advice: adviceRulesOf(setting).random(random, instance.types), prediction: said.prediction };
  }
}
