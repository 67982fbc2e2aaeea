/** A bidder's steps, as a space to read, draw and move in. */

import { InputError, within } from "../../core/errors.js";
import { asAmount } from "../../core/moves.js";
import { clamp, listOf } from "../../core/plain.js";
import { normal, type Random, randomIndex } from "../../core/random.js";
import { readAmount, readEach, readList, unexpected } from "../../core/read.js";
import type { ValueSpace } from "../../core/value-space.js";
import { largestIn } from "../common.js";
import { type Step, type Steps, stepsFrom, worthOfUnits } from "./steps.js";

export const USUAL_STEPS = 3;

export function readQuantity(raw: unknown): number {
  if (typeof raw === "number" && Number.isSafeInteger(raw) && raw >= 0) return raw;
  throw unexpected("a whole number of units, from 0 to 2^53 − 1", raw);
}

function readStep(raw: unknown): Step {
  const pair = readList(raw, "a step [quantity, value]", 2);
  const step: Step = [within([0], () => readQuantity(pair[0])), within([1], () => readAmount(pair[1]))];
  if (step[0] === 0 && step[1] > 0) throw new InputError("no units at all must be worth 0");
  return step;
}

export const rising = (count: number, draw: () => number): number[] => listOf(count, draw).sort((a, b) => a - b);

function randomSteps(units: number, random: Random): Steps {
  const quantities = [...new Set(rising(USUAL_STEPS, () => 1 + randomIndex(random, units)))];
  const values = rising(quantities.length, random);
  return quantities.map((quantity, at) => [quantity, values[at]]);
}

export const amounts = {
  numbers: (steps: Steps): number[] => steps.map(([, value]) => value),
  withNumbers: (steps: Steps, values: readonly number[]): Steps =>
    steps.map(([quantity], at) => [quantity, asAmount(values[at])]),
};

export const withoutEachStep = (steps: Steps): Steps[] => steps.map((_, at) => steps.toSpliced(at, 1));

export const inStock = (units: number, quantity: number): number => clamp(Math.round(quantity), 1, units);

export function stepsSpace(units: number): ValueSpace<Steps> {
  return {
    ...amounts,
    read: (raw) => readEach(readList(raw, "a list of steps [quantity, value]"), readStep),
    draw: (random) => randomSteps(units, random),
    madeOf: (numbers) => stepsFrom(numbers, units),
    numbersLike: (steps, model) => model.map(([quantity]) => worthOfUnits(steps, quantity)),
    restructure(steps, random) {
      const at = randomIndex(random, steps.length + 1);
      if (at === steps.length)
        return [...steps.slice(0, 5), [1 + randomIndex(random, units), random() * largestIn([amounts.numbers(steps)])]];
      if (random() < 0.2) return steps.toSpliced(at, 1);
      return steps.with(at, [
        inStock(units, steps[at][0] + Math.sign(random() - 0.5) + normal(random) * units * random() ** 4),
        steps[at][1],
      ]);
    },
    simpler: (steps) => [
      ...withoutEachStep(steps),
      ...steps.flatMap(([quantity, value], at) => (quantity > 1 ? [steps.with(at, [1, value])] : [])),
    ],
  };
}
