import type { Advisor, AdvisorModel, PastRound } from "../core/advisor.js";
import { fraction, z } from "../core/params.js";
import type { Random } from "../core/random.js";
import { type LiveParams, liveParams } from "../core/schedule.js";
import type { Recommendation, Setting } from "../core/setting.js";
import type { Instance } from "./instances.js";
import type { Plan } from "./plan.js";

export const CORRUPTION = z.strictObject({
  corruption: fraction().default(0).describe("the chance that a round's advice is replaced by a random outcome"),
});

/** Puts a scenario's advisor to work: moves its schedules, shows it only what it may see, and corrupts its advice. */
export class AdviceSource {
  readonly learns: boolean;
  private readonly model: AdvisorModel;
  private readonly setting: Setting;
  private readonly live: LiveParams;
  private readonly corruption: LiveParams;

  constructor(private readonly plan: Plan) {
    this.model = plan.advisor.model;
    this.setting = plan.instances.setting;
    this.learns = this.model.learns === true;
    this.live = liveParams(this.model.params, plan.advisor.params, plan, "advisor");
    this.corruption = liveParams(CORRUPTION, { corruption: plan.advisor.corruption }, plan, "advisor");
  }

  advance(round: number): void {
    this.live.advance(round);
    this.corruption.advance(round);
  }

  async createAdvisor(): Promise<Advisor> {
    const { params, greatest } = this.live;
    return this.model.create({ params, greatest, setting: this.setting, recorded: this.plan.advisor.recorded ?? [] });
  }

  /** A copy of `advisor` that may be taught imagined rounds. */
  async forkAdvisor(advisor: Advisor, history: readonly PastRound[]): Promise<Advisor> {
    if (advisor.fork) return advisor.fork();
    const copy = await this.createAdvisor();
    for (const past of history) await copy.observe?.(past);
    return copy;
  }

  async ask(
    advisor: Advisor,
    round: number,
    instance: Instance,
    history: readonly PastRound[],
    streamFor: (purpose: string) => Random,
  ): Promise<Recommendation> {
    const seen = this.model.sees?.includes("types") ? instance : { types: [], given: undefined };
    const said = await advisor.advise({
      round,
      history,
      random: streamFor("advice"),
      types: seen.types,
      given: seen.given,
    });
    const chance = Number(this.corruption.params.corruption);
    const random = streamFor("corruption");
    if (chance === 0 || random() >= chance) return said;
    return { advice: this.setting.randomOutcome(random, instance.types), prediction: said.prediction };
  }
}
