/** Sorts a table's entries into periods, and makes a market of each. */
import { isSame, listOf } from "../core/plain.js";
import type { FileMarket, FilePeriods } from "./format.js";
import type { Period } from "./periods.js";

/** Long ids may differ in digits that a number does not hold. Other periods that tie keep the order of the file. */
export function comesFirst(a: Period, b: Period): number {
  if (a === b) return 0;
  for (let at = 0; at < a.order.length; at++) if (a.order[at] !== b.order[at]) return a.order[at] - b.order[at];
  return /^\d{16,}$/.test(a.label) ? (a.label < b.label ? -1 : 1) : a.place - b.place;
}

/** Entries by period, with the periods in order. No group is kept, since all of them take more memory than the entries. */
export class PeriodGroups<Entry> implements Iterable<Entry[]> {
  readonly periods: readonly Period[];
  private readonly sorted: Uint32Array;
  /** Where each period begins in `sorted`. */
  private readonly starts: Uint32Array;

  /** `periodOf` has the period of each entry. */
  constructor(
    periodOf: readonly Period[],
    private readonly entries: readonly Entry[],
  ) {
    const places = new Uint32Array(periodOf.length).map((_, at) => at);
    const sorted = places.toSorted((a, b) => comesFirst(periodOf[a], periodOf[b]));
    this.starts = places.filter((at) => at === 0 || periodOf[sorted[at]] !== periodOf[sorted[at - 1]]);
    this.periods = listOf(this.starts.length, (at) => periodOf[sorted[this.starts[at]]]);
    this.sorted = sorted;
  }

  at(period: number): Entry[] {
    const [start, end = this.sorted.length] = [this.starts[period], this.starts.at(period + 1)];
    return listOf(end - start, (at) => this.entries[this.sorted[start + at]]);
  }

  *[Symbol.iterator](): Generator<Entry[]> {
    for (let period = 0; period < this.starts.length; period++) yield this.at(period);
  }
}

/** Whether both lists have the same names, each once. */
export function areSameAgents(first: readonly string[], others: readonly string[]): boolean {
  if (first.length !== others.length || first.length === 0) return false;
  const known = new Set(others);
  return known.size === first.length && new Set(first).size === first.length && first.every((name) => known.has(name));
}

/**
 * Makes each market once, which brings out its faults. If all have the same named agents and things, the agents are put
 * in the order of the first, so that each keeps its index.
 */
export function filePeriods(labels: readonly string[], marketAt: (period: number) => FileMarket): FilePeriods {
  const { names } = marketAt(0);
  const { agents = [], parts } = names ?? {};
  let areAlike = true;
  for (let period = 1; period < labels.length; period++) {
    const own = marketAt(period).names;
    areAlike &&= areSameAgents(agents, own?.agents ?? []) && (parts === own?.parts || isSame(parts, own?.parts));
  }
  if (!areAlike || labels.length === 1) return { labels, agentsChange: !areAlike, marketAt };
  const alignedAt = (period: number): FileMarket => {
    const { types, stated, context, names: own } = marketAt(period);
    const isInOrder = own?.agents?.every((name, at) => name === agents[at]);
    const typeOf = isInOrder ? undefined : new Map(own?.agents?.map((name, at) => [name, types[at]]));
    return { types: typeOf ? agents.map((name) => typeOf.get(name)) : types, stated, context, names };
  };
  return { labels, agentsChange: false, marketAt: alignedAt };
}
