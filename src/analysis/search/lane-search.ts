/** What the audit and the stress search work on: one lane of a scenario, and cases to try it on. */

import { type Assessment, assess } from "../../core/assess.js";
import { evaluate } from "../../core/decide.js";
import type { Decision } from "../../core/decision.js";
import { FatalPluginError, InfeasibleError, InputError, PluginError } from "../../core/errors.js";
import { type Placed, placedIn } from "../../core/instance.js";
import { mayReport } from "../../core/lies.js";
import { stateIn, type WatchedInput } from "../../core/mechanism.js";
import { pick, type Random, randomIndex, seedFor, stream } from "../../core/random.js";
import type { Setting } from "../../core/setting.js";
import type { SizeRanges, Types } from "../../engine/instances.js";
import type { Loaded } from "../../scenario/load.js";
import { nodeBudgetKey } from "../../settings/common.js";
import type { Confinement } from "../domain/confined.js";
import { type Solution, type SolveRequest, solve } from "../solve.js";
import { type Case, type Sample, sizeOf } from "./case.js";
import { type LaneAtSize, laneAtSize } from "./sizes.js";
import type { ReachedStates } from "./states.js";
import { checkUseOfPrediction, checkUseOfSeed, UndeclaredPrediction } from "./undeclared-inputs.js";

/** A call on this many numbers costs twice what a call on none does. */
const NUMBERS_PER_CALL = 30;

/** What it costs to start a process again, or to build an error, in calls. */
const FAILURE_COST = 30;

/** A further draw on one input is quicker than a new case, and counts for this share of a call. */
const DRAW_SHARE = 0.25;

/** A climb estimates the ratio of a mechanism that tosses coins from this many draws, the same ones at every step. */
const CLIMBING_DRAWS = 64;

/** A case's seed is below this, so that it is short to write. Fresh draws take theirs from above. */
const CASE_SEEDS = 1000;

/** A search for an optimum that was cut short costs a call for each this many nodes. */
const NODES_PER_CALL = 20;

export class LaneSearch {
  /** The work done so far. It counts calls and not seconds, so that a search repeats. */
  spent = 0;
  /** Inputs on which the mechanism failed, and that were passed over. */
  skipped = 0;
  /** The first input on which the mechanism's outcome was not feasible. */
  infeasible: (Case & { readonly reports: Types; readonly reason: string }) | undefined;
  /** Whether the mechanism has tossed coins of its own, returned a lottery, or read one of the watched inputs. */
  readonly seen = { coins: false, lottery: false, seed: false, prediction: false };
  /** The least and the most of each size that it has been run on. */
  sizes: SizeRanges = {};
  readonly random: Random;
  /** The first of the scenario's rounds that has the most agents. */
  readonly typical: Sample;
  private readonly confinementOf: ReadonlyMap<Setting, Confinement>;
  private readonly settings = new Map<string, LaneAtSize | undefined>();

  constructor(
    readonly loaded: Loaded,
    readonly lane: Loaded["lanes"][number],
    readonly samples: readonly Sample[],
    /** If the scenario has a domain, which no case then leaves: one for each of its contexts. */
    readonly confinements: readonly Confinement[] = [],
    /** Present if the mechanism has a state. */
    readonly reached?: ReachedStates,
  ) {
    this.confinementOf = new Map(confinements.map((confinement) => [confinement.setting, confinement]));
    this.random = stream(loaded.scenario.seed, "search");
    this.typical = samples.reduce((most, sample) => (sample.types.length > most.types.length ? sample : most));
  }

  /** Whether cases hold a prediction. A process may read one unseen, so it gets one if the scenario's rounds do. */
  get predicts(): boolean {
    const { needsPrediction, isProcess } = this.lane.mechanism;
    return needsPrediction === true || (isProcess === true && this.samples[0].prediction !== undefined);
  }

  get isConfined(): boolean {
    return this.confinements.length > 0;
  }

  /** The setting under a drawn context. Facts that it does not declare are those of one of the scenario's rounds. */
  somewhereIn(setting: Setting): Placed {
    const { samples, random } = this;
    if (setting.contextSpace) return placedIn(setting, setting.contextSpace.draw(random));
    return placedIn(setting, samples[0].context === undefined ? undefined : pick(random, samples).context);
  }

  freshSeed(): number {
    return CASE_SEEDS + randomIndex(this.random, 1e9);
  }

  /** The setting of another size, with the parameters that the lane can have there; nothing if it can have none. */
  sized(agents: number, size: number): LaneAtSize | undefined {
    const key = `${agents} ${size}`;
    if (!this.settings.has(key)) this.settings.set(key, laneAtSize(this, agents, size));
    return this.settings.get(key);
  }

  /** Makes a sample a case for this lane. A prediction is kept only where the mechanism might read it. */
  caseOf({ setting, context, types, advice, prediction }: Sample): Case {
    const { params } = this.lane;
    const choices = this.sized(setting.agents, setting.size)?.choices ?? [params];
    const seed = seedFor(Math.floor(this.random() * 2 ** 32)) % CASE_SEEDS;
    return {
      setting,
      context,
      types,
      advice,
      prediction: this.predicts ? prediction : undefined,
      params: pick(this.random, choices),
      seed,
      ...this.stateFor(setting.agents),
    };
  }

  /** At a size that the scenario's rounds do not have, only the initial state is known to make sense. */
  private stateFor(agents: number): Pick<Case, "state"> {
    const fitting = this.reached?.states.filter((reached) => reached.agents === agents) ?? [];
    return fitting.length > 0 ? { state: pick(this.random, fitting).state } : {};
  }

  costOf(instance: Pick<Case, "setting" | "types">): number {
    return (this.lane.mechanism.effort ?? 1) * (1 + sizeOf(instance) / NUMBERS_PER_CALL);
  }

  private meetSize({ agents, size }: Setting): void {
    const key = this.loaded.entry.definition.size?.key;
    const widened = (name: string, count: number): [number, number] => {
      const [least, most] = this.sizes[name] ?? [count, count];
      return [Math.min(least, count), Math.max(most, count)];
    };
    this.sizes = { agents: widened("agents", agents), ...(key && { [key]: widened(key, size) }) };
  }

  private readonly onRead = (input: WatchedInput): void => {
    this.seen[input] = true;
  };

  private async evaluate(on: Case, profiles: readonly Types[]): Promise<Decision[]> {
    const { mechanism } = this.lane;
    this.meetSize(on.setting);
    const decisions = evaluate(mechanism, profiles, { ...this.unconfined(on), onRead: this.onRead });
    // Failing for want of the prediction is a sign of the same thing.
    return decisions.finally(() => {
      if (this.seen.prediction && !mechanism.needsPrediction) throw new UndeclaredPrediction();
    });
  }

  /** The decision on each profile, or the error with which the mechanism failed on one of them. */
  async attempt(on: Case, profiles: readonly Types[]): Promise<Decision[] | Error> {
    const cost = this.costOf(on);
    this.spent += cost * profiles.length;
    try {
      const decisions = await this.evaluate(on, profiles);
      for (const { draws, lottery } of decisions) {
        if (draws) this.spent += DRAW_SHARE * cost * (draws.length - 1);
        this.seen.coins ||= draws !== undefined;
        this.seen.lottery ||= lottery !== undefined && !draws;
      }
      return decisions;
    } catch (error) {
      if (error instanceof FatalPluginError || !(error instanceof PluginError || error instanceof InputError))
        throw error;
      this.spent += FAILURE_COST * (this.lane.mechanism.effort ?? 1) ** 2;
      return error;
    }
  }

  /** The case in the whole setting, which is what a mechanism is given and judged in. */
  unconfined<C extends Pick<Case, "setting">>(on: C): C {
    const confinement = this.confinementOf.get(on.setting);
    return confinement ? { ...on, setting: confinement.domain.setting } : on;
  }

  /** The decision on each profile; nothing for one that is outside the domain or holds an impossible lie, or on which the mechanism fails. */
  async decisions(on: Case, profiles: readonly Types[]): Promise<(Decision | undefined)[]> {
    const { setting, types } = on;
    const confinement = this.confinementOf.get(setting);
    if (!confinement && !setting.canReport) return this.tryProfiles(on, profiles);
    const isInside = profiles.map(
      (profile) =>
        confinement?.holds(profile, on) !== false &&
        profile.every((report, agent) => mayReport(setting, agent, types[agent], report)),
    );
    const inside = profiles.filter((_, at) => isInside[at]);
    this.spent += profiles.length - inside.length;
    const decisions = (inside.length > 0 ? await this.tryProfiles(on, inside) : []).values();
    return isInside.map((is) => (is ? decisions.next().value : undefined));
  }

  /** The decision on each profile, whoever may have reported it; nothing for one on which the mechanism fails. */
  async tryProfiles(on: Case, profiles: readonly Types[]): Promise<(Decision | undefined)[]> {
    const result = await this.attempt(on, profiles);
    if (!(result instanceof Error)) return result;
    if (profiles.length > 1) {
      const half = profiles.length >> 1;
      return [
        ...(await this.tryProfiles(on, profiles.slice(0, half))),
        ...(await this.tryProfiles(on, profiles.slice(half))),
      ];
    }
    if (result instanceof InfeasibleError)
      this.infeasible ??= { ...on, reports: profiles[0], reason: result.message.split("\n")[0] };
    else this.skipped++;
    return [undefined];
  }

  /** The truthful decision and its measures. */
  async assess(on: Case): Promise<(Assessment & { decision: Decision }) | undefined> {
    const draws = on.draws ?? (this.lane.mechanism.boundsEveryDraw ? 1 : CLIMBING_DRAWS);
    const [decision] = await this.decisions({ ...on, draws }, [on.types]);
    if (!decision) return undefined;
    this.spent += 1 + (on.setting.optimumCost ?? (sizeOf(on) / NUMBERS_PER_CALL) ** 2);
    const best = await on.setting.optimum(on.types);
    // A search that ran to its end took far longer than the instance's size suggests.
    if (!best.exact) this.spent += (on.setting.nodeBudget ?? 0) / NODES_PER_CALL;
    return Object.assign(assess(this.lane.mechanism, this.unconfined(on), on.types, decision, best), { decision });
  }

  /** A mechanism that fails on the scenario's own first round is broken, and is not to pass for sound. */
  async checkItRuns(): Promise<void> {
    const first = this.unconfined(this.caseOf(this.samples[0]));
    try {
      const samples = this.samples.map((sample) => this.unconfined(sample));
      await checkUseOfPrediction(this.lane.mechanism, first, samples);
      await this.evaluate({ ...first, index: 0 }, [first.types]);
      await checkUseOfSeed(this.lane, first, samples, this.loaded.warn);
    } catch (error) {
      throw this.loaded.locate(error);
    }
  }

  solve(request: SolveRequest): Promise<Solution> {
    // The search has given every warning that is due. One small case could only add false ones.
    return solve(request, { warn: () => undefined });
  }

  requestFor(
    { setting, context, state, types, advice, prediction, params, seed, draws }: Case,
    reports?: Types,
  ): SolveRequest {
    const { robustness: _, ...written } = this.lane.written;
    const nodeBudget = nodeBudgetKey.parse(undefined);
    return {
      setting: this.loaded.scenario.setting,
      ...setting.params,
      ...(setting.nodeBudget !== undefined && setting.nodeBudget !== nodeBudget && { nodeBudget: setting.nodeBudget }),
      types,
      ...(context !== undefined && { context }),
      ...(this.reached && { state: stateIn(this.lane.mechanism, { state }) }),
      ...(reports && { reports }),
      advice,
      ...(prediction && { prediction }),
      seed,
      ...(draws !== undefined && { draws }),
      mechanism: { ...written, ...params },
    };
  }
}
