/** How much of a domain a search went through, and the walk through all of it. */

import { adviseOn } from "../../core/advisor.js";
import { assess } from "../../core/assess.js";
import { listOf, maxOf, sum } from "../../core/plain.js";
import type { Recommendation } from "../../core/setting.js";
import { hugeCount } from "../../core/text.js";
import type { Case } from "../search/case.js";
import type { LaneSearch } from "../search/lane-search.js";
import { isValidPrediction } from "../search/predictions.js";
import { type Scored, scoredWith } from "../search/scored.js";
import type { Confinement } from "./confined.js";
import { type DecisionTable, rechecksFor, tabulate } from "./decision-table.js";
import { type Domain, type DomainSize, sizeOfDomain } from "./domain.js";
import { profileAt } from "./profiles.js";

export interface Coverage extends DomainSize {
  /** The least budget that covers the domain. */
  readonly coveringBudget: number;
  /** Present if the mechanism reads a prediction: how many predicted profiles take the place of the advice. */
  readonly predictions?: number;
  /**
   * Why nothing is proved, if so: the budget was too small (perhaps for coalitions alone), the mechanism tosses its own
   * coins, it gave no decision on some profiles, a gain may be rounding error, or a user's optimum was too slow to check.
   * Only stored results have the gap "prediction".
   */
  readonly gap: "budget" | "coalitions" | "coins" | "prediction" | "failures" | "rounding" | "optimum" | null;
}

/** Checking a table for lies counts as one call for this many utilities that it computes, or this many that it compares. */
const UTILITIES_PER_CALL = 500;
const COMPARISONS_PER_CALL = 10_000;

const choose = (count: number, chosen: number): number =>
  listOf(chosen, (at) => (count - at) / (at + 1)).reduce((product, factor) => product * factor, 1);

/** A lane with adaptive trust is tried at each value that it may choose. */
function paramsOf(search: LaneSearch) {
  const { agents, size } = search.typical.setting;
  return search.sized(agents, size)?.choices ?? [search.lane.params];
}

const domainsOf = ({ confinements }: LaneSearch): Domain[] => confinements.map(({ domain }) => domain);

/** One for each context, each advice and each choice of parameters. */
const tablesFor = (search: LaneSearch): number =>
  sum(domainsOf(search).map(({ profiles, advice }) => (search.predicts ? profiles : advice.length))) *
  paramsOf(search).length;

/** A call for each profile of each table, unless checking the lies of up to `coalition` agents takes longer. */
export function coveringBudget(search: LaneSearch, coalition: number): number {
  const [{ setting, typesOf, profiles }] = domainsOf(search);
  const types = maxOf(typesOf.map(({ length }) => length));
  const sizes = listOf(Math.min(coalition, setting.agents), (at) => at + 1);
  const perCase = (work: (size: number) => number): number =>
    sum(sizes.map((size) => choose(setting.agents, size) * work(size)));
  const utilities = perCase((size) => size * types) / UTILITIES_PER_CALL;
  const comparisons = perCase((size) => types ** size) / COMPARISONS_PER_CALL;
  return Math.ceil(profiles * tablesFor(search) * Math.max(1, utilities, comparisons));
}

export function coverageOf(search: LaneSearch, needed: number, gap: Coverage["gap"]): Coverage {
  const size = sizeOfDomain(...domainsOf(search));
  const isUncoverable = search.seen.coins;
  if (!isUncoverable && (gap === "budget" || gap === "coalitions"))
    search.loaded.warn(
      `the budget does not cover the domain, so it is sampled; covering it takes ${size.hasAllAdvice ? "" : "at least "}${hugeCount(needed)}`,
    );
  return {
    ...size,
    ...(search.predicts && { predictions: size.profiles }),
    coveringBudget: needed,
    gap: isUncoverable ? "coins" : gap,
  };
}

/** The decisions at one advice and one choice of parameters. */
export class AdviceTable {
  constructor(
    private readonly search: LaneSearch,
    readonly confinement: Confinement,
    readonly round: Omit<Case, "types">,
    readonly table: DecisionTable,
  ) {}

  /** How many profiles have a decision. */
  get size(): number {
    return this.table.positions.reduce((count, position) => count + Number(position >= 0), 0);
  }

  /** Each profile that has a decision. */
  *cases() {
    for (const [profile, position] of this.table.positions.entries()) {
      if (position < 0) continue;
      const on: Case = { ...this.round, types: profileAt(this.confinement.domain, profile) };
      yield { profile, on, decision: this.table.decisions[position] };
    }
  }

  async *scored(): AsyncGenerator<Scored> {
    const { search, confinement } = this;
    for (const { profile, on, decision } of this.cases()) {
      const best = await confinement.optimumAt(profile);
      const figures = assess(search.lane.mechanism, search.unconfined(on), on.types, decision, best);
      yield scoredWith(on, { ...figures, decision });
    }
  }
}

/** What the mechanism may be told: each advice, or each predicted profile with its perfect advice. */
async function* recommendationsIn(search: LaneSearch, { domain }: Confinement): AsyncGenerator<Recommendation> {
  if (!search.predicts) return yield* domain.advice.map((advice) => ({ advice }));
  for (let profile = 0; profile < domain.profiles; profile++) {
    const prediction = profileAt(domain, profile);
    if (isValidPrediction(domain.setting, prediction)) yield await adviseOn(domain.setting, prediction);
  }
}

/** Runs the mechanism once on each profile and advice, where that is affordable. Gives what was left out. */
export async function goThrough(
  search: LaneSearch,
  isAffordable: boolean,
  visit: (table: AdviceTable) => Promise<void>,
): Promise<Coverage["gap"]> {
  if (!isAffordable || !(search.predicts || domainsOf(search).every(({ hasAllAdvice }) => hasAllAdvice)))
    return "budget";
  const rechecks = rechecksFor(search.lane.mechanism, tablesFor(search));
  for (const confinement of search.confinements) {
    const { domain, setting } = confinement;
    for (const params of paramsOf(search)) {
      for await (const said of recommendationsIn(search, confinement)) {
        const round = { setting, context: domain.context, ...said, params, seed: 0 };
        const table = await tabulate(domain, rechecks, (profiles, seed) =>
          search.tryProfiles({ ...round, seed, types: profiles[0] }, profiles),
        );
        // No number of other seeds could show that the seed never matters.
        if (!table || search.seen.seed) return "coins";
        await visit(new AdviceTable(search, confinement, round, table));
      }
    }
  }
  return search.skipped > 0 || search.infeasible ? "failures" : null;
}
