/** Winner determination for a few goods, by dynamic programming over their subsets. */

/** A bidder's bundles, as bit masks, with their values. Only bundles worth more than all their parts need be listed. */
export interface Offers {
  readonly masks: readonly number[];
  readonly values: readonly number[];
}

/** The offers in a table of the value of every subset. Values must not fall as a subset grows. */
export function offersIn(table: ArrayLike<number>): Offers {
  const masks: number[] = [];
  const values: number[] = [];
  for (let mask = 1; mask < table.length; mask++) {
    let rest = mask;
    while (rest !== 0 && table[mask ^ (rest & -rest)] < table[mask]) rest &= rest - 1;
    if (rest !== 0) continue;
    masks.push(mask);
    values.push(table[mask]);
  }
  return { masks, values };
}

/** Row i holds, for each subset, the best total that the first i bidders reach with it. */
function totalsOf(goods: number, bidders: readonly Offers[], weights: readonly number[]): Float64Array {
  const subsets = 1 << goods;
  const table = new Float64Array(subsets * (bidders.length + 1));
  for (let bidder = 0, before = 0; bidder < bidders.length; bidder++, before += subsets) {
    const after = before + subsets;
    for (let subset = 0; subset < subsets; subset++) table[after + subset] = table[before + subset];
    const { masks, values } = bidders[bidder];
    for (let offer = 0; offer < masks.length && weights[bidder] > 0; offer++) {
      const mask = masks[offer];
      const value = weights[bidder] * values[offer];
      const free = (subsets - 1) ^ mask;
      let others = free;
      do {
        const total = table[before + others] + value;
        if (total > table[after + (others | mask)]) table[after + (others | mask)] = total;
        others = (others - 1) & free;
      } while (others !== free);
    }
  }
  return table;
}

/** The greatest weighted total of disjoint bundles, at most one to a bidder. */
export function bestPackingValue(goods: number, bidders: readonly Offers[], weights: readonly number[]): number {
  return totalsOf(goods, bidders, weights)[((bidders.length + 1) << goods) - 1];
}

/** Each bidder's bundle in such a packing. */
export function bestPacking(goods: number, bidders: readonly Offers[], weights: readonly number[]): number[] {
  const totals = totalsOf(goods, bidders, weights);
  const won = bidders.map(() => 0);
  for (let bidder = bidders.length - 1, left = (1 << goods) - 1; bidder >= 0; bidder--) {
    const before = bidder << goods;
    const reached = totals[before + (1 << goods) + left];
    if (reached === totals[before + left]) continue;
    const { masks, values } = bidders[bidder];
    won[bidder] =
      masks[
        masks.findIndex(
          (mask, offer) =>
            (mask & left) === mask && totals[before + (left ^ mask)] + weights[bidder] * values[offer] === reached,
        )
      ];
    left ^= won[bidder];
  }
  return won;
}
