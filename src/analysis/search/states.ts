/** The states that a mechanism reaches in a scenario's own rounds. No other state is known to make sense. */

import { isTruthful } from "../../core/bidder.js";
import { decide } from "../../core/decide.js";
import { FatalPluginError } from "../../core/errors.js";
import { keyOf } from "../../core/json.js";
import { sizeOfState } from "../../core/state.js";
import type { Loaded } from "../../scenario/load.js";
import type { Scenario } from "../../scenario/shape.js";
import { simulate } from "../simulate.js";
import type { Sample } from "./case.js";

export interface ReachedStates {
  /** Each with the number of agents of its round, which its shape may depend on. */
  readonly states: readonly { readonly state: unknown; readonly agents: number }[];
  /** The rounds that were played to find them. */
  readonly rounds: number;
}

/** So many states are kept, as far as they hold this many values in all. */
const MOST_KEPT = { states: 1000, values: 2_000_000 };

/** One round is played for each this much of the budget. A round with strategic bidders takes more. */
const ROUND_COSTS = { truthful: 10, strategic: 200 };
const LEAST_ROUNDS = 50;

/** The scenario with one mechanism and no budgets. */
export function scenarioForLane({ scenario, budgets }: Loaded, { written, label }: Loaded["lanes"][number]): Scenario {
  const { sweep: _sweep, ...base } = scenario;
  const { budgets: _budgets, ...unlimited } = base;
  return { ...(budgets ? unlimited : base), mechanisms: [{ ...written, label }] };
}

export async function keepsState(
  { mechanism, params }: Loaded["lanes"][number],
  samples: readonly Sample[],
): Promise<boolean> {
  if (!mechanism.isPlugin || mechanism.initialState !== undefined) return mechanism.isPlugin === true;
  for (const sample of samples) {
    try {
      if ((await decide(mechanism, sample.types, { ...sample, params, seed: 0 })).state !== undefined) return true;
    } catch (error) {
      // Failures are for the search to find and count.
      if (error instanceof FatalPluginError) throw error;
    }
  }
  return false;
}

export async function statesReached(
  loaded: Loaded,
  lane: Loaded["lanes"][number],
  budget: number,
): Promise<ReachedStates> {
  const isStrategic = loaded.bidders.some(({ model }) => !isTruthful(model));
  const affordable = budget / ROUND_COSTS[isStrategic ? "strategic" : "truthful"] / loaded.advisors.length;
  const rounds = Math.min(loaded.scenario.rounds, Math.max(LEAST_ROUNDS, Math.floor(affordable)));
  const stop = new AbortController();
  const kept = new Map<string, ReachedStates["states"][number] & { readonly round: number; readonly size: number }>();
  let [stride, values] = [1, 0];
  await simulate(scenarioForLane(loaded, lane), { warn: loaded.warn, signal: stop.signal }).forEach((event) => {
    if (event.type !== "round") return;
    const { round, types, lanes } = event;
    if (round + 1 === rounds) stop.abort();
    for (const { state = null } of round % stride === 0 ? lanes : []) {
      const [key, size] = [keyOf([types.length, state]), sizeOfState(state)];
      if (kept.has(key)) continue;
      kept.set(key, { state, agents: types.length, round, size });
      values += size;
    }
    if (kept.size <= MOST_KEPT.states && values <= MOST_KEPT.values) return;
    // Every other round is let go, so that what is kept stays spread over the whole run.
    stride *= 2;
    for (const [key, old] of kept) if (old.round % stride !== 0 && kept.delete(key)) values -= old.size;
  });
  return { states: [...kept.values()], rounds };
}
