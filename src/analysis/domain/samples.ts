import { InputError } from "../../core/errors.js";
import { listOf } from "../../core/plain.js";
import { pick, stream } from "../../core/random.js";
import type { Sample } from "../search/lane-search.js";
import type { Confinement } from "./confined.js";

const SAMPLES = 8;

/** Where types are not valid in every combination, this many profiles are drawn in search of some that are. */
const MOST_DRAWS = 1000;

/** Random cases from a domain, which take the place of a scenario's own rounds. */
export function samplesIn(confinement: Confinement, seed: number): Sample[] {
  const { setting, domain } = confinement;
  const random = stream(seed, "domain");
  const samples: Sample[] = [];
  for (let drawn = 0; drawn < MOST_DRAWS && samples.length < SAMPLES; drawn++) {
    const [types, advice] = [listOf(setting.agents, () => pick(random, domain.types)), pick(random, domain.advice)];
    if (confinement.holds(types, { advice })) samples.push({ setting, types, advice });
  }
  if (samples.length > 0) return samples;
  throw new InputError(`no profile of these types was found that is valid in ${setting.name}`, ["domain", "types"]);
}
