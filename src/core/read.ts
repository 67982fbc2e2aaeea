/** Checks for bulk data. They are written by hand because a schema library is too slow on a million numbers. */
import { InputError, type Path, placeBelow, quote, suggest } from "./errors.js";
import { LIMITS } from "./limits.js";
import { type Fields, isList, isRecord } from "./plain.js";

export function unexpected(expected: string, value: unknown, path: Path = []): InputError {
  return new InputError(`expected ${expected}, got ${quote(value)}`, path);
}

export function readList(raw: unknown, expected: string, length?: number): unknown[] {
  if (!isList(raw)) throw unexpected(expected, raw);
  if (length !== undefined && raw.length !== length) {
    throw new InputError(`expected ${expected}: ${length} in all, got ${raw.length}`);
  }
  return raw;
}

/** Maps a list, adding the index to the place of any error. */
export function readEach<V>(list: readonly unknown[], read: (raw: unknown, index: number) => V): V[] {
  const values = new Array<V>(list.length);
  let index = 0;
  try {
    for (; index < list.length; index++) values[index] = read(list[index], index);
  } catch (error) {
    throw placeBelow([index], error);
  }
  return values;
}

export function readRecord(raw: unknown, expected: string, keys: readonly string[]): Fields {
  if (!isRecord(raw)) throw unexpected(expected, raw);
  const unknownKey = Object.keys(raw).find((key) => !keys.includes(key));
  if (unknownKey !== undefined) throw new InputError(`unknown key. ${suggest(unknownKey, keys)}`, [unknownKey]);
  return raw;
}

export function isNumber(raw: unknown): raw is number {
  return typeof raw === "number" && Math.abs(raw) <= LIMITS.magnitude;
}

export function readNumber(raw: unknown): number {
  if (isNumber(raw)) return raw;
  throw unexpected(Number.isFinite(raw) ? `a number within ±${LIMITS.magnitude}` : "a finite number", raw);
}

export function readAmount(raw: unknown): number {
  const amount = readNumber(raw);
  if (amount < 0) throw unexpected("a number of at least 0", raw);
  return amount;
}

export function areAmounts<List extends readonly unknown[]>(list: List): list is List & readonly number[] {
  for (let index = 0; index < list.length; index++) {
    const raw = list[index];
    if (!(typeof raw === "number" && raw >= 0 && raw <= LIMITS.magnitude)) return false;
  }
  return true;
}

/** A row of numbers of at least 0. A valid row is returned as it is, not copied. */
export function readAmounts(raw: unknown, expected: string, length: number): readonly number[] {
  const list = readList(raw, expected, length);
  return areAmounts(list) ? list : readEach(list, readAmount);
}

/** One of `count` things, numbered from 0. */
export function readIndex(raw: unknown, noun: string, count: number): number {
  if (typeof raw === "number" && Number.isInteger(raw) && raw >= 0 && raw < count) return raw;
  throw unexpected(`${noun} from 0 to ${count - 1}`, raw);
}
