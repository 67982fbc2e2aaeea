/** The audit's search for a lie by one agent. */

import type { Decision } from "../../core/decision.js";
import { utilityOf } from "../../core/decision.js";
import { searchLies } from "../../core/lie-search.js";
import { isSame, listOf, maxOf } from "../../core/plain.js";
import { pick, sampleIndices } from "../../core/random.js";
import { difference } from "../../core/ratio.js";
import type { Case, LaneSearch, Types } from "../search/lane-search.js";
import type { Evidence } from "./evidence.js";
import { alarmLevel } from "./evidence.js";

const MOST_GRID_LIES = 81;

/** The grid is made of this many numbers of this many types. */
const GRID_SOURCES = 12;

/** Where the space is small: every report made of the numbers that occur in the instance, 0 and one above them all. */
function gridLies({ setting: { moves }, types }: Case, agent: number): unknown[] {
  const met = [
    ...new Set([0, ...types.slice(0, GRID_SOURCES).flatMap((type) => moves.numbers(type).slice(0, GRID_SOURCES))]),
  ].filter(Number.isFinite);
  const levels = [...met, 2 * Math.max(...met) + 1];
  const { length } = moves.numbers(types[agent]);
  if (levels.length ** length > MOST_GRID_LIES) return [];
  const numbersOf = (index: number): number[] =>
    listOf(length, (at) => levels[Math.floor(index / levels.length ** at) % levels.length]);
  return listOf(levels.length ** length, (index) => moves.withNumbers(types[agent], numbersOf(index)));
}

interface Tried {
  readonly report: unknown;
  readonly decision: Decision;
}

/** So many halvings leave a gap of about 2e-7 of the first, which is still well above rounding error. */
const BISECTIONS = 22;
const BISECTING_CHANCE = 0.6;

/**
 * Two reports very close together, between which the outcome jumps. A truthful mechanism leaves an agent indifferent there,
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
  const edge = calls > BISECTIONS && random() < BISECTING_CHANCE ? await findEdge(search, on, agent, truth, tried) : [];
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
