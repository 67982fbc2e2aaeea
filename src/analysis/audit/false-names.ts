/** The audit's search for an agent who gains by bidding under two names. The second name is a last, blank agent. */
import { type Decision, expectationOf, utilityOf } from "../../core/decision.js";
import { unlessRefused } from "../../core/errors.js";
import { firstOf } from "../../core/iterables.js";
import { type Aliases, mixedStep, nudgeType } from "../../core/moves.js";
import { indices, listOf } from "../../core/plain.js";
import { pick } from "../../core/random.js";
import { difference } from "../../core/ratio.js";
import { readTypes } from "../../core/setting.js";
import { inventPrediction } from "../search/invent.js";
import type { Case, LaneSearch, Types } from "../search/lane-search.js";
import { alarmLevel, type Evidence } from "./evidence.js";

/** A bidder, its second name and a rival. A smaller scenario is tried with this many agents all the same. */
export const LEAST_ROOM = 3;

/** The share of the calls that go to fresh pairs of reports. The rest go to steps from the best pair. */
const FRESH_SHARE = 0.75;

/** An agent who pays has the most to save, so one of those is tried this often. */
const PAYER_CHANCE = 0.8;

const MOST_LIES = 24;
const FINEST_STEP = 0.01;

/** The real agent's utility with the truth, and with both names' shares and payments. */
export function falseNameUtilities(
  { setting, types }: Case,
  [agent, alias]: readonly number[],
  truthful: Decision,
  decision: Decision,
): [before: number, after: number] {
  const underBoth = (settled: Decision): number =>
    expectationOf(settled, ({ outcome, payments }) => {
      const held = setting.moves.aliases?.merged(outcome, agent, alias) ?? outcome;
      return setting.value(types[agent], held, agent) - payments[agent] - payments[alias];
    });
  // Whatever the silent name is given or charged anyway must not pass for a gain.
  return [Math.max(utilityOf(setting, types[agent], agent, truthful), underBoth(truthful)), underBoth(decision)];
}

export function falseNameGain(on: Case, agents: readonly number[], truthful: Decision, decision: Decision): number {
  const [before, after] = falseNameUtilities(on, agents, truthful, decision);
  return difference(after, before);
}

/** The case with a blank agent after its first ones, at most `most` in all where the lane allows that size. */
export function caseWithAlias(search: LaneSearch, on: Case, aliases: Aliases, most: number): Case | undefined {
  const { agents, size, moves } = on.setting;
  const setting = search.sized(Math.min(agents + 1, Math.max(LEAST_ROOM, most)), size)?.setting ?? on.setting;
  const kept = on.types.slice(0, setting.agents - 1);
  const types = unlessRefused(() => readTypes(setting, [...kept, aliases.blank], "types"));
  if (!types || kept.length === 0) return undefined;
  const dropped = listOf(agents - kept.length, (back) => agents - 1 - back);
  const advice = aliases.withAlias(dropped.reduce(moves.withoutAgent, on.advice));
  const prediction = on.prediction && inventPrediction(setting, types, advice, search.random);
  return search.caseOf({ setting, types, advice, prediction });
}

export async function findFalseName(
  search: LaneSearch,
  on: Case,
  aliases: Aliases,
  calls: number,
): Promise<Evidence | undefined> {
  const { setting, types, advice } = on;
  const { moves } = setting;
  const { random } = search;
  const [truthful] = await search.decisions(on, [types]);
  if (!truthful) return undefined;
  const alias = types.length - 1;
  const payers = indices(alias).filter((one) => truthful.payments[one] > 0);
  const agent = pick(random, payers.length > 0 && random() < PAYER_CHANCE ? payers : indices(alias));
  const [type, agents, scale] = [types[agent], [agent, alias], moves.scale(types)];
  const lies = [type, ...firstOf(moves.lies({ agent, type, reports: types, advice }), MOST_LIES)];

  const split = (): Types => aliases.split(type, agent, truthful.outcome, random);
  const anyLies = (): Types => agents.map(() => pick(random, lies));
  const dealtNumbers = (): Types => {
    const numbers = moves.numbers(type);
    const holders = numbers.map(() => pick(random, agents));
    return agents.map((name) =>
      moves.withNumbers(
        type,
        numbers.map((number, at) => (holders[at] === name ? number : 0)),
      ),
    );
  };

  let best = { reports: types, gain: -Infinity };
  const tryOut = async (pairs: readonly Types[]): Promise<void> => {
    const profiles = pairs
      .filter((pair) => unlessRefused(() => pair.map(setting.readType)))
      .map(([own, other]) => types.with(agent, own).with(alias, other));
    for (const [at, decision] of (await search.decisions(on, profiles)).entries()) {
      const gain = decision ? falseNameGain(on, agents, truthful, decision) - alarmLevel(on, profiles[at]) : -Infinity;
      if (gain > best.gain) best = { reports: profiles[at], gain };
    }
  };
  const fresh = Math.ceil(FRESH_SHARE * calls);
  await tryOut(listOf(fresh, () => pick(random, [split, split, anyLies, dealtNumbers])()));
  const step = (): Types =>
    agents.map((name) => nudgeType(moves, best.reports[name], mixedStep(random, FINEST_STEP), scale, random));
  if (best.gain <= 0) await tryOut(listOf(calls - fresh, step));
  return best.gain > 0 ? { on, reports: best.reports, agents } : undefined;
}
