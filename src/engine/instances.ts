import { InputError, unlessRefused } from "../core/errors.js";
import type { Generated, GeneratorModel } from "../core/generator.js";
import { fraction, z } from "../core/params.js";
import { andThen, type Fields, type MaybePromise } from "../core/plain.js";
import { type Random, sampleIndices, stream } from "../core/random.js";
import { liveParams } from "../core/schedule.js";
import {
  type Recommendation,
  readInstance,
  readRecommendation,
  readTypes,
  type Setting,
  type SettingDefinition,
  type Shape,
} from "../core/setting.js";

type Types = readonly unknown[];

export interface Instance {
  readonly types: Types;
  readonly given?: Recommendation | undefined;
}

/** An instance that does not change stays the same array, so that work which depends on it alone is done once. */
export interface InstanceSource {
  readonly setting: Setting;
  /** Rounds must be asked for in order. */
  next(round: number): MaybePromise<Instance>;
  /** A possible successor of `types`, drawn from `random` alone: it tells nothing of the real future. */
  imagine(types: Types, round: number, random: Random): MaybePromise<Types>;
}

export function fixedInstance(setting: Setting, types: Types): InstanceSource {
  const instance = { types };
  return { setting, next: () => instance, imagine: (present) => present };
}

/** An imagined instance may be one that the setting refuses, such as a sample in which no machine can run a job. */
const ifValid = (setting: Setting, types: Types): Types | undefined =>
  unlessRefused(() => {
    setting.checkTypes?.(types);
    return types;
  });

/** Draws the setting's number of agents from `population` each round. */
export function sampledInstances(setting: Setting, population: Types, seed: number): InstanceSource {
  const draw = (random: Random): Types =>
    sampleIndices(random, population.length, setting.agents).map((at) => population[at]);
  return {
    setting,
    next: (round) => ({ types: readTypes(setting, draw(stream(seed, "sample", round)), "instances.sample") }),
    imagine: (present, _round, random) => ifValid(setting, draw(random)) ?? present,
  };
}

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
  run: { seed: number; rounds: number },
): Promise<InstanceSource> {
  const { seed } = run;
  const live = liveParams(model.params, params, run, "generator");
  const liveDrift = liveParams(DRIFT, { drift }, run, "generator");
  const asked = definition.create(shape);
  const generator = await model.create({ params: live.params, setting: asked, random: stream(seed, "layout") });
  const generate = (round: number) => generator.generate({ round, random: stream(seed, "instance", round) });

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
      types: readTypes(setting, made.types, "types"),
      given: made.advice === undefined ? undefined : readRecommendation(setting, made),
    }));

  let current = read(0, first);
  const advance = (round: number): MaybePromise<Instance> => {
    const changed = live.advance(round);
    liveDrift.advance(round);
    if (model.bringsAdvice) return changed ? andThen(generate(round), (made) => read(round, made)) : current;
    let { given } = current;
    const fresh = () =>
      andThen(generate(round), (made) => {
        const instance = read(round, made);
        given = instance.given;
        return instance.types;
      });
    const types = drifted(current.types, Number(liveDrift.params.drift), stream(seed, "drift", round), fresh);
    return andThen(types, (mixed) => {
      blamed(round, () => setting.checkTypes?.(mixed));
      return { types: mixed, given };
    });
  };

  return {
    setting,
    next: (round) =>
      andThen(round === 0 ? current : advance(round), (instance) => {
        current = instance;
        return andThen(generator.observe?.({ round, types: instance.types }), () => instance);
      }),
    imagine(types, round, random) {
      if (!model.isPure || model.bringsAdvice) return types;
      const fresh = () => andThen(generator.generate({ round, random }), (made) => read(round, made).types);
      return andThen(
        drifted(types, Number(liveDrift.params.drift), random, fresh),
        (next) => ifValid(setting, next) ?? types,
      );
    },
  };
}
