/** The audit's search for a lie by which several agents all gain. */

import type { Decision } from "../../core/decision.js";
import { firstOf } from "../../core/iterables.js";
import { mixedStep, nudgeType } from "../../core/moves.js";
import { listOf, minOf } from "../../core/plain.js";
import { between, pick } from "../../core/random.js";
import type { Case, LaneSearch, Types } from "../search/lane-search.js";
import type { Evidence } from "./evidence.js";
import { alarmLevel, leastGain } from "./evidence.js";

const LIES_PER_MEMBER = 40;

/** The shares of the calls that go to guesses, and to steps from the best guess, which are taken a batch at a time. */
const [GUESSING_SHARE, STEPPING_SHARE] = [0.7, 0.3];
const BATCH = 4;

/** The chance that a member keeps to the truth in a guess, and that it moves in a step. */
const TRUTH_CHANCE = 0.2;
const STEP_CHANCE = 0.7;

/** The best of some profiles for a coalition. */
async function bestFor(
  search: LaneSearch,
  on: Case,
  agents: readonly number[],
  truthful: Decision,
  profiles: readonly Types[],
) {
  const decisions = await search.decisions(on, profiles);
  const tried = decisions.map((decision, at) => ({
    reports: profiles[at],
    gain: decision ? leastGain(on, agents, truthful, decision) : -Infinity,
  }));
  return tried.reduce((best, one) => (one.gain > best.gain ? one : best), { reports: on.types, gain: -Infinity });
}

export async function findJointLie(
  search: LaneSearch,
  on: Case,
  truthful: Decision,
  agents: readonly number[],
  calls: number,
): Promise<Evidence | undefined> {
  const { setting, types, advice } = on;
  const { moves } = setting;
  const { random } = search;
  const scale = moves.scale(types);
  const lies = agents.map((agent) =>
    firstOf(moves.lies({ agent, type: types[agent], reports: types, advice }), LIES_PER_MEMBER),
  );
  const profileOf = (report: (agent: number, seat: number) => unknown, base = types): Types =>
    agents.reduce((profile, agent, seat) => profile.with(agent, report(agent, seat)), base);

  // The members may tell the same kind of lie, any lies, or all make one report that lies between their types.
  const alike = (): Types => {
    const share = random() ** 2;
    return profileOf((_, seat) => lies[seat][Math.floor(share * minOf(lies.map(({ length }) => length)))]);
  };
  const anyLies = (): Types =>
    profileOf((agent, seat) => (random() < TRUTH_CHANCE ? types[agent] : pick(random, lies[seat])));
  const sameReport = (): Types => {
    const [model, other] = [types[agents[0]], types[pick(random, agents.slice(1))]];
    const theirs = moves.numbersLike?.(other, model) ?? moves.numbers(other);
    const share = random() < 0.5 ? random() : undefined;
    const mixed = (own: number, at: number): number =>
      own === theirs[at] || !Number.isFinite(own) ? own : between(() => share ?? random(), own, theirs[at]);
    const shared = moves.withNumbers(model, moves.numbers(model).map(mixed));
    return profileOf((agent) =>
      moves.numbers(types[agent]).every(Number.isFinite) && moves.numbers(shared).every(Number.isFinite)
        ? shared
        : types[agent],
    );
  };

  let best = await bestFor(
    search,
    on,
    agents,
    truthful,
    listOf(Math.ceil(GUESSING_SHARE * calls), () => pick(random, [alike, anyLies, sameReport])()),
  );
  for (let left = STEPPING_SHARE * calls; left > 0 && best.gain <= alarmLevel(on, best.reports); left -= BATCH) {
    const from = best.reports;
    const step = (): Types =>
      profileOf(
        (agent) =>
          random() < STEP_CHANCE ? nudgeType(moves, from[agent], mixedStep(random, 0.01), scale, random) : from[agent],
        from,
      );
    const next = await bestFor(search, on, agents, truthful, listOf(BATCH, step));
    if (next.gain >= best.gain) best = next;
  }
  return best.gain > alarmLevel(on, best.reports) ? { on, reports: best.reports, agents } : undefined;
}
