/** A profile is a type for each agent. Profiles are numbered as numerals are, with the last agent's type changing fastest. */

import { unlessRefused } from "../../core/errors.js";
import { pick, type Random } from "../../core/random.js";
import type { Setting } from "../../core/setting.js";

export interface Profiles {
  readonly setting: Setting;
  /** The types that some agent may have. */
  readonly types: readonly unknown[];
  /** Those that each agent may have. Without roles, each list is `types` itself. */
  readonly typesOf: readonly (readonly unknown[])[];
  /** How many there are. */
  readonly profiles: number;
}

/** By how much a profile's number rises when each agent moves on to its next type. */
export function stridesIn({ typesOf }: Pick<Profiles, "typesOf">): number[] {
  const strides = typesOf.map(() => 1);
  for (let agent = typesOf.length - 2; agent >= 0; agent--)
    strides[agent] = strides[agent + 1] * typesOf[agent + 1].length;
  return strides;
}

/** The position of each agent's type in its own list. */
export function digitsIn({ typesOf }: Pick<Profiles, "typesOf">, profile: number): number[] {
  const digits = new Array<number>(typesOf.length);
  for (let agent = typesOf.length - 1, rest = profile; agent >= 0; agent--) {
    digits[agent] = rest % typesOf[agent].length;
    rest = Math.floor(rest / typesOf[agent].length);
  }
  return digits;
}

export const profileAt = (space: Profiles, profile: number): unknown[] =>
  digitsIn(space, profile).map((digit, agent) => space.typesOf[agent][digit]);

export const randomProfile = ({ typesOf }: Profiles, random: Random): unknown[] =>
  typesOf.map((types) => pick(random, types));

/** Types that are each valid may not be so together. Such a profile is no part of the domain. */
export const isValid = ({ checkTypes }: Setting, types: readonly unknown[]): boolean =>
  !checkTypes || unlessRefused(() => checkTypes(types) ?? true) === true;
