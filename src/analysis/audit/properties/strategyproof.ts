/** No agent gains by changing its own report. */

import { type Decision, utilityOf } from "../../../core/decision.js";
import { searchLies } from "../../../core/lie-search.js";
import { mayReport } from "../../../core/lies.js";
import { isSame, listOf } from "../../../core/plain.js";
import { pick, randomIndex, sampleIndices } from "../../../core/random.js";
import { difference } from "../../../core/ratio.js";
import { mayBeGain } from "../../../core/tolerance.js";
import type { Types } from "../../../engine/instances.js";
import type { Case } from "../../search/case.js";
import type { LaneSearch } from "../../search/lane-search.js";
import type { Tally } from "../evidence.js";
import { checkLiesIn, fewReportsOf, gainfulLie, gainOfLie } from "../gainful-lie.js";
import type { PropertyCheck } from "../property-check.js";
import type { SampledAudit } from "../sampled-audit.js";

const MOST_GRID_LIES = 81;

/** The grid is made of this many numbers of this many types. */
const GRID_SOURCES = 12;

/** Where the space is small: every report made of the numbers that occur in the instance, 0 and one above them all. */
function gridLies({ setting, types }: Case, agent: number): unknown[] {
  const space = setting.typeSpace(agent);
  const met = [
    ...new Set([
      0,
      ...types
        .slice(0, GRID_SOURCES)
        .flatMap((type, other) => setting.typeSpace(other).numbers(type).slice(0, GRID_SOURCES)),
    ]),
  ].filter(Number.isFinite);
  const levels = [...met, 2 * Math.max(...met) + 1];
  const { length } = space.numbers(types[agent]);
  if (levels.length ** length > MOST_GRID_LIES) return [];
  const numbersOf = (index: number): number[] =>
    listOf(length, (at) => levels[Math.floor(index / levels.length ** at) % levels.length]);
  return listOf(levels.length ** length, (index) => space.withNumbers(types[agent], numbersOf(index)));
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
  const space = on.setting.typeSpace(agent);
  const isAlike = ({ report }: Tried): boolean => isSame(space.withNumbers(from.report, space.numbers(report)), report);
  const beyond = tried.filter(
    (one) =>
      !isSame(one.decision.outcome, from.decision.outcome) &&
      space.numbers(one.report).length === space.numbers(from.report).length &&
      isAlike(one),
  );
  if (beyond.length === 0) return [];
  const ends = [from, pick(search.random, beyond)];
  for (let step = 0; step < BISECTIONS; step++) {
    const far = space.numbers(ends[1].report);
    const report = space.withNumbers(
      from.report,
      space.numbers(ends[0].report).map((near, at) => (near + far[at]) / 2),
    );
    const [decision] = await search.decisions(on, [on.types.with(agent, report)]);
    if (!decision) break;
    ends[isSame(decision.outcome, from.decision.outcome) ? 0 : 1] = { report, decision };
  }
  return ends;
}

/** How many of the reports tried are also taken for true types. */
const IMAGINED_TYPES = 24;

/** The reports that are worth a call, with their decisions, and those of them that lie at an edge. */
async function tryReports(
  search: LaneSearch,
  on: Case,
  truth: Tried,
  agent: number,
  calls: number,
): Promise<{ tried: Tried[]; edge: Tried[] }> {
  const { setting, types, advice } = on;
  const { random } = search;
  const tried: Tried[] = [];
  const evaluate = async (profiles: readonly Types[]): Promise<Decision[]> =>
    (await search.decisions(on, profiles)).map((decision, at) => {
      if (decision) tried.push({ report: profiles[at][agent], decision });
      // A report on which the mechanism fails earns no more than the truth.
      return decision ?? truth.decision;
    });
  const few = fewReportsOf(on, agent);
  if (few) {
    await evaluate(few.filter((report) => !isSame(report, truth.report)).map((report) => types.with(agent, report)));
    return { tried: [truth, ...tried], edge: [] };
  }
  await searchLies({ setting, agent, type: truth.report, reports: types, advice, evaluate, random, budget: calls });
  await evaluate(gridLies(on, agent).map((report) => types.with(agent, report)));
  const edge = calls > BISECTIONS && random() < BISECTING_CHANCE ? await findEdge(search, on, agent, truth, tried) : [];
  return { tried: [...tried, ...edge], edge };
}

/** The calls for the lies in one case. */
const CALLS = { usual: 36, thorough: 200 };
const THOROUGH_CHANCE = 0.2;

/**
 * Tries one agent's reports, the others' being fixed. Any of them could have been its true type, so each is held against
 * all the others, at no further call.
 */
async function findLie(audit: SampledAudit, tally: Tally, on: Case): Promise<void> {
  const { search } = audit;
  const { random } = search;
  const { setting, types } = on;
  const decision = await audit.playTruthfully(on);
  if (!decision) return;
  tally.count();
  const agent = randomIndex(random, types.length);
  const truth = { report: types[agent], decision };
  const calls = audit.callsFor(on, random() < THOROUGH_CHANCE ? CALLS.thorough : CALLS.usual);
  const { tried, edge } = await tryReports(search, on, truth, agent, calls);
  const asTruth = ({ report }: Tried): Case =>
    report === truth.report ? on : { ...on, types: types.with(agent, report) };
  // Other properties tend to fail at an edge too.
  for (const end of edge) await audit.checkCase(asTruth(end), end.decision);

  const imagined = sampleIndices(random, tried.length, Math.min(tried.length, IMAGINED_TYPES)).map((at) => tried[at]);
  for (const own of [truth, ...edge, ...imagined]) {
    const utilityFrom = (other: Tried): number => utilityOf(setting, own.report, agent, other.decision);
    const honest = utilityFrom(own);
    const gainful = tried.filter(
      (other) => mayBeGain(honest, utilityFrom(other)) && mayReport(setting, agent, own.report, other.report),
    );
    for (const lie of gainful.sort((a, b) => difference(utilityFrom(b), utilityFrom(a)))) {
      const evidence = { on: asTruth(own), reports: types.with(agent, lie.report), agents: [agent] };
      const gain = gainOfLie(evidence.on, [agent], own.decision, { reports: evidence.reports, decision: lie.decision });
      if (tally.judge(gain, evidence)) return;
    }
  }
}

/** Where the searches of the scenario's own cases and of small ones end, as shares of the budget. */
const ENDS = { own: 0.1, small: 0.55 };

export const strategyproof: PropertyCheck = {
  name: "strategyproof",
  isAlwaysListed: true,
  fault: gainfulLie,
  async search(audit, tally) {
    await audit.tryUntil(ENDS.own, tally, async () => findLie(audit, tally, await audit.ownCase()));
    await audit.tryUntil(ENDS.small, tally, async () => findLie(audit, tally, await audit.anyCase()));
  },
  checkTable(_, tally, table) {
    tally.count(table.size);
    checkLiesIn(table, 1, tally);
  },
};
