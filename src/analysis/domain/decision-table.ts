/** A mechanism's decision on every profile of a domain, for one advice. */

import type { Decision } from "../../core/decision.js";
import { toJson } from "../../core/json.js";
import type { Mechanism } from "../../core/mechanism.js";
import { listOf } from "../../core/plain.js";
import { randomIndex, stream } from "../../core/random.js";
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

/** A plug-in may draw from `seed` or `Math.random` without saying so. This many of its decisions are asked for twice. */
const RECHECKS = 48;

/** The profiles to ask for twice in each of so many tables. */
export const rechecksFor = ({ isPlugin }: Mechanism, tables: number): number =>
  isPlugin ? Math.ceil(RECHECKS / tables) : 0;

type DecideAll = (profiles: readonly Types[], seed: number) => Promise<readonly (Decision | undefined)[]>;

/** A lottery's own outcome is a draw, and no part of the decision. */
const keyOfDecision = (decision: Decision): string => toJson(decision.lottery ?? decision);

/** Whether some profiles get the same decisions again, with other seeds. */
async function isRepeatable(space: Profiles, table: DecisionTable, rechecks: number, decideAll: DecideAll) {
  const random = stream("rechecks", table.decisions.length);
  for (let turn = 0; turn < rechecks; turn++) {
    const profile = randomIndex(random, space.profiles);
    const before = table.decisions[table.positions[profile]];
    const [again] = before ? await decideAll([profileAt(space, profile)], 1 + randomIndex(random, 1e9)) : [];
    if (before && (!again || keyOfDecision(again) !== keyOfDecision(before))) return false;
  }
  return true;
}

/** Nothing if the mechanism tosses coins of its own, since a table of one draw proves nothing. */
export async function tabulate(
  space: Profiles,
  rechecks: number,
  decideAll: DecideAll,
): Promise<DecisionTable | undefined> {
  const decisions: Decision[] = [];
  const positions = new Int32Array(space.profiles).fill(-1);
  const known = new Map<string, number>();
  for (let first = 0; first < space.profiles; first += BATCH) {
    const batch = listOf(Math.min(BATCH, space.profiles - first), (at) => ({
      profile: first + at,
      types: profileAt(space, first + at),
    })).filter(({ types }) => isValid(space.setting, types));
    if (batch.length === 0) continue;
    for (const [at, decision] of (
      await decideAll(
        batch.map(({ types }) => types),
        0,
      )
    ).entries()) {
      if (!decision) continue;
      if (decision.draws) return undefined;
      const key = keyOfDecision(decision);
      const position = known.get(key) ?? decisions.push(decision) - 1;
      known.set(key, position);
      positions[batch[at].profile] = position;
    }
  }
  const table = { decisions, positions };
  return (await isRepeatable(space, table, rechecks, decideAll)) ? table : undefined;
}
