import { followAdvice, optimal, uniform } from "../baselines.js";
import type { SettingEntry } from "../entry.js";
import { files } from "./formats/index.js";
import { correlated, related, specialists } from "./generators.js";
import { allocationScaledGreedy } from "./mechanisms/allocation-scaled-greedy.js";
import { schedulingFirstPrice } from "./mechanisms/first-price.js";
import { scaledGreedy } from "./mechanisms/scaled-greedy.js";
import { simpleScaledGreedy } from "./mechanisms/simple-scaled-greedy.js";
import { schedulingVcg } from "./mechanisms/vcg.js";
import { weightedVcg } from "./mechanisms/weighted-vcg.js";
import { paperClaims } from "./paper-claims.js";
import { lemma8, lemma10, theorem5 } from "./paper-instances.js";
import { definition } from "./setting.js";
import type { Allocation, Times } from "./times.js";
import { views } from "./views.js";

export const scheduling: SettingEntry<Times, Allocation, "scheduling"> = {
  definition,
  mechanisms: [
    allocationScaledGreedy,
    schedulingVcg,
    simpleScaledGreedy,
    scaledGreedy,
    weightedVcg,
    schedulingFirstPrice,
    followAdvice(),
    optimal(),
  ],
  generators: [uniform, related, correlated, specialists, lemma8, lemma10, theorem5],
  usualLanes: [{ use: "allocation-scaled-greedy" }, { use: "vcg" }, { use: "follow-advice" }],
  files,
  views,
  paperClaims,
};
