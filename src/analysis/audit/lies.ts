/** The audit's searches for a lie: by one agent, and by a coalition. */

import type { Decision } from "../../core/decision.js";
import { utilityOf } from "../../core/decision.js";
import { firstOf } from "../../core/iterables.js";
import { searchLies } from "../../core/lie-search.js";
import { mixedStep, nudgeType, toleranceOf } from "../../core/moves.js";
import { isSame, listOf, maxOf, minOf } from "../../core/plain.js";
import { between, pick, sampleIndices } from "../../core/random.js";
import { difference } from "../../core/ratio.js";
import type { Case, LaneSearch, Types } from "../search/lane-search.js";

/** A case, the reports made in it, and the agents whom it is about. */
export interface Evidence {
  readonly on: Case;
  readonly reports: Types;
  readonly agents: readonly number[];
}

/** An extreme report brings rounding error of its own size into a mechanism's sums. */
export function alarmLevel({ setting: { moves }, types }: Case, reports: Types): number {
  return 10 * toleranceOf(moves, types) + (reports === types ? 0 : 1e-3 * toleranceOf(moves, reports));
}

/** What the coalition's least fortunate member gains. */
export function leastGain(
  { setting, types }: Case,
  agents: readonly number[],
  truthful: Decision,
  decision: Decision,
): number {
  return minOf(
    agents.map((agent) =>
      difference(utilityOf(setting, types[agent], agent, decision), utilityOf(setting, types[agent], agent, truthful)),
    ),
  );
}

const MOST_GRID_LIES = 81;

/** Where the space is small: every report made of the numbers that occur in the instance, 0 and one above them all. */
function gridLies({ setting: { moves }, types }: Case, agent: number): unknown[] {
  const met = [...new Set([0, ...types.slice(0, 12).flatMap((type) => moves.numbers(type).slice(0, 12))])].filter(
    Number.isFinite,
  );
  const levels = [...met, 2 * Math.max(...met) + 1];
  const { length } = moves.numbers(types[agent]);
  if (levels.length ** length > MOST_GRID_LIES) return [];
  const numbersOf = (index: number): number[] =>
    listOf(length, (at) => levels[Math.floor(index / levels.length ** at) % levels.length]);
  return listOf(levels.length ** length, (index) => moves.withNumbers(types[agent], numbersOf(index)));
}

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

interface Tried {
  readonly report: unknown;
  readonly decision: Decision;
}

const BISECTIONS = 22;

/**
 * Two reports a hair apart between which the outcome jumps. A truthful mechanism leaves an agent indifferent there,
 * so a payment that misses its threshold by however little shows.
 */
async function findEdge(
  search: LaneSearch,
  on: Case,
  agent: number,
  from: Tried,
  tried: readonly Tried[],
): Promise<Tried[]> {
  const { moves } = on.setting;
  const isAlike = ({ report }: Tried): boolean => isSame(moves.withNumbers(from.report, moves.numbers(report)), report);
  const beyond = tried.filter(
    (one) =>
      !isSame(one.decision.outcome, from.decision.outcome) &&
      moves.numbers(one.report).length === moves.numbers(from.report).length &&
      isAlike(one),
  );
  if (beyond.length === 0) return [];
  const ends = [from, pick(search.random, beyond)];
  for (let step = 0; step < BISECTIONS; step++) {
    const far = moves.numbers(ends[1].report);
    const report = moves.withNumbers(
      from.report,
      moves.numbers(ends[0].report).map((near, at) => (near + far[at]) / 2),
    );
    const [decision] = await search.decisions(on, [on.types.with(agent, report)]);
    if (!decision) break;
    ends[isSame(decision.outcome, from.decision.outcome) ? 0 : 1] = { report, decision };
  }
  return ends;
}

/** How many of the reports tried are also taken for true types. */
const IMAGINED_TYPES = 24;

/**
 * Tries an agent's reports, the others' being fixed. Any of them could have been its true type, so each is held against
 * all the others, at no further call. Also gives the cases at an edge, where other properties tend to fail too.
 */
export async function findLie(
  search: LaneSearch,
  on: Case,
  truthful: Decision,
  agent: number,
  calls: number,
): Promise<{ lie?: Evidence; edges: [Case, Decision][] }> {
  const { setting, types, advice } = on;
  const { random } = search;
  const truth = { report: types[agent], decision: truthful };
  const tried: Tried[] = [];
  const evaluate = async (profiles: readonly Types[]): Promise<Decision[]> =>
    (await search.decisions(on, profiles)).map((decision, at) => {
      if (decision) tried.push({ report: profiles[at][agent], decision });
      // A report on which the mechanism fails earns no more than the truth.
      return decision ?? truthful;
    });
  await searchLies({ setting, agent, type: truth.report, reports: types, advice, evaluate, random, budget: calls });
  await evaluate(gridLies(on, agent).map((report) => types.with(agent, report)));
  const edge = calls > BISECTIONS && random() < 0.6 ? await findEdge(search, on, agent, truth, tried) : [];
  const asTruth = ({ report }: Tried): Case =>
    report === truth.report ? on : { ...on, types: types.with(agent, report) };
  const edges = edge.map((end): [Case, Decision] => [asTruth(end), end.decision]);

  tried.push(...edge);
  const imagined = sampleIndices(random, tried.length, Math.min(tried.length, IMAGINED_TYPES)).map((at) => tried[at]);
  for (const own of [truth, ...edge, ...imagined]) {
    const utilities = tried.map(({ decision }) => utilityOf(setting, own.report, agent, decision));
    const gain = difference(maxOf(utilities), utilityOf(setting, own.report, agent, own.decision));
    if (!(gain > 0)) continue;
    const evidence = {
      on: asTruth(own),
      reports: types.with(agent, tried[utilities.indexOf(maxOf(utilities))].report),
      agents: [agent],
    };
    if (gain > alarmLevel(evidence.on, evidence.reports)) return { lie: evidence, edges };
  }
  return { edges };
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
  const lies = agents.map((agent) => firstOf(moves.lies({ agent, type: types[agent], reports: types, advice }), 40));
  const profileOf = (report: (agent: number, seat: number) => unknown, base = types): Types =>
    agents.reduce((profile, agent, seat) => profile.with(agent, report(agent, seat)), base);

  // The members may tell the same kind of lie, any lies, or all one story that lies between their types.
  const alike = (): Types => {
    const share = random() ** 2;
    return profileOf((_, seat) => lies[seat][Math.floor(share * minOf(lies.map(({ length }) => length)))]);
  };
  const anyLies = (): Types => profileOf((agent, seat) => (random() < 0.2 ? types[agent] : pick(random, lies[seat])));
  const oneStory = (): Types => {
    const [model, other] = [types[agents[0]], types[pick(random, agents.slice(1))]];
    const theirs = moves.numbersLike?.(other, model) ?? moves.numbers(other);
    const share = random() < 0.5 ? random() : undefined;
    const mixed = (own: number, at: number): number =>
      own === theirs[at] || !Number.isFinite(own) ? own : between(() => share ?? random(), own, theirs[at]);
    const story = moves.withNumbers(model, moves.numbers(model).map(mixed));
    return profileOf((agent) =>
      moves.numbers(types[agent]).every(Number.isFinite) && moves.numbers(story).every(Number.isFinite)
        ? story
        : types[agent],
    );
  };

  let best = await bestFor(
    search,
    on,
    agents,
    truthful,
    listOf(Math.ceil(0.7 * calls), () => pick(random, [alike, anyLies, oneStory])()),
  );
  for (let left = 0.3 * calls; left > 0 && best.gain <= alarmLevel(on, best.reports); left -= 4) {
    const from = best.reports;
    const step = (): Types =>
      profileOf(
        (agent) =>
          random() < 0.7 ? nudgeType(moves, from[agent], mixedStep(random, 0.01), scale, random) : from[agent],
        from,
      );
    const next = await bestFor(search, on, agents, truthful, listOf(4, step));
    if (next.gain >= best.gain) best = next;
  }
  return best.gain > alarmLevel(on, best.reports) ? { on, reports: best.reports, agents } : undefined;
}
