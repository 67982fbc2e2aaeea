/** Predictions for a search. The advice beside one is always its perfect advice, as a real predictor's is. */

import { adviseOn } from "../../core/advisor.js";
import { InputError, unlessRefused } from "../../core/errors.js";
import { randomTypes, readPrediction } from "../../core/instance.js";
import { mapInTurn } from "../../core/plain.js";
import { pick, type Random, stream } from "../../core/random.js";
import type { Setting } from "../../core/setting.js";
import type { Types } from "../../engine/instances.js";
import type { Confinement } from "../domain/confined.js";
import { isValid } from "../domain/profiles.js";
import type { Sample } from "./case.js";

/** Random profiles that are tried in search of one that the setting accepts as a prediction. */
const MOST_DRAWS = 200;

export const isValidPrediction = (setting: Setting, prediction: Types): boolean =>
  unlessRefused(() => readPrediction(setting, prediction)) !== undefined && isValid(setting, prediction);

/** A correct, a noisy or a wild prediction. */
export function inventPrediction(setting: Setting, types: Types, random: Random): Types {
  const wild = (): Types => randomTypes(setting, random);
  const noise = pick(random, [0, 0.01, 0.5, 2, Infinity]);
  let prediction = noise === 0 ? types : noise === Infinity ? wild() : setting.addNoise(types, noise, random);
  for (let drawn = 0; drawn < MOST_DRAWS; drawn++) {
    if (isValidPrediction(setting, prediction)) return prediction;
    prediction = wild();
  }
  throw new InputError(`no profile of these types was found that is a valid prediction in ${setting.name}`);
}

/** Each sample keeps its prediction if it has one, and otherwise gets one. */
export async function withPredictions(
  samples: readonly Sample[],
  confinements: readonly Confinement[],
): Promise<Sample[]> {
  const random = stream("predictions");
  return mapInTurn(samples, async (sample) => {
    const { setting, types, prediction } = sample;
    const kept = prediction && isValidPrediction(setting, prediction) ? prediction : undefined;
    const whole = confinements.find((confinement) => confinement.setting === setting)?.domain.setting ?? setting;
    return { ...sample, ...(await adviseOn(whole, kept ?? inventPrediction(setting, types, random))) };
  });
}
