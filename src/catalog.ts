/** The one list of what is built in. Whatever is named here is tested, audited, listed and plotted. */

import { adversarial } from "../agents/advisors/adversarial.js";
import { exact } from "../agents/advisors/exact.js";
import { fixed } from "../agents/advisors/fixed.js";
import { given } from "../agents/advisors/given.js";
import { learned } from "../agents/advisors/learned.js";
import { noisy } from "../agents/advisors/noisy.js";
import { randomAdvisor } from "../agents/advisors/random.js";
import { replay } from "../agents/advisors/replay.js";
import { stale } from "../agents/advisors/stale.js";
import { targetQuality } from "../agents/advisors/target-quality.js";
import { bestResponse } from "../agents/bidders/best-response.js";
import { farSighted } from "../agents/bidders/far-sighted.js";
import { noRegret } from "../agents/bidders/no-regret.js";
import { shading } from "../agents/bidders/shading.js";
import { truthful } from "../agents/bidders/truthful.js";
import type { AdvisorModel } from "./core/advisor.js";
import type { BidderModel } from "./core/bidder.js";
import type { GeneratorModel } from "./core/generator.js";
import type { Mechanism } from "./core/mechanism.js";
import type { Fields } from "./core/plain.js";
import type { SettingDefinition } from "./core/setting.js";
import { exactVcg, payYourBid } from "./settings/auctions/range-mechanism.js";
import { followAdvice, optimal, uniform } from "./settings/baselines.js";
import { complementaryItems, singleBundle, uniformValuations } from "./settings/combinatorial/generators.js";
import { bucketShattering } from "./settings/combinatorial/mechanisms/bucket-shattering.js";
import { chunking } from "./settings/combinatorial/mechanisms/chunking.js";
import { fixedBundles } from "./settings/combinatorial/mechanisms/fixed-bundles.js";
import { greedyVcg } from "./settings/combinatorial/mechanisms/greedy-vcg.js";
import { matchingOrBundle } from "./settings/combinatorial/mechanisms/matching-or-bundle.js";
import { combinatorial } from "./settings/combinatorial/setting.js";
import { searchBundles } from "./settings/combinatorial/winners.js";
import { clusters } from "./settings/facility-location/generators.js";
import { grid } from "./settings/facility-location/grid-advisor.js";
import { boundingBox } from "./settings/facility-location/mechanisms/bounding-box.js";
import { coordinatewiseMedian } from "./settings/facility-location/mechanisms/coordinatewise-median.js";
import { mean } from "./settings/facility-location/mechanisms/mean.js";
import { medianWithAdvice } from "./settings/facility-location/mechanisms/median-with-advice.js";
import { figure1, lemma1, lemma4, lemma6, lemma7 } from "./settings/facility-location/paper-instances.js";
import { facilityLocation } from "./settings/facility-location/setting.js";
import { commonValue } from "./settings/house-allocation/generators.js";
import { boston } from "./settings/house-allocation/mechanisms/boston.js";
import { randomPriority } from "./settings/house-allocation/mechanisms/random-priority.js";
import { serialDictatorship } from "./settings/house-allocation/mechanisms/serial-dictatorship.js";
import { ttc } from "./settings/house-allocation/mechanisms/ttc.js";
import { ttcWithAdvice } from "./settings/house-allocation/mechanisms/ttc-with-advice.js";
import { lemma11, lemma12, lemma14, lemma15, theorem8 } from "./settings/house-allocation/paper-instances.js";
import { houseAllocation } from "./settings/house-allocation/setting.js";
import { complementaryUnits, singleQuantity } from "./settings/multi-unit/generators.js";
import { equalBundles } from "./settings/multi-unit/mechanisms/equal-bundles.js";
import { multiUnit } from "./settings/multi-unit/setting.js";
import { searchQuantities } from "./settings/multi-unit/steps.js";
import { correlated, related, specialists } from "./settings/scheduling/generators.js";
import { allocationScaledGreedy } from "./settings/scheduling/mechanisms/allocation-scaled-greedy.js";
import { schedulingFirstPrice } from "./settings/scheduling/mechanisms/first-price.js";
import { scaledGreedy } from "./settings/scheduling/mechanisms/scaled-greedy.js";
import { simpleScaledGreedy } from "./settings/scheduling/mechanisms/simple-scaled-greedy.js";
import { schedulingVcg } from "./settings/scheduling/mechanisms/vcg.js";
import { weightedVcg } from "./settings/scheduling/mechanisms/weighted-vcg.js";
import { lemma8, lemma10, theorem5 } from "./settings/scheduling/paper-instances.js";
import { scheduling } from "./settings/scheduling/setting.js";

export interface CatalogEntry {
  readonly definition: SettingDefinition;
  readonly mechanisms: readonly Mechanism[];
  readonly generators: readonly GeneratorModel[];
  /** Advisors that make sense in this setting alone. */
  readonly advisors: readonly AdvisorModel[];
  /** The lanes of a scenario that names none. */
  readonly usualLanes: readonly Fields[];
}

export const SETTINGS: readonly CatalogEntry[] = [
  {
    definition: facilityLocation,
    mechanisms: [boundingBox, medianWithAdvice, coordinatewiseMedian, mean, followAdvice(), optimal],
    generators: [uniform, clusters, figure1, lemma1, lemma4, lemma6, lemma7],
    advisors: [grid],
    usualLanes: [{ use: "median-with-advice" }, { use: "coordinatewise-median" }, { use: "follow-advice" }],
  },
  {
    definition: scheduling,
    mechanisms: [
      allocationScaledGreedy,
      schedulingVcg,
      simpleScaledGreedy,
      scaledGreedy,
      weightedVcg,
      schedulingFirstPrice,
      followAdvice(),
      optimal,
    ],
    generators: [uniform, related, correlated, specialists, lemma8, lemma10, theorem5],
    advisors: [],
    usualLanes: [{ use: "allocation-scaled-greedy" }, { use: "vcg" }, { use: "follow-advice" }],
  },
  {
    definition: houseAllocation,
    mechanisms: [
      ttcWithAdvice,
      ttc,
      serialDictatorship,
      randomPriority,
      boston,
      followAdvice("individually-rational"),
      optimal,
    ],
    generators: [uniform, commonValue, lemma11, lemma12, lemma14, lemma15, theorem8],
    advisors: [],
    usualLanes: [{ use: "ttc-with-advice" }, { use: "serial-dictatorship" }, { use: "follow-advice" }],
  },
  {
    definition: multiUnit,
    mechanisms: [equalBundles, exactVcg(searchQuantities), payYourBid, followAdvice("individually-rational"), optimal],
    generators: [uniform, singleQuantity, complementaryUnits],
    advisors: [],
    usualLanes: [{ use: "equal-bundles" }, { use: "vcg" }, { use: "follow-advice" }],
  },
  {
    definition: combinatorial,
    mechanisms: [
      exactVcg(searchBundles),
      fixedBundles,
      matchingOrBundle,
      chunking,
      bucketShattering,
      payYourBid,
      greedyVcg,
      followAdvice("individually-rational"),
      optimal,
    ],
    generators: [uniformValuations, singleBundle, complementaryItems],
    advisors: [],
    usualLanes: [{ use: "matching-or-bundle" }, { use: "chunking" }, { use: "follow-advice" }],
  },
];

export const ADVISORS: readonly AdvisorModel[] = [
  exact,
  noisy,
  stale,
  learned,
  randomAdvisor,
  adversarial,
  targetQuality,
  fixed,
  replay,
  given,
];

export const BIDDERS: readonly BidderModel[] = [truthful, bestResponse, shading, noRegret, farSighted];
