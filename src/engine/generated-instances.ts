import { InputError } from "../core/errors.js";
import type { Generated, GeneratorModel } from "../core/generator.js";
import { placedIn, readContext, readInstance, readRecommendation, readTypes } from "../core/instance.js";
import { fraction, z } from "../core/params.js";
import { andThen, type Fields, isSame, type MaybePromise } from "../core/plain.js";
import { type Random, stream } from "../core/random.js";
import { type Overrides, overridesAt, type RunOutline, scheduledParams } from "../core/schedule.js";
import type { SettingDefinition, Shape } from "../core/setting.js";

import { type Instance, type InstanceSource, ifValid } from "./instances.js";

export const DRIFT = z.strictObject({
  drift: fraction().default(1).describe("each agent's chance of a new type each round"),
});

/** Each agent keeps its type unless it drifts, and the public facts drift like one more agent. */
function drifted(
  before: Instance,
  drift: number,
  random: Random,
  fresh: () => MaybePromise<Instance>,
): MaybePromise<Instance> {
  if (drift === 1) return fresh();
  if (drift === 0) return before;
  const moves = before.types.map(() => random() < drift);
  const movesContext = before.context !== undefined && random() < drift;
  if (!moves.includes(true) && !movesContext) return before;
  return andThen(fresh(), (next) => ({
    ...next,
    types: before.types.map((type, agent) => (moves[agent] ? next.types[agent] : type)),
    context: movesContext ? next.context : before.context,
  }));
}

export interface GeneratorPlan {
  readonly definition: SettingDefinition;
  readonly shape: Shape;
  readonly model: GeneratorModel;
  readonly params: Fields;
  readonly drift: unknown;
}

/** The generator's first instance settles the sizes, since some generators choose their own. */
export async function generatedInstances(
  { definition, shape, model, params, drift }: GeneratorPlan,
  run: RunOutline,
): Promise<InstanceSource> {
  const { seed } = run;
  const [scheduled, scheduledDrift] = [
    scheduledParams(model.params, params, run, "generator", "instances"),
    scheduledParams(DRIFT, { drift }, run, "generator", "instances"),
  ];
  const numbersAt = (round: number, overrides?: Overrides) => ({
    params: scheduled.at(round, overrides),
    drift: Number(scheduledDrift.at(round, overrides).drift),
  });
  let now = numbersAt(0, overridesAt(run.changes ?? [], 0));
  const asked = definition.create(shape);
  const generator = await model.create({ params: now.params, setting: asked, random: stream(seed, "layout") });
  const generate = (round: number) =>
    generator.generate({ round, random: stream(seed, "instance", round), params: now.params });

  const blamed = <V>(round: number, read: () => V): V => {
    try {
      return read();
    } catch (error) {
      throw error instanceof InputError && model.blame ? model.blame(error, round) : error;
    }
  };
  const first = await generate(0);
  const { setting } = blamed(0, () => readInstance(definition, shape.options, { ...asked.params, ...first }));
  const read = (round: number, made: Generated, random = stream(seed, "context", round)): Instance =>
    blamed(round, () => {
      // A setting's parameter of that name comes back in a generator's answer as it was sent.
      const brought = "context" in setting.params ? undefined : made.context;
      const context = brought === undefined ? setting.contextSpace?.draw(random) : readContext(setting, brought);
      const given =
        made.advice === undefined ? undefined : readRecommendation(placedIn(setting, context).setting, made);
      return { setting, types: readTypes(setting, made.types, "types"), context, given };
    });

  let current = read(0, first);
  const advance = (round: number, overrides?: Overrides): MaybePromise<Instance> => {
    const before = now;
    now = numbersAt(round, overrides);
    const fresh = () => andThen(generate(round), (made) => read(round, made));
    if (model.bringsAdvice) return isSame(before.params, now.params) ? current : fresh();
    return andThen(drifted(current, now.drift, stream(seed, "drift", round), fresh), (mixed) => {
      blamed(round, () => setting.checkTypes?.(mixed.types));
      return mixed;
    });
  };

  return {
    setting,
    close: model.close,
    next: (round, overrides) =>
      andThen(round === 0 ? current : advance(round, overrides), (instance) => {
        current = instance;
        return andThen(generator.observe?.({ round, types: instance.types }), () => instance);
      }),
    imagine(present, round, random) {
      if (!model.isPure || model.bringsAdvice) return present;
      const fresh = () =>
        andThen(generator.generate({ round, random, params: now.params }), (made) => read(round, made, random));
      return andThen(drifted(present, now.drift, random, fresh), ({ types, context }) => ({
        ...present,
        ...(context !== present.context && placedIn(setting, context)),
        types: ifValid(setting, types) ?? present.types,
      }));
    },
  };
}
