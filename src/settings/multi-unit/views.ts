import type { SettingViews } from "../../core/picture.js";
import { counted } from "../../core/text.js";
import { allocationBars } from "../pictures.js";
import { type Quantities, type Steps, worthOfUnits } from "./steps.js";

const MOST_DESCRIBED_STEPS = 20;

export const views: SettingViews<Steps, Quantities> = {
  picture: (scene) => ({
    bars: allocationBars(scene, (quantities, bidder) => {
      const units = quantities[bidder];
      return units === 0 ? [] : [{ size: worthOfUnits(scene.types[bidder], units), label: counted(units, "unit") }];
    }),
    axis: "each bidder's units, by true value",
  }),
  describeType: (steps, number) =>
    steps
      .slice(0, MOST_DESCRIBED_STEPS + 1)
      .map(([units, value], at) => (at < MOST_DESCRIBED_STEPS ? `${number(value)} for ${counted(units, "unit")}` : "…"))
      .join(", ") || "no bid",
};
