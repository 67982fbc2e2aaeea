import { InputError } from "../../core/errors.js";
import { pick, stream } from "../../core/random.js";
import type { Sample } from "../search/case.js";
import type { Confinement } from "./confined.js";
import { randomProfile } from "./profiles.js";

const SAMPLES = 8;

/** Where types are not valid in every combination, this many profiles are drawn in search of some that are. */
const MOST_DRAWS = 1000;

/** Random cases from a domain, which take the place of a scenario's own rounds. */
export function samplesIn(confinements: readonly Confinement[], seed: number): Sample[] {
  const random = stream(seed, "domain");
  const samples: Sample[] = [];
  for (let drawn = 0; drawn < MOST_DRAWS && samples.length < SAMPLES; drawn++) {
    const confinement = confinements.length > 1 ? pick(random, confinements) : confinements[0];
    const { setting, domain } = confinement;
    const [types, advice] = [randomProfile(domain, random), pick(random, domain.advice)];
    if (confinement.holds(types, { advice })) samples.push({ setting, context: domain.context, types, advice });
  }
  if (samples.length > 0) return samples;
  throw new InputError(`no profile of these types was found that is valid in ${confinements[0].setting.name}`, [
    "domain",
    "types",
  ]);
}
