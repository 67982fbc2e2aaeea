import { InputError } from "../../../core/errors.js";
import { z } from "../../../core/params.js";
import { withCommas } from "../../../core/text.js";
import { type Option, packKnapsack } from "../../../solvers/knapsack.js";
import type { Range } from "../../auctions/range.js";
import { rangeKeys, rangeMechanismOf } from "../../auctions/range-mechanism.js";
import { definition } from "../setting.js";
import type { Quantities, Steps } from "../steps.js";

/** Its table has n² states for each of n bidders, and it is filled once for each winner. */
const MOST_BIDDERS = 1000;

/** ⌈a ÷ b⌉, exact up to 2^53, where the plain quotient may round to a whole number. */
const bundlesFor = (quantity: number, bundle: number): number =>
  (quantity - (quantity % bundle)) / bundle + Number(quantity % bundle > 0);

/** n² equal bundles and one of the rest. With fewer than n² units, each unit is a bundle. */
function equalBundlesRange(bidders: number, units: number): Range<Steps, Quantities> {
  const count = Math.min(units, bidders * bidders);
  const rest = units % count;
  const bundle = (units - rest) / count;
  const optionsFor = ([quantity, value]: Steps[number], weight: number): Option[] => {
    const alone = { size: bundlesFor(quantity, bundle), value: weight * value };
    const withRest = { size: bundlesFor(Math.max(0, quantity - rest), bundle), value: weight * value, isSpecial: true };
    return withRest.size < alone.size ? [alone, withRest] : [alone];
  };
  return {
    maximize({ bids, weights }) {
      const groups = bids.map((steps, bidder) => steps.flatMap((step) => optionsFor(step, weights[bidder])));
      return packKnapsack(groups, count, Infinity).chosen.map((option) =>
        option ? option.size * bundle + (option.isSpecial ? rest : 0) : 0,
      );
    },
  };
}

/**
 * Dobzinski and Nisan's auction. It packs the units into n² equal bundles and one of the remainder, and finds the best
 * sale of whole bundles, with VCG payments. Its parameters are those of `rangeKeys`.
 */
export const equalBundles = rangeMechanismOf(definition)({
  name: "equal-bundles",
  about: "Packs the units into n² equal bundles and a remainder, and sells those whole (Dobzinski and Nisan).",
  params: z.strictObject(rangeKeys()),
  checkAgainstSetting(_, { agents }) {
    if (agents > MOST_BIDDERS)
      throw new InputError(
        `equal-bundles takes at most ${withCommas(MOST_BIDDERS)} bidders, got ${withCommas(agents)}; use fewer`,
      );
  },
  range: ({ agents, size }) => equalBundlesRange(agents, size),
  bound: ({ agents, market }) => (market.size < agents * agents ? 1 : 2),
});
