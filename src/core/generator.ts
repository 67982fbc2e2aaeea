import type { InputError } from "./errors.js";
import type { ParamSchema } from "./params.js";
import { type Fields, listOf, type MaybePromise } from "./plain.js";
import type { Random } from "./random.js";
import type { Setting } from "./setting.js";

/** What a generator makes. It is checked like any input, and its sizes may differ from those asked for. */
export type Generated = Readonly<Fields> & {
  readonly types: readonly unknown[];
  readonly advice?: unknown;
  readonly prediction?: unknown;
};

export interface Generator<P = Fields> {
  /** Each scheduled number in `params` has its value for this round. */
  generate(request: { round: number; random: Random; params: P }): MaybePromise<Generated>;
  /** Told the types that a round really has, after drift. No lane's result reaches it, or lanes would move each other. */
  observe?(result: { round: number; types: readonly unknown[] }): MaybePromise<void>;
}

export interface GeneratorModel<P = Fields> {
  readonly name: string;
  readonly about: string;
  readonly params: ParamSchema<P>;
  /** It builds one whole instance with its advice, so the default advisor is `given` and `drift` does not apply. */
  readonly bringsAdvice?: boolean;
  readonly usualAgents?: number;
  /** The only sizes that it makes, by their keys in a scenario. */
  readonly fixedSizes?: Readonly<Record<string, number>>;
  /** Its calls have no side effects, so a lookahead may draw imagined futures from it. */
  readonly isPure?: boolean;
  /** Says whose fault it is when what the generator made is refused. */
  blame?(refusal: InputError, round: number): Error;
  /** `random` is for what stays fixed through a run, such as where the clusters lie. */
  create(context: { params: P; setting: Setting; random: Random }): MaybePromise<Generator<P>>;
  close?(): MaybePromise<void>;
}

/** A generator that draws each agent's type on its own. */
export function independentTypes<P>(model: {
  name: string;
  about: string;
  params: ParamSchema<P>;
  drawer(context: { setting: Setting; random: Random }): (random: Random, params: P, agent: number) => unknown;
}): GeneratorModel<P> {
  return {
    ...model,
    isPure: true,
    create(context) {
      const draw = model.drawer(context);
      return {
        generate: ({ random, params }) => ({
          types: listOf(context.setting.agents, (agent) => draw(random, params, agent)),
        }),
      };
    },
  };
}
