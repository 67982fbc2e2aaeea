/** A profile is a type for each agent. Profiles are numbered as numerals are, with the last agent's type changing fastest. */
import { unlessRefused } from "../../core/errors.js";
import { listOf } from "../../core/plain.js";
import type { Setting } from "../../core/setting.js";

export interface Profiles {
  readonly setting: Setting;
  readonly types: readonly unknown[];
  /** How many there are. */
  readonly profiles: number;
}

/** By how much a profile's number rises when each agent moves on to the next type. */
export const stridesOf = (agents: number, types: number): number[] =>
  listOf(agents, (agent) => types ** (agents - 1 - agent));

/** The position of each agent's type. */
export function digitsOf(profile: number, agents: number, types: number): number[] {
  const digits = new Array<number>(agents);
  for (let agent = agents - 1, rest = profile; agent >= 0; agent--, rest = Math.floor(rest / types))
    digits[agent] = rest % types;
  return digits;
}

export const profileAt = ({ setting, types }: Profiles, profile: number): unknown[] =>
  digitsOf(profile, setting.agents, types.length).map((digit) => types[digit]);

/** Types that are each valid may not be so together. Such a profile is no part of the domain. */
export const isValid = ({ checkTypes }: Setting, types: readonly unknown[]): boolean =>
  !checkTypes || unlessRefused(() => checkTypes(types) ?? true) === true;
