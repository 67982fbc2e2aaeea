import { InputError } from "../core/errors.js";
import type { Generated, GeneratorModel } from "../core/generator.js";
import { fraction, z } from "../core/params.js";
import { andThen, type Fields, isSame, type MaybePromise } from "../core/plain.js";
import { type Random, stream } from "../core/random.js";
import { type Overrides, overridesAt, type RunOutline, scheduledParams } from "../core/schedule.js";
import { readInstance, readRecommendation, readTypes, type SettingDefinition, type Shape } from "../core/setting.js";

import { type Instance, type InstanceSource, ifValid, type Types } from "./instances.js";

export const DRIFT = z.strictObject({
  drift: fraction().default(1).describe("each agent's chance of a new type each round"),
});

function drifted(before: Types, drift: number, random: Random, fresh: () => MaybePromise<Types>): MaybePromise<Types> {
  if (drift === 1) return fresh();
  if (drift === 0) return before;
  const moves = before.map(() => random() < drift);
  if (!moves.includes(true)) return before;
  return andThen(fresh(), (types) => before.map((type, agent) => (moves[agent] ? types[agent] : type)));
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
    scheduledParams(model.params, params, run, "generator"),
    scheduledParams(DRIFT, { drift }, run, "generator"),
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
  const { setting } = blamed(0, () => readInstance(definition, shape.options, { ...asked.context, ...first }));
  const read = (round: number, made: Generated): Instance =>
    blamed(round, () => ({
      setting,
      types: readTypes(setting, made.types, "types"),
      given: made.advice === undefined ? undefined : readRecommendation(setting, made),
    }));

  let current = read(0, first);
  const advance = (round: number, overrides?: Overrides): MaybePromise<Instance> => {
    const before = now;
    now = numbersAt(round, overrides);
    if (model.bringsAdvice)
      return isSame(before.params, now.params) ? current : andThen(generate(round), (made) => read(round, made));
    let { given } = current;
    const fresh = () =>
      andThen(generate(round), (made) => {
        const instance = read(round, made);
        given = instance.given;
        return instance.types;
      });
    const types = drifted(current.types, now.drift, stream(seed, "drift", round), fresh);
    return andThen(types, (mixed) => {
      blamed(round, () => setting.checkTypes?.(mixed));
      return { setting, types: mixed, given };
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
    imagine(types, round, random) {
      if (!model.isPure || model.bringsAdvice) return types;
      const fresh = () =>
        andThen(generator.generate({ round, random, params: now.params }), (made) => read(round, made).types);
      return andThen(drifted(types, now.drift, random, fresh), (next) => ifValid(setting, next) ?? types);
    },
  };
}
