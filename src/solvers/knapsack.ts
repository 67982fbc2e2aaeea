/** The multiple-choice knapsack, by dynamic programming over undominated totals. No step depends on the capacity's size. */
import { select } from "./select.js";

export interface Option {
  readonly size: number;
  readonly value: number;
  /** Of all groups together, at most one may take a special option. */
  readonly isSpecial?: boolean;
}

export interface Packing {
  /** Each group's option, if it takes one. */
  readonly chosen: (Option | undefined)[];
  readonly isProven: boolean;
  readonly bound: number;
}

/** A choice for the first few groups, with the last option that it took and the choice before that. */
interface State {
  readonly size: number;
  readonly value: number;
  readonly group: number;
  readonly option: Option | undefined;
  readonly before: State | undefined;
}

const NOTHING: Option = { size: 0, value: 0 };

function favourite(options: readonly Option[], price: number, allowsSpecial: boolean): Option {
  let best = NOTHING;
  for (const option of options) {
    if ((allowsSpecial || !option.isSpecial) && option.value - price * option.size > best.value - price * best.size)
      best = option;
  }
  return best;
}

/** About the least price of a unit of size at which what the groups want fits. */
function clearingPrice(groups: readonly (readonly Option[])[], capacity: number): number {
  const fits = (price: number): boolean =>
    groups.reduce((room, options) => room - favourite(options, price, false).size, capacity) >= 0;
  if (fits(0)) return 0;
  let high = groups.flat().reduce((most, { size, value }) => (size > 0 ? Math.max(most, (2 * value) / size) : most), 0);
  let low = high * 2 ** -100;
  for (let step = 0; step < 30; step++) {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    if (fits(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** Both lists rise in size and in value, and so does the result. */
function undominated(one: readonly State[], other: readonly State[]): State[] {
  const merged: State[] = [];
  for (let a = 0, b = 0, best = -1; a < one.length || b < other.length; ) {
    const takesFirst =
      b === other.length || (a < one.length && (one[a].size - other[b].size || other[b].value - one[a].value) <= 0);
    const state = takesFirst ? one[a++] : other[b++];
    if (state.value <= best) continue;
    merged.push(state);
    best = state.value;
  }
  return merged;
}

/** For each group onwards: what the groups want at the clearing price, and the most that they can gain at it. */
function outlooks(groups: readonly (readonly Option[])[], price: number) {
  const surplus = (option: Option): number => option.value - price * option.size;
  const from = [{ size: 0, value: 0, surplus: 0, specialSurplus: 0 }];
  for (const options of groups.toReversed()) {
    const later = from[from.length - 1];
    const plain = favourite(options, price, false);
    from.push({
      size: later.size + plain.size,
      value: later.value + plain.value,
      surplus: later.surplus + surplus(plain),
      specialSurplus: Math.max(later.specialSurplus, surplus(favourite(options, price, true)) - surplus(plain)),
    });
  }
  return from.reverse();
}

/** Past `width` states after a group, only the most promising are kept, and the result may be unproven. */
export function packKnapsack(allGroups: readonly (readonly Option[])[], capacity: number, width: number): Packing {
  const groups = allGroups.map((options) => options.filter(({ size, value }) => size <= capacity && value > 0));
  const price = clearingPrice(groups, capacity);
  const ahead = outlooks(groups, price);
  const empty: State = { size: 0, value: 0, group: -1, option: undefined, before: undefined };
  // The best packing known is a state, completed from `rest` on with what the groups want.
  let best = { state: empty, rest: 0, value: ahead[0].value };
  let dropped = 0;
  // The states that have taken no special option, and those that have.
  let fronts: State[][] = [[empty], []];

  for (const [group, options] of groups.entries()) {
    const later = ahead[group + 1];
    const promise = (size: number, value: number, used: number): number =>
      value + price * (capacity - size) + later.surplus + (used ? 0 : later.specialSurplus);
    const isHopeful = (size: number, value: number, used: number): boolean =>
      promise(size, value, used) > best.value * (1 + 1e-14);
    const next = fronts.map((front, used) => front.filter(({ size, value }) => isHopeful(size, value, used)));
    for (const option of options) {
      for (const from of option.isSpecial ? [0] : [0, 1]) {
        const to = option.isSpecial ? 1 : from;
        const extended: State[] = [];
        for (const before of fronts[from]) {
          if (before.size > capacity - option.size) break;
          const [size, value] = [before.size + option.size, before.value + option.value];
          if (isHopeful(size, value, to)) extended.push({ size, value, group, option, before });
        }
        if (extended.length > 0) next[to] = undominated(next[to], extended);
      }
    }
    fronts = next.map((front, used) => {
      for (const state of front) {
        const completes = later.size <= capacity - state.size;
        const value = state.value + (completes ? later.value : 0);
        if (value > best.value) best = { state, rest: completes ? group + 1 : groups.length, value };
      }
      if (front.length <= width) return front;
      const promises = Float64Array.from(front, ({ size, value }) => promise(size, value, used));
      const cut = select(promises.slice(), front.length - width - 1);
      dropped = Math.max(dropped, cut);
      return front.filter((_, at) => promises[at] > cut);
    });
  }

  const chosen = groups.map((options, group): Option | undefined =>
    group >= best.rest ? favourite(options, price, false) : undefined,
  );
  for (let state: State | undefined = best.state; state?.option; state = state.before)
    chosen[state.group] = state.option;
  return {
    chosen: chosen.map((option) => (option === NOTHING ? undefined : option)),
    isProven: dropped <= best.value * (1 + 1e-14),
    bound: Math.max(dropped, best.value),
  };
}
