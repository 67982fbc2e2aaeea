/** Lists that are made on demand, because they may be very long. */

/** The first `count` values. */
export function firstOf<V>(list: Iterable<V>, count: number): V[] {
  const taken: V[] = [];
  for (const value of list) {
    if (taken.length >= count) break;
    taken.push(value);
  }
  return taken;
}

/** Takes from each list in turn, so that a short prefix has some of each. */
export function* interleaved<V>(...lists: Iterable<V>[]): Generator<V> {
  const open = new Set(lists.map((list) => list[Symbol.iterator]()));
  while (open.size > 0) {
    for (const list of open) {
      const next = list.next();
      if (next.done) open.delete(list);
      else yield next.value;
    }
  }
}

/** Leaves out plain values that have come before. */
export function* distinct<V>(list: Iterable<V>, keyOf: (value: V) => string = JSON.stringify): Generator<V> {
  const seen = new Set<string>();
  for (const value of list) {
    const key = keyOf(value);
    if (!seen.has(key)) yield value;
    seen.add(key);
  }
}

/** The entries in every order. */
export function* orderings<V>(entries: readonly V[]): Generator<V[]> {
  if (entries.length === 0) yield [];
  for (const [at, first] of entries.entries())
    for (const rest of orderings(entries.toSpliced(at, 1))) yield [first, ...rest];
}

/** Every list whose i-th entry is one of `choices[i]`. The last entry changes fastest. */
export function* cartesian<V>(choices: readonly (readonly V[])[]): Generator<V[]> {
  if (choices.some(({ length }) => length === 0)) return;
  const places = choices.map(() => 0);
  for (let at = 0; at >= 0; ) {
    yield places.map((place, entry) => choices[entry][place]);
    for (at = choices.length - 1; at >= 0 && ++places[at] === choices[at].length; at--) places[at] = 0;
  }
}

/** Every list of `length` entries in which each entry is one that `choices` allows after those before it. */
export function* sequences<V>(length: number, choices: (before: readonly V[]) => Iterable<V>): Generator<V[]> {
  const list: V[] = [];
  const open = [choices(list)[Symbol.iterator]()];
  while (open.length > 0) {
    const next = open[open.length - 1].next();
    list.length = open.length - 1;
    if (next.done) open.pop();
    else if (list.push(next.value) === length) yield [...list];
    else open.push(choices([...list])[Symbol.iterator]());
  }
}

/** A list that is made afresh each time that it is gone through. */
export const repeatable = <V>(make: () => Iterable<V>): Iterable<V> => ({
  [Symbol.iterator]: () => make()[Symbol.iterator](),
});
