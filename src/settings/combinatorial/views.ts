import type { SettingViews } from "../../core/picture.js";
import { allocationBars, partName } from "../pictures.js";
import { type Bundles, type Valuation, worthOf } from "./valuation.js";

const MOST_NAMED_ITEMS = 30;

export const views: SettingViews<Valuation, Bundles> = {
  picture: (scene) => ({
    bars: allocationBars(scene, (bundles, bidder) => {
      const bundle = bundles[bidder];
      const named = bundle.slice(0, MOST_NAMED_ITEMS).map((item) => partName(scene.names, item));
      const label = `${named.join(" ")}${bundle.length > named.length ? " …" : ""}`;
      return bundle.length === 0 ? [] : [{ size: worthOf(scene.types[bidder], bundle), label }];
    }),
    axis: "each bidder's items, by true value",
  }),
};
