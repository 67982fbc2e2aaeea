/** The search for a mechanism's worst ratio, overall and at each quality of advice. */
import { check, z } from "../core/params.js";
import { listOf } from "../core/plain.js";
import { pick } from "../core/random.js";
import { ROUNDING } from "../core/ratio.js";
import { type Loaded, openScenario, type ScenarioSource } from "../scenario/load.js";
import type { InlineScenario } from "../scenario/shape.js";
import { breaksGuarantee, climb, neighbour, type Scored, scoreCase, trueRatio } from "./search/climb.js";
import { caseOn, ownCase } from "./search/invent.js";
import {
  type Case,
  gather,
  type LaneSearch,
  type SearchOptions,
  searchEachLane,
  unlessFailed,
} from "./search/lane-search.js";
import type { SolveRequest } from "./solve.js";

export interface WorstCase {
  readonly ratio: number;
  readonly quality: number;
  readonly guarantee: number | null;
  /** False if the optimum was cut short, so that the ratio is a lower estimate. */
  readonly exact: boolean;
  /** Solving it gives these figures. */
  readonly request: SolveRequest;
}

export interface StressFinding extends WorstCase {
  readonly mechanism: string;
  /** The worst case found in each band of quality, in rising order. The first band is exact advice. */
  readonly frontier: readonly WorstCase[];
  /** Of the cases met whose ratio exceeds the guarantee, the one with the highest ratio. */
  readonly violation: WorstCase | null;
  /** A case on which the mechanism's outcome is not feasible, so that it has no ratio. */
  readonly infeasible: { readonly request: SolveRequest; readonly reason: string } | null;
  readonly checked: number;
  readonly skipped: number;
}

export const STRESS_BUDGET = 300_000;

/** The upper ends of the bands of ρ̂. */
const BANDS = [1 + ROUNDING, 1.1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 6, 10, 20, 100, Infinity];

const OVERALL_SHARE = 0.6;

async function stressLane(search: LaneSearch, budget: number): Promise<StressFinding> {
  await search.checkItRuns();
  const { random, samples } = search;
  const { setting } = samples[0];
  const elites = new Map<number, Scored>();
  let violation: Scored | undefined;
  let [checked, starts] = [0, 0];
  const visit = (scored: Scored): boolean => {
    checked++;
    const ratio = trueRatio(scored);
    if (ratio < scored.figures.ratio * (1 - 1e-6) && elites.size > 0) return false;
    const band = BANDS.findIndex((end) => scored.figures.quality <= end);
    const elite = elites.get(band);
    if (!elite || ratio >= trueRatio(elite)) elites.set(band, scored);
    if (breaksGuarantee(scored) && (!violation || ratio >= trueRatio(violation))) violation = scored;
    return ratio === Infinity;
  };
  const start = (): Promise<Case> => {
    const isOwn = starts++ % 2 === 0 || search.costOf(samples[0]) > 50;
    return isOwn
      ? ownCase(search, starts >> 1)
      : caseOn(
          search,
          setting,
          listOf(setting.agents, () => setting.randomType(random)),
        );
  };

  await climb(search, { until: OVERALL_SHARE * budget, patience: 500, start, height: trueRatio, visit });
  // Each band's worst case is then climbed from in turn, and what it leads to counts in whichever band it lands.
  do {
    const [band, elite] = elites.size > 0 && random() < 0.98 ? pick(random, [...elites]) : [];
    const isExact = band === 0 ? random() < 0.8 : random() < 0.02;
    const scored = await scoreCase(search, elite ? await neighbour(search, elite.on, isExact) : await start());
    if (scored) visit(scored);
  } while (search.spent < budget || elites.size === 0);

  const describe = ({ on, figures: { ratio, quality, guarantee, exact } }: Scored): WorstCase => ({
    ratio,
    quality,
    guarantee,
    exact,
    request: search.requestFor(on),
  });
  const frontier = [...elites].sort(([a], [b]) => a - b).map(([, scored]) => describe(scored));
  const worst = frontier.reduce((most, one) => (one.ratio > most.ratio ? one : most));
  const { infeasible } = search;
  return {
    mechanism: search.lane.label,
    ...worst,
    frontier,
    violation: violation ? describe(violation) : null,
    infeasible: infeasible ? { request: search.requestFor(infeasible), reason: infeasible.reason } : null,
    checked,
    skipped: search.skipped,
  };
}

export function stressLoaded(
  loaded: Loaded,
  options: SearchOptions,
): Promise<{ findings: StressFinding[]; failure?: Error }> {
  const { budget } = check(z.object({ budget: z.number().min(1).default(STRESS_BUDGET) }), options);
  return gather(searchEachLane(loaded, options, async (search) => [await stressLane(search, budget)]));
}

/** Searches instances of the scenario's size, and advice, for each mechanism's worst ratio. Writes no file. */
export async function stress(
  scenario: ScenarioSource | InlineScenario,
  options: SearchOptions = {},
): Promise<{ findings: StressFinding[] }> {
  return unlessFailed(await stressLoaded(await openScenario(scenario, options), options));
}
