import { exactVcg, payYourBid } from "../auctions/range-mechanism.js";
import { followAdvice, optimal } from "../baselines.js";
import type { SettingEntry } from "../entry.js";
import { files } from "./formats/index.js";
import { complementaryItems, localLocalGlobal, singleBundle, uniformValuations } from "./generators.js";
import { bucketShattering } from "./mechanisms/bucket-shattering.js";
import { chunking } from "./mechanisms/chunking.js";
import { coreSelecting } from "./mechanisms/core-selecting.js";
import { fixedBundles } from "./mechanisms/fixed-bundles.js";
import { greedyVcg } from "./mechanisms/greedy-vcg.js";
import { matchingOrBundle } from "./mechanisms/matching-or-bundle.js";
import { definition } from "./setting.js";
import type { Bundles, Valuation } from "./valuation.js";
import { views } from "./views.js";
import { searchBundles } from "./winners.js";

export const combinatorial: SettingEntry<Valuation, Bundles, "combinatorial"> = {
  definition,
  mechanisms: [
    exactVcg(searchBundles),
    fixedBundles,
    matchingOrBundle,
    chunking,
    bucketShattering,
    coreSelecting,
    payYourBid(),
    greedyVcg,
    followAdvice("individually-rational"),
    optimal(),
  ],
  generators: [uniformValuations, singleBundle, complementaryItems, localLocalGlobal],
  usualLanes: [{ use: "matching-or-bundle" }, { use: "chunking" }, { use: "follow-advice" }],
  files,
  views,
};
