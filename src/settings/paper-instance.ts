import { InputError } from "../core/errors.js";
import type { Generated, GeneratorModel } from "../core/generator.js";
import { checkMatrixSize } from "../core/limits.js";
import { type ParamSchema, z } from "../core/params.js";
import type { Fields } from "../core/plain.js";

export const epsilonKey = z.number().min(0).max(0.1).default(1e-6).describe("the paper's small ε");

export const qualityKey = z.number().min(1).max(1e9).default(2).describe("the ρ̂ of the advice");

/** An instance from a proof, as a generator that brings its own advice. */
export function paperInstance<P>(model: {
  name: string;
  about: string;
  params: ParamSchema<P>;
  leastAgents: number;
  usualAgents?: number;
  /** The length of a type, so that an instance too large to hold is refused before it is built. */
  width(agents: number): number;
  build(agents: number, params: P, settingParams: Readonly<Fields>): Generated;
}): GeneratorModel<P> {
  return {
    ...model,
    bringsAdvice: true,
    create({ setting: { agents, params: settingParams } }) {
      if (agents < model.leastAgents)
        throw new InputError(`${model.name} needs at least ${model.leastAgents} agents, got ${agents}`, ["agents"]);
      checkMatrixSize(agents, model.width(agents), ["agents"]);
      return { generate: ({ params }) => model.build(agents, params, settingParams) };
    },
  };
}

/** Refuses a parameter that is outside the range for which an instance was built. */
export function demand(holds: boolean, key: string, expected: string): void {
  if (!holds) throw new InputError(`this instance needs ${expected}`, [key]);
}
