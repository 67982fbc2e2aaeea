/** The spaces whose values have no parts: numbers, integers and choices. */

import { InputError, quote } from "../errors.js";
import { keyOf } from "../json.js";
import { LIMITS } from "../limits.js";
import { clamp, copyOf, maxOf, minOf } from "../plain.js";
import { between, pick, randomIndex } from "../random.js";
import { isNumber, readNumber, unexpected } from "../read.js";
import type { NumberRange } from "../value-space.js";
import type { CompiledSpace } from "./space.js";

/** A table's cell whose text spells a number. Only the space can tell whether "3.10" means that number or is a word. */
export class Numeral {
  constructor(
    readonly text: string,
    readonly value: number,
  ) {}
}

export const valueOfCell = (cell: unknown): unknown => (cell instanceof Numeral ? cell.value : cell);

const ONE_CELL = { cells: [[]], fromCells: ([cell]: readonly unknown[]): unknown => valueOfCell(cell) };

function rangeText({ low, high }: NumberRange): string {
  if (low === -Infinity) return high === Infinity ? "" : ` of at most ${high}`;
  return high === Infinity ? ` of at least ${low}` : ` from ${low} to ${high}`;
}

export function numberSpace(range: NumberRange, isWhole: boolean): CompiledSpace<number> {
  const { low, high, from, to } = range;
  const holds = (raw: unknown): raw is number =>
    isNumber(raw) && raw >= low && raw <= high && (!isWhole || Number.isInteger(raw));
  const [least, most] = [Math.max(low, -LIMITS.magnitude), Math.min(high, LIMITS.magnitude)];
  // Adding 0 turns -0 into 0.
  const nearest = (number: number): number =>
    Number.isNaN(number) ? from : clamp(isWhole ? Math.round(number) : number, least, most) + 0;
  const draw: CompiledSpace<number>["draw"] = (random) =>
    isWhole ? from + randomIndex(random, to - from + 1) : nearest(between(random, from, to));
  const size = low === high ? 1 : isWhole ? high - low + 1 : Infinity;
  return {
    ...ONE_CELL,
    size,
    ranges: [range],
    read(raw) {
      if (holds(raw)) return raw;
      if (typeof raw === "number" && Number.isFinite(raw)) readNumber(raw);
      throw unexpected(`${isWhole ? "a whole number" : "a number"}${rangeText(range)}`, raw);
    },
    draw,
    *members(numbers) {
      if (numbers) yield* numbers.filter(holds);
      else if (size === Infinity) throw new InputError(`there are infinitely many numbers${rangeText(range)}`);
      else for (let number = low; number <= high; number++) yield number;
    },
    numbers: (value) => [value],
    withNumbers: (_, numbers) => nearest(numbers[0]),
    neighbours: (value) => (isWhole ? [value - 1, value + 1].filter(holds) : []),
    mutate: (value, random) => (isWhole && random() < 0.5 ? nearest(value + pick(random, [-1, 1])) : draw(random)),
    reshuffle: (value) => value,
  };
}

const MOST_CHOICES_SHOWN = 12;

/** The position of the first number that is at least `number`, by bisection. */
function firstAtLeast(rising: readonly number[], number: number): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] < number) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Choices that are all numbers count as a number, which moves to the nearest of them. */
export function choiceSpace(choices: readonly unknown[]): CompiledSpace {
  const levels = choices.every(isNumber) ? choices : undefined;
  const [low, high] = [minOf(levels ?? []), maxOf(levels ?? [])];
  const draw: CompiledSpace["draw"] = (random) => pick(random, choices);
  // A space may have many thousands of choices, so nothing here goes through them all.
  const keyFor = (value: unknown): unknown =>
    typeof value === "object" || typeof value === "string" ? keyOf(value) : value;
  const positions = new Map(choices.map((choice, at) => [keyFor(choice), at]));
  const sorted = levels?.toSorted((a, b) => a - b);
  const nearest = (rising: readonly number[], number: number): number => {
    const above = Math.min(firstAtLeast(rising, number), rising.length - 1);
    const [lower, upper] = [rising[Math.max(0, above - 1)], rising[above]];
    // A tie goes to the one that is listed first.
    const lead = upper - number - (number - lower) || Number(positions.get(upper)) - Number(positions.get(lower));
    return lead < 0 ? upper : lower;
  };
  return {
    ...ONE_CELL,
    size: choices.length,
    fromCells([cell]) {
      const spelling = (value: unknown): string =>
        (typeof value === "string" ? value : JSON.stringify(value)).toLowerCase().replaceAll(" ", "");
      const [text, value] = cell instanceof Numeral ? [cell.text, cell.value] : [cell, cell];
      if (text !== String(value) && choices.includes(text)) return text;
      if (choices.includes(value)) return value;
      // Programs write the word 7 as 7.0.
      const word = cell instanceof Numeral ? cell.text.replace(/^(\d+)[.,]0$/, "$1") : cell;
      const at = choices.findIndex((choice) => spelling(choice) === spelling(word === "" ? null : word));
      return at < 0 ? (levels ? value : text) : choices[at];
    },
    ranges: levels ? [{ low, high, from: low, to: high }] : [],
    read(raw) {
      if (positions.has(keyFor(raw))) return copyOf(raw);
      const shown = choices.slice(0, MOST_CHOICES_SHOWN).map((choice) => quote(choice, 30));
      throw unexpected(`one of ${shown.join(", ")}${choices.length > shown.length ? ", …" : ""}`, raw);
    },
    draw,
    members: (numbers) => (levels && numbers ? levels.filter((level) => numbers.includes(level)) : choices),
    numbers: (value) => (levels ? [Number(value)] : []),
    withNumbers: (value, [number]) => (sorted ? nearest(sorted, number) : value),
    *neighbours(value) {
      const own = positions.get(keyFor(value));
      for (const [at, choice] of choices.entries()) if (at !== own) yield choice;
    },
    mutate(value, random) {
      if (choices.length === 1) return value;
      const at = randomIndex(random, choices.length - 1);
      return choices[at < (positions.get(keyFor(value)) ?? Infinity) ? at : at + 1];
    },
    reshuffle: (value, chance, random) => (!levels && random() < chance ? draw(random) : value),
  };
}
