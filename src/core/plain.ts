/** Helpers for plain data: the numbers, lists and records that types and outcomes are made of. */

export type MaybePromise<V> = V | Promise<V>;
export type Fields = Record<string, unknown>;

/** A key that is always there if its type is known, and may be left out otherwise. */
export type Keyed<Key extends string, V> = unknown extends V
  ? { readonly [K in Key]?: unknown }
  : { readonly [K in Key]: V };

export function isRecord(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

/** Whether this is a plug-in that a program gave as the object itself, in place of a path. */
export const isInlinePlugin = (value: unknown): value is Fields =>
  isRecord(value) && [value.run, value.create, value.value].some((part) => typeof part === "function");

/** A deep copy; several times quicker than structuredClone on small values. */
export function copyOf<V>(value: V): V;
export function copyOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (isList(value)) return value.map(copyOf);
  // A plug-in may well hand back a typed array.
  if (ArrayBuffer.isView(value)) return Object.values(value);
  if (value instanceof Map || value instanceof Set || value instanceof Date) return structuredClone(value);
  const copy: Fields = { ...value };
  for (const key in copy) if (typeof copy[key] === "object") copy[key] = copyOf(copy[key]);
  return copy;
}

/** Whether a file can hold it: it has no function, Map, Date or other instance of a class. */
export function isPlainData(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return !["function", "symbol", "bigint"].includes(typeof value);
  const isBare = isList(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return isBare && Object.values(value).every(isPlainData);
}

export function isSame(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== "object") return a === b;
  if (isList(a) && isList(b)) return a.length === b.length && a.every((part, index) => isSame(part, b[index]));
  if (!isRecord(a) || !isRecord(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => isSame(a[key], b[key]));
}

/** Continues at once when `value` is ready, so that built-in code pays for no promise. */
export function andThen<A, B>(value: MaybePromise<A>, next: (ready: A) => MaybePromise<B>): MaybePromise<B> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Maps a list one entry after another, and makes a promise only if `map` does. */
export function mapInTurn<A, B>(list: readonly A[], map: (entry: A, at: number) => MaybePromise<B>): MaybePromise<B[]> {
  const results: B[] = [];
  const finish = async (pending: Promise<B>): Promise<B[]> => {
    results.push(await pending);
    while (results.length < list.length) results.push(await map(list[results.length], results.length));
    return results;
  };
  for (const entry of list) {
    const result = map(entry, results.length);
    if (result instanceof Promise) return finish(result);
    results.push(result);
  }
  return results;
}

/** Visits each entry after the one before is done, and makes a promise only if `visit` does. */
export function forEachInTurn<V>(
  list: readonly V[],
  visit: (entry: V) => MaybePromise<void>,
  from = 0,
): MaybePromise<void> {
  for (let at = from; at < list.length; at++) {
    const visiting = visit(list[at]);
    if (visiting) return visiting.then(() => forEachInTurn(list, visit, at + 1));
  }
}

/** Every number in a plain value, in order. */
export function numbersIn(value: unknown): number[] {
  if (typeof value === "number") return [value];
  return isList(value) || isRecord(value) ? Object.values(value).flatMap(numbersIn) : [];
}

/** A plain value with each of its numbers changed, in order. */
export function mapNumbersIn(value: unknown, change: (number: number) => number): unknown {
  if (typeof value === "number") return change(value);
  if (isList(value)) return value.map((part) => mapNumbersIn(part, change));
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, mapNumbersIn(part, change)]))
    : value;
}

export function listOf<V>(length: number, make: (index: number) => V): V[] {
  const list: V[] = [];
  for (let index = 0; index < length; index++) list.push(make(index));
  return list;
}

export const indices = (length: number): number[] => listOf(length, (index) => index);

/** As `list.with(index, value)`, which takes many times as long in Node 20. */
export function replaced<V>(list: readonly V[], index: number, value: V): V[] {
  const copy = list.slice();
  copy[index] = value;
  return copy;
}

export function zeros(length: number): number[] {
  // `fill` is a call into the runtime, which shows on short lists.
  const list = new Array<number>(length);
  for (let index = 0; index < length; index++) list[index] = 0;
  return list;
}

export function sum(values: readonly number[]): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

export function maxOf(values: readonly number[]): number {
  let greatest = -Infinity;
  for (let index = 0; index < values.length; index++) if (values[index] > greatest) greatest = values[index];
  return greatest;
}

export function minOf(values: readonly number[]): number {
  let least = Infinity;
  for (let index = 0; index < values.length; index++) if (values[index] < least) least = values[index];
  return least;
}

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/**
 * Remembers `compute` for as long as its argument lives. The argument must never be mutated, so it must be ours: a
 * caller of the library may edit its own rows between two calls.
 */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = compute(key);
      known.set(key, value);
    }
    return value;
  };
}

/** Computes a value when it is first wanted, and keeps it. */
export function lazy<V>(compute: () => V): () => V {
  let known: { value: V } | undefined;
  return () => {
    known ??= { value: compute() };
    return known.value;
  };
}

/** Remembers the latest call alone. For small, short-lived arguments, where a WeakMap costs more than it saves. */
export function memoizeLatest<K, V>(compute: (key: K) => V): (key: K) => V {
  let latest: { key: K; value: V } | undefined;
  return (key) => {
    if (!latest || latest.key !== key) latest = { key, value: compute(key) };
    return latest.value;
  };
}
