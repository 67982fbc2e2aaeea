/** The search for one mechanism's worst ratio, overall and at each quality of advice. */

import { pick } from "../../core/random.js";
import type { ThreadOptions } from "../../threads/workers.js";
import { type Coverage, coverageOf, coveringBudget, goThrough } from "../domain/coverage.js";
import type { Anarchy } from "../domain/equilibria.js";
import type { SolveRequest } from "../solve.js";
import type { Case } from "./case.js";
import { climb, neighbour } from "./climb.js";
import { type SearchOptions, type SearchScope, scopeOf } from "./each-lane.js";
import { caseOn, ownCase, randomInstance, withPerfectAdvice } from "./invent.js";
import type { LaneSearch } from "./lane-search.js";
import { errorOfRatio, isSampled, type Scored, scoreCase } from "./scored.js";
import { twisted } from "./twists.js";
import { WorstCases } from "./worst-cases.js";

/** An instance and advice on which a mechanism does badly, with a request that reproduces the ratio. */
export interface WorstCase {
  readonly ratio: number;
  readonly quality: number;
  readonly guarantee: number | null;
  /** False if the optimum was cut short, so that the ratio is a lower estimate. */
  readonly exact: boolean;
  /** Present if the ratio is the mean of fresh draws of the mechanism's own coins. */
  readonly standardError?: number;
  /** Solving it gives these figures. */
  readonly request: SolveRequest;
}

/** The worst case that `stress` found for one mechanism, overall and at each quality of advice. */
export interface StressFinding extends WorstCase, SearchScope {
  readonly mechanism: string;
  /** The worst ratio found on perfect advice; null if the mechanism failed on all such cases. */
  readonly consistency?: number | null;
  /** The worst case found in each band of quality, in rising order. The first band is exact advice. */
  readonly frontier: readonly WorstCase[];
  /** Of the cases met whose ratio exceeds the guarantee, the one with the highest ratio. */
  readonly violation: WorstCase | null;
  /** A case on which the mechanism's outcome is not feasible, so that it has no ratio. */
  readonly infeasible: { readonly request: SolveRequest; readonly reason: string } | null;
  readonly checked: number;
  readonly skipped: number;
  /** Present if the scenario has a domain: whether every case of it was measured, so that none there is worse. */
  readonly exhaustive?: boolean;
  readonly coverage?: Coverage;
  /** Present if `equilibria` were asked for. */
  readonly anarchy?: Anarchy;
}

/** The options of `stress`. */
export interface StressOptions extends SearchOptions, ThreadOptions {
  /** Also finds each mechanism's worst pure Nash equilibrium. It needs a domain. */
  readonly equilibria?: boolean | undefined;
}

export const STRESS_BUDGET = 300_000;

/** The share of the budget for climbs to the worst ratio on any advice. The rest goes to the bands. */
const OVERALL_SHARE = 0.6;
const PATIENCE = 500;

/** Past this cost a new instance needs too slow an optimum, so climbs start from the scenario's own rounds alone. */
const MOST_INVENTED_COST = 50;

/** The chance that a step starts from a band's worst case, and not from a new one. */
const CONTINUING_CHANCE = 0.98;

/** The chance that a step takes perfect advice, in the band of that advice and in the others. */
const PERFECT_CHANCES = { own: 0.8, other: 0.02 };

async function searchWorstCases(search: LaneSearch, budget: number): Promise<WorstCases> {
  const { random, typical } = search;
  const { setting } = typical;
  const worst = new WorstCases(search.lane.mechanism.needsPrediction);
  let starts = 0;
  const start = (): Promise<Case> => {
    if (starts++ % 2 === 0 || search.costOf(typical) > MOST_INVENTED_COST) return ownCase(search, starts >> 1);
    const instance = randomInstance(search, setting);
    return caseOn(search, setting.spaces ? twisted(instance, random) : instance);
  };
  const visit = (scored: Scored | undefined): void => scored && worst.add(scored);
  const isDone = (scored: Scored): boolean => scored.trueRatio === Infinity && !isSampled(scored);
  await climb(search, {
    until: OVERALL_SHARE * budget,
    patience: PATIENCE,
    start,
    height: ({ trueRatio }) => trueRatio,
    visit,
    isDone,
  });
  // Each band's worst case is then climbed from in turn, and what it leads to counts in whichever band it lands.
  do {
    const [band, from] = worst.byBand.size > 0 && random() < CONTINUING_CHANCE ? pick(random, [...worst.byBand]) : [];
    const isExact = random() < (band === 0 ? PERFECT_CHANCES.own : PERFECT_CHANCES.other);
    visit(await scoreCase(search, from ? await neighbour(search, from.on, isExact) : await start()));
  } while (search.spent < budget || worst.byBand.size === 0);
  for (const { on } of worst.byBand.has(0) ? [] : worst.frontier()) {
    const perfect = await withPerfectAdvice(search, on);
    visit(perfect && (await scoreCase(search, perfect)));
  }
  return worst;
}

/** Goes through the lane's domain if it has one and the budget allows, and otherwise searches. */
async function findWorstCases(search: LaneSearch, budget: number): Promise<{ worst: WorstCases; coverage?: Coverage }> {
  if (!search.isConfined) return { worst: await searchWorstCases(search, budget) };
  const all = new WorstCases(search.lane.mechanism.needsPrediction);
  const needed = coveringBudget(search, 0);
  const gap = await goThrough(search, needed <= budget, async (table) => {
    for await (const scored of table.scored()) all.add(scored);
  });
  search.spent = 0;
  const worst = gap === null || gap === "failures" ? all : await searchWorstCases(search, budget);
  const unchecked = search.confinements[0].areOptimaChecked ? null : "optimum";
  return { worst, coverage: coverageOf(search, needed, gap ?? unchecked) };
}

function worstCaseOf(search: LaneSearch, scored: Scored): WorstCase {
  const { ratio, quality, guarantee, exact } = scored.figures;
  return {
    ratio,
    quality,
    guarantee,
    exact,
    ...(isSampled(scored) && { standardError: errorOfRatio(scored) }),
    request: search.requestFor(scored.on),
  };
}

export async function stressLane(search: LaneSearch, budget: number): Promise<StressFinding> {
  await search.checkItRuns();
  const { worst, coverage } = await findWorstCases(search, budget);
  await worst.measureAgain(search);
  for (const { on } of worst.frontier()) await on.setting.challengeOptimum?.(on.types);
  const frontier = worst.frontier().map((scored) => worstCaseOf(search, scored));
  const { infeasible, skipped } = search;
  return {
    mechanism: search.lane.label,
    ...frontier.reduce((most, one) => (one.ratio > most.ratio ? one : most)),
    consistency: worst.byBand.get(0)?.figures.ratio ?? null,
    frontier,
    violation: worst.violation ? worstCaseOf(search, worst.violation) : null,
    infeasible: infeasible ? { request: search.requestFor(infeasible), reason: infeasible.reason } : null,
    checked: worst.checked,
    skipped,
    ...scopeOf(search),
    ...(coverage && { exhaustive: coverage.gap === null, coverage }),
  };
}
