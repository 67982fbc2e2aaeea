/** The spaces whose values have parts: permutations, lists and records. */

import { InputError, within } from "../errors.js";
import { cartesian, orderings } from "../iterables.js";
import { type Fields, indices, listOf } from "../plain.js";
import { permutation, randomIndex } from "../random.js";
import { readEach, readIndex, readList, readRecord } from "../read.js";
import { valueOfCell } from "./scalars.js";
import type { CompiledSpace } from "./space.js";

const swapped = <V>(list: readonly V[], one: number, other: number): V[] =>
  list.with(one, list[other]).with(other, list[one]);

/** Neighbouring entries come first, since a small budget tries only the first few. */
function* swapsOf<V>(list: readonly V[]): Generator<V[]> {
  for (let gap = 1; gap < list.length; gap++)
    for (let at = 0; at + gap < list.length; at++) if (list[at] !== list[at + gap]) yield swapped(list, at, at + gap);
}

const moved = <V>(list: readonly V[], from: number, to: number): V[] =>
  list.toSpliced(from, 1).toSpliced(to, 0, list[from]);

export function permutationSpace(length: number): CompiledSpace<readonly number[]> {
  return {
    size: indices(length).reduce((product, at) => product * (at + 1), 1),
    ranges: [],
    cells: listOf(length, (at) => [at]),
    read(raw) {
      const seen = new Set<number>();
      return readEach(readList(raw, `the numbers 0 to ${length - 1} in some order`, length), (entry) => {
        const number = readIndex(entry, "a whole number", length);
        if (seen.has(number)) throw new InputError(`${number} is listed twice`);
        seen.add(number);
        return number;
      });
    },
    fromCells: (cells) => cells.map(valueOfCell),
    draw: (random) => permutation(random, length),
    members: () => orderings(indices(length)),
    numbers: () => [],
    withNumbers: (order) => order,
    *neighbours(order) {
      for (let at = 2; at < length; at++) yield* [moved(order, at, 0), moved(order, length - 1 - at, length - 1)];
      yield* swapsOf(order);
    },
    mutate: (order, random) =>
      (random() < 0.5 ? swapped : moved)(order, randomIndex(random, length), randomIndex(random, length)),
    reshuffle: (order, chance, random) =>
      order.reduce((now, _, at) => (random() < chance ? swapped(now, at, randomIndex(random, length)) : now), order),
  };
}

/** Each part's share of a flat list, given how many entries each part takes. */
function slicer(counts: readonly number[]): <V>(flat: readonly V[], part: number) => V[] {
  const starts = [0];
  for (const count of counts) starts.push(starts[starts.length - 1] + count);
  return (flat, part) => flat.slice(starts[part], starts[part + 1]);
}

/** A list with a space of its own for each entry. `keys` name the entries in errors and in tables. */
function tupleSpace(
  parts: readonly CompiledSpace[],
  keys: readonly (string | number)[],
): CompiledSpace<readonly unknown[]> {
  const numbersOf = slicer(parts.map(({ ranges }) => ranges.length));
  const cellsOf = slicer(parts.map(({ cells }) => cells.length));
  return {
    size: parts.reduce((product, { size }) => product * size, 1),
    ranges: parts.flatMap(({ ranges }) => ranges),
    cells: parts.flatMap(({ cells }, at) => cells.map((path) => [keys[at], ...path])),
    read: (raw) =>
      readList(raw, "a list", parts.length).map((entry, at) => within([keys[at]], () => parts[at].read(entry))),
    fromCells: (cells) => parts.map((part, at) => part.fromCells(cellsOf(cells, at))),
    draw: (random) => parts.map((part) => part.draw(random)),
    members: (numbers) => cartesian(parts.map((part) => [...part.members(numbers)])),
    numbers(list) {
      const numbers: number[] = [];
      for (const [at, part] of parts.entries()) for (const number of part.numbers(list[at])) numbers.push(number);
      return numbers;
    },
    withNumbers: (list, numbers) => parts.map((part, at) => part.withNumbers(list[at], numbersOf(numbers, at))),
    *neighbours(list) {
      for (const [at, part] of parts.entries())
        for (const entry of part.neighbours(list[at])) yield list.with(at, entry);
    },
    mutate(list, random) {
      const at = randomIndex(random, parts.length);
      return parts.length > 0 ? list.with(at, parts[at].mutate(list[at], random)) : list;
    },
    reshuffle: (list, chance, random) => parts.map((part, at) => part.reshuffle(list[at], chance, random)),
  };
}

/** How often a list is mutated by a swap of two entries, and not by a change of one. */
const SWAP_CHANCE = 0.3;

export function listSpace(entry: CompiledSpace, length: number): CompiledSpace<readonly unknown[]> {
  const tuple = tupleSpace(
    listOf(length, () => entry),
    indices(length),
  );
  return {
    ...tuple,
    *neighbours(list) {
      yield* tuple.neighbours(list);
      yield* swapsOf(list);
    },
    mutate: (list, random) =>
      length > 1 && random() < SWAP_CHANCE
        ? swapped(list, randomIndex(random, length), randomIndex(random, length))
        : tuple.mutate(list, random),
  };
}

export function recordSpace(parts: Readonly<Record<string, CompiledSpace>>): CompiledSpace<Fields> {
  const keys = Object.keys(parts);
  const tuple = tupleSpace(Object.values(parts), keys);
  const split = (record: Fields): unknown[] => keys.map((key) => record[key]);
  const join = (list: readonly unknown[]): Fields => Object.fromEntries(keys.map((key, at) => [key, list[at]]));
  function* joinEach(lists: Iterable<readonly unknown[]>): Generator<Fields> {
    for (const list of lists) yield join(list);
  }
  return {
    size: tuple.size,
    ranges: tuple.ranges,
    cells: tuple.cells,
    read: (raw) => join(tuple.read(split(readRecord(raw, `{${keys.join(", ")}}`, keys)))),
    fromCells: (cells) => join(readList(tuple.fromCells(cells), "a list")),
    draw: (random) => join(tuple.draw(random)),
    members: (numbers) => joinEach(tuple.members(numbers)),
    numbers: (record) => tuple.numbers(split(record)),
    withNumbers: (record, numbers) => join(tuple.withNumbers(split(record), numbers)),
    neighbours: (record) => joinEach(tuple.neighbours(split(record))),
    mutate: (record, random) => join(tuple.mutate(split(record), random)),
    reshuffle: (record, chance, random) => join(tuple.reshuffle(split(record), chance, random)),
  };
}
