import { followAdvice, optimal, uniform } from "../baselines.js";
import type { SettingEntry } from "../entry.js";
import { files } from "./formats/index.js";
import { commonValue } from "./generators.js";
import { boston } from "./mechanisms/boston.js";
import { probabilisticSerial } from "./mechanisms/probabilistic-serial.js";
import { randomPriority } from "./mechanisms/random-priority.js";
import { serialDictatorship } from "./mechanisms/serial-dictatorship.js";
import { ttc } from "./mechanisms/ttc.js";
import { ttcWithAdvice } from "./mechanisms/ttc-with-advice.js";
import { paperClaims } from "./paper-claims.js";
import { lemma11, lemma12, lemma14, lemma15, theorem8 } from "./paper-instances.js";
import { definition } from "./setting.js";
import type { Matching, Values } from "./values.js";
import { views } from "./views.js";

export const houseAllocation: SettingEntry<Values, Matching, "house-allocation"> = {
  definition,
  mechanisms: [
    ttcWithAdvice,
    ttc,
    serialDictatorship,
    randomPriority,
    probabilisticSerial,
    boston,
    followAdvice("individually-rational"),
    optimal(),
  ],
  generators: [uniform, commonValue, lemma11, lemma12, lemma14, lemma15, theorem8],
  usualLanes: [{ use: "ttc-with-advice" }, { use: "serial-dictatorship" }, { use: "follow-advice" }],
  files,
  views,
  paperClaims,
};
