import { exactVcg, payYourBid } from "../auctions/range-mechanism.js";
import { followAdvice, optimal, uniform } from "../baselines.js";
import type { SettingEntry } from "../entry.js";
import { files } from "./formats.js";
import { complementaryUnits, singleQuantity } from "./generators.js";
import { equalBundles } from "./mechanisms/equal-bundles.js";
import { definition } from "./setting.js";
import { type Quantities, type Steps, searchQuantities } from "./steps.js";
import { views } from "./views.js";

export const multiUnit: SettingEntry<Steps, Quantities, "multi-unit"> = {
  definition,
  mechanisms: [
    equalBundles,
    exactVcg(searchQuantities),
    payYourBid(),
    followAdvice("individually-rational"),
    optimal(),
  ],
  generators: [uniform, singleQuantity, complementaryUnits],
  usualLanes: [{ use: "equal-bundles" }, { use: "vcg" }, { use: "follow-advice" }],
  files,
  views,
};
