import { type Aliases, asAmount } from "../../core/moves.js";
import { indices } from "../../core/plain.js";
import { permutation, pick, randomIndex } from "../../core/random.js";
import { type Bundle, type Bundles, type Valuation, worthOf } from "./valuation.js";

const BLANK: Valuation = { kind: "xor", bids: [] };

/** What a name may bid for its part, as multiples of the whole bundle's worth. */
const BID_FACTORS = [0.5, 1, 1000];

export function bundleAliases(items: number): Aliases<Valuation, Bundles> {
  const everything = indices(items);
  return {
    blank: BLANK,
    withAlias: (bundles) => [...bundles, []],
    merged: (bundles, bidder, alias) => bundles.with(bidder, [...bundles[bidder], ...bundles[alias]]).with(alias, []),
    // Each name bids on a part of one bundle, so that each seems to displace less (Yokoo, Sakurai and Matsubara).
    split(valuation, bidder, bundles, random) {
      const wanted = valuation.kind === "xor" ? valuation.bids.map((bid) => bid.items) : [];
      const whole = pick(random, [everything, bundles[bidder], ...wanted]);
      const shuffled = permutation(random, whole.length).map((at) => whole[at]);
      const cut = 1 + randomIndex(random, whole.length - 1);
      const bidOn = (part: Bundle): Valuation => {
        if (part.length === 0) return BLANK;
        const values = [worthOf(valuation, part), ...BID_FACTORS.map((factor) => factor * worthOf(valuation, whole))];
        return {
          kind: "xor",
          bids: [{ items: part.toSorted((a, b) => a - b), value: asAmount(pick(random, values)) }],
        };
      };
      return [bidOn(shuffled.slice(0, cut)), bidOn(shuffled.slice(cut))];
    },
  };
}
