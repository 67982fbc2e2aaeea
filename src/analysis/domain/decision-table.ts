/** A mechanism's decision on every profile of a domain, for one advice. */

import type { Decision } from "../../core/decision.js";
import { toJson } from "../../core/json.js";
import type { Mechanism } from "../../core/mechanism.js";
import { listOf } from "../../core/plain.js";
import { seedFor } from "../../core/random.js";
import { isValid, type Profiles, profileAt } from "./profiles.js";

type Types = readonly unknown[];

export interface DecisionTable {
  /** The distinct decisions. */
  readonly decisions: readonly Decision[];
  /** For each profile, the position of its decision; -1 if the profile is not valid, or the mechanism failed on it. */
  readonly positions: Int32Array;
}

/** Profiles are sent this many at a time, which saves exchanges with a process. */
const BATCH = 256;

/**
 * A plug-in may draw from `seed` or `Math.random` without saying so, and on one profile alone. So it is asked for every
 * decision again on another seed, and on up to this many seeds if that takes no more than this many calls in all.
 */
const RECHECKS = { passes: 24, calls: 30_000 };

/** The calls that rechecking each of so many tables may take. */
export const rechecksFor = ({ isPlugin }: Mechanism, tables: number): number =>
  isPlugin ? Math.ceil(RECHECKS.calls / tables) : 0;

type DecideAll = (profiles: readonly Types[], seed: number) => Promise<readonly (Decision | undefined)[]>;

/** A lottery's own outcome is a draw, and no part of the decision. */
const keyOfDecision = ({ lottery, outcome, payments }: Decision): string => toJson(lottery ?? { outcome, payments });

/** Nothing if the mechanism tosses coins of its own, since a table of one draw proves nothing. */
export async function tabulate(
  space: Profiles,
  rechecks: number,
  decideAll: DecideAll,
): Promise<DecisionTable | undefined> {
  const decisions: Decision[] = [];
  const positions = new Int32Array(space.profiles).fill(-1);
  const known = new Map<string, number>();
  const passes = Math.min(RECHECKS.passes, Math.ceil(rechecks / space.profiles));
  for (let first = 0; first < space.profiles; first += BATCH) {
    const batch = listOf(Math.min(BATCH, space.profiles - first), (at) => ({
      profile: first + at,
      types: profileAt(space, first + at),
    })).filter(({ types }) => isValid(space.setting, types));
    if (batch.length === 0) continue;
    const profiles = batch.map(({ types }) => types);
    const decided = await decideAll(profiles, 0);
    if (decided.some((decision) => decision?.draws)) return undefined;
    const keys = decided.map((decision) => decision && keyOfDecision(decision));
    const answered = profiles.filter((_, at) => decided[at]);
    const expected = keys.filter((key) => key !== undefined);
    for (let pass = 0; pass < passes && answered.length > 0; pass++) {
      const again = await decideAll(answered, pass === 0 ? 1 : seedFor("recheck", pass));
      if (again.some((decision, at) => !decision || keyOfDecision(decision) !== expected[at])) return undefined;
    }
    for (const [at, decision] of decided.entries()) {
      const key = keys[at];
      if (!decision || key === undefined) continue;
      const position = known.get(key) ?? decisions.push(decision) - 1;
      known.set(key, position);
      positions[batch[at].profile] = position;
    }
  }
  return { decisions, positions };
}
