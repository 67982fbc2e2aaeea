/** The spaces whose values have no parts: numbers, integers and choices. */
import { InputError, quote } from "../errors.js";
import { LIMITS } from "../limits.js";
import { clamp, copyOf, isSame, maxOf, minOf } from "../plain.js";
import { between, pick, randomIndex } from "../random.js";
import { isNumber, unexpected } from "../read.js";
import type { CompiledSpace, NumberRange } from "./space.js";

const ONE_CELL = { cells: [[]], fromCells: ([cell]: readonly unknown[]): unknown => cell };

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
      throw unexpected(`${isWhole ? "a whole number" : "a number"}${rangeText(range)}`, raw);
    },
    draw,
    *members(numbers) {
      if (numbers) yield* numbers.filter(holds);
      else if (size === Infinity) throw new InputError(`there are infinitely many numbers${rangeText(range)}`);
      else for (let number = low; number <= high; number++) yield number;
    },
    numbers: (value) => [value],
    withNumbers: (_, [number]) => nearest(number),
    neighbours: (value) => (isWhole ? [value - 1, value + 1].filter(holds) : []),
    mutate: (value, random) => (isWhole && random() < 0.5 ? nearest(value + pick(random, [-1, 1])) : draw(random)),
    reshuffle: (value) => value,
  };
}

const MOST_CHOICES_SHOWN = 12;

/** Choices that are all numbers count as a number, which moves to the nearest of them. */
export function choiceSpace(choices: readonly unknown[]): CompiledSpace {
  const levels = choices.every(isNumber) ? choices : undefined;
  const [low, high] = [minOf(levels ?? []), maxOf(levels ?? [])];
  const draw: CompiledSpace["draw"] = (random) => pick(random, choices);
  const others = (value: unknown): unknown[] => choices.filter((choice) => !isSame(choice, value));
  return {
    ...ONE_CELL,
    size: choices.length,
    fromCells([cell]) {
      const spelling = (value: unknown): string =>
        (typeof value === "string" ? value : JSON.stringify(value)).toLowerCase().replaceAll(" ", "");
      if (choices.includes(cell)) return cell;
      const at = choices.findIndex((choice) => spelling(choice) === spelling(cell === "" ? null : cell));
      return at < 0 ? cell : choices[at];
    },
    ranges: levels ? [{ low, high, from: low, to: high }] : [],
    read(raw) {
      if (choices.some((choice) => isSame(choice, raw))) return copyOf(raw);
      const shown = choices.slice(0, MOST_CHOICES_SHOWN).map((choice) => quote(choice, 30));
      throw unexpected(`one of ${shown.join(", ")}${choices.length > shown.length ? ", …" : ""}`, raw);
    },
    draw,
    members: (numbers) => (levels && numbers ? levels.filter((level) => numbers.includes(level)) : choices),
    numbers: (value) => (levels ? [Number(value)] : []),
    withNumbers: (value, [number]) =>
      levels?.reduce((best, level) => (Math.abs(level - number) < Math.abs(best - number) ? level : best)) ?? value,
    neighbours: others,
    mutate: (value, random) => (choices.length > 1 ? pick(random, others(value)) : value),
    reshuffle: (value, chance, random) => (!levels && random() < chance ? draw(random) : value),
  };
}
