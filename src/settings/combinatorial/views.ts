import type { Names, SettingViews } from "../../core/picture.js";
import { allocationBars, partName } from "../pictures.js";
import { type Bundle, type Bundles, type Valuation, worthOf } from "./valuation.js";

/** A list of items, bids or values is cut off after this many. */
const MOST_LISTED = 30;

const listOfSome = <V>(values: readonly V[], text: (value: V) => string, separator: string): string =>
  [...values.slice(0, MOST_LISTED).map(text), ...(values.length > MOST_LISTED ? ["…"] : [])].join(separator);

const bundleText = (bundle: Bundle, names: Names | undefined): string =>
  listOfSome(bundle, (item) => partName(names, item), names?.parts ? ", " : " ");

function describeType(type: Valuation, number: (value: number) => string, names: Names | undefined): string {
  const row = (values: readonly number[]): string => `[${listOfSome(values, number, ", ")}]`;
  if (type.kind === "xor")
    return (
      listOfSome(type.bids, ({ items, value }) => `${number(value)} for {${bundleText(items, names)}}`, ", ") ||
      "no bid"
    );
  if (type.kind === "xos") return `best of ${listOfSome(type.clauses, row, ", ")}`;
  return type.kind === "budget-additive"
    ? `up to ${number(type.budget)} of ${row(type.values)}`
    : `${type.kind} ${row(type.values)}`;
}

export const views: SettingViews<Valuation, Bundles> = {
  picture: (scene) => ({
    bars: allocationBars(scene, (bundles, bidder) => {
      const bundle = bundles[bidder];
      const label = bundleText(bundle, scene.names);
      return bundle.length === 0 ? [] : [{ size: worthOf(scene.types[bidder], bundle), label }];
    }),
    axis: "each bidder's items, by true value",
  }),
  describeType,
};
