/** The one list of what is built in. Whatever is named here is tested, audited, listed and plotted. */

import { adversarial } from "../agents/advisors/adversarial.js";
import { bestOfAdvisor } from "../agents/advisors/best-of.js";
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
import { learner } from "../agents/bidders/learner.js";
import { noRegret } from "../agents/bidders/no-regret.js";
import { pacing } from "../agents/bidders/pacing.js";
import { shading } from "../agents/bidders/shading.js";
import { truthful } from "../agents/bidders/truthful.js";
import type { AdvisorModel } from "./core/advisor.js";
import type { BidderModel } from "./core/bidder.js";
import { combinatorial } from "./settings/combinatorial/index.js";
import type { SettingEntry } from "./settings/entry.js";
import { facilityLine } from "./settings/facility-line/index.js";
import { facilityLocation } from "./settings/facility-location/index.js";
import { houseAllocation } from "./settings/house-allocation/index.js";
import { multiUnit } from "./settings/multi-unit/index.js";
import { scheduling } from "./settings/scheduling/index.js";
import { singleItem } from "./settings/single-item/index.js";

export const SETTINGS: readonly SettingEntry[] = [
  facilityLocation,
  scheduling,
  houseAllocation,
  multiUnit,
  combinatorial,
  facilityLine,
  singleItem,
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
  bestOfAdvisor,
];

export const BIDDERS: readonly BidderModel[] = [truthful, bestResponse, shading, noRegret, learner, farSighted, pacing];
