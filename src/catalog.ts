/** The one list of what is built in. Whatever is named here is tested, audited, listed and plotted. */
import { exact } from "../agents/advisors/exact.js";
import { fixed } from "../agents/advisors/fixed.js";
import { given } from "../agents/advisors/given.js";
import { noisy } from "../agents/advisors/noisy.js";
import { randomAdvisor } from "../agents/advisors/random.js";
import { truthful } from "../agents/bidders/truthful.js";
import type { AdvisorModel } from "./core/advisor.js";
import type { BidderModel } from "./core/bidder.js";
import type { GeneratorModel } from "./core/generator.js";
import type { Mechanism } from "./core/mechanism.js";
import type { Fields } from "./core/plain.js";
import type { SettingDefinition } from "./core/setting.js";
import { followAdvice, optimal, uniform } from "./settings/baselines.js";
import { clusters } from "./settings/facility-location/generators.js";
import { grid } from "./settings/facility-location/grid-advisor.js";
import { boundingBox } from "./settings/facility-location/mechanisms/bounding-box.js";
import { coordinatewiseMedian } from "./settings/facility-location/mechanisms/coordinatewise-median.js";
import { mean } from "./settings/facility-location/mechanisms/mean.js";
import { medianWithAdvice } from "./settings/facility-location/mechanisms/median-with-advice.js";
import { facilityLocation } from "./settings/facility-location/setting.js";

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
    generators: [uniform, clusters],
    advisors: [grid],
    usualLanes: [{ use: "median-with-advice" }, { use: "coordinatewise-median" }, { use: "follow-advice" }],
  },
];

export const ADVISORS: readonly AdvisorModel[] = [exact, noisy, randomAdvisor, fixed, given];

export const BIDDERS: readonly BidderModel[] = [truthful];
