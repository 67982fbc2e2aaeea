/** The price of anarchy on a domain: the worst ratio of a pure Nash equilibrium, where all agents know the types. */

import { assess } from "../../core/assess.js";
import { utilityOf } from "../../core/decision.js";
import { cartesian } from "../../core/iterables.js";
import { mayReport } from "../../core/lies.js";
import { indices, listOf, maxOf, replaced, sum } from "../../core/plain.js";
import { hugeCount } from "../../core/text.js";
import { gainBetween, mayBeGain } from "../../core/tolerance.js";
import type { LaneSearch } from "../search/lane-search.js";
import { scoredWith } from "../search/scored.js";
import type { SolveRequest } from "../solve.js";
import { type AdviceTable, coveringBudget, goThrough } from "./coverage.js";
import type { DecisionTable } from "./decision-table.js";
import type { Domain } from "./domain.js";
import { digitsIn, isValid, profileAt, stridesIn } from "./profiles.js";

/** A mechanism's worst pure Nash equilibrium, over all types and advice of a domain. */
export interface Anarchy {
  /** Null if no profile has an equilibrium, or if the mechanism is `unmeasured`. */
  readonly ratio: number | null;
  /** Its `reports` are that equilibrium, and solving it gives the ratio. */
  readonly request: SolveRequest | null;
  /** The number of profiles of types that have no equilibrium under some advice. */
  readonly withoutEquilibrium: number | null;
  /** Why the equilibria could not be listed. */
  readonly unmeasured?: string;
}

/** Measuring this many equilibria counts as one call of the budget. */
const EQUILIBRIA_PER_CALL = 20;

/** For each profile of reports, the agent's types for which its report there is a best reply to the others'. */
function bestRepliesOf(domain: Domain, { positions, decisions }: DecisionTable, agent: number): number[][] {
  const { setting } = domain;
  const [types, stride] = [domain.typesOf[agent], stridesIn(domain)[agent]];
  const possible = types.map((type) =>
    indices(types.length).filter((at) => mayReport(setting, agent, type, types[at])),
  );
  const replies = listOf(domain.profiles, (): number[] => []);
  const played = (profile: number) => ({
    reports: profileAt(domain, profile),
    decision: decisions[positions[profile]],
  });
  for (const base of indices(domain.profiles).filter((profile) => digitsIn(domain, profile)[agent] === 0)) {
    for (const [at, type] of types.entries()) {
      const options = possible[at].map((report) => base + report * stride).filter((profile) => positions[profile] >= 0);
      const utilities = options.map((profile) => utilityOf(setting, type, agent, decisions[positions[profile]]));
      const most = maxOf(utilities);
      const best = options[utilities.indexOf(most)];
      const truth = replaced(profileAt(domain, base), agent, type);
      for (const [option, profile] of options.entries()) {
        const gains =
          (utilities[option] === -Infinity ? most > -Infinity : mayBeGain(utilities[option], most)) &&
          gainBetween(setting, truth, [agent], played(profile), played(best)).significance === "clear";
        if (!gains) replies[profile].push(at);
      }
    }
  }
  return replies;
}

/** Each profile of types with each decision that one of its equilibria leads to, and reports that do. */
function* equilibriaIn(domain: Domain, table: DecisionTable): Generator<{ profile: number; reported: number }> {
  const replies = domain.typesOf.map((_, agent) => bestRepliesOf(domain, table, agent));
  const strides = stridesIn(domain);
  const seen = new Set<string>();
  for (const [reported, position] of table.positions.entries()) {
    const types = replies.map((own) => own[reported]);
    const key = JSON.stringify([position, types]);
    if (position < 0 || seen.has(key)) continue;
    seen.add(key);
    for (const digits of cartesian(types))
      yield { profile: sum(digits.map((digit, agent) => digit * strides[agent])), reported };
  }
}

class WorstEquilibrium {
  ratio: number | null = null;
  request: SolveRequest | null = null;
  /** By the position of a context, and a profile. */
  readonly without = new Set<string>();
  measured = 0;

  constructor(
    private readonly search: LaneSearch,
    readonly most: number,
  ) {}

  async add({ confinement, round, table }: AdviceTable): Promise<void> {
    const { search } = this;
    const { domain } = confinement;
    const waiting = new Set(indices(domain.profiles).filter((at) => isValid(domain.setting, profileAt(domain, at))));
    const valid = new Set(waiting);
    for (const { profile, reported } of this.measured > this.most ? [] : equilibriaIn(domain, table)) {
      if (++this.measured > this.most) return;
      if (!valid.has(profile)) continue;
      waiting.delete(profile);
      const [on, decision] = [
        { ...round, types: profileAt(domain, profile) },
        table.decisions[table.positions[reported]],
      ];
      const figures = assess(
        search.lane.mechanism,
        search.unconfined(on),
        on.types,
        decision,
        await confinement.optimumAt(profile),
      );
      const ratio = Math.min(figures.ratio, scoredWith(on, { ...figures, decision }).trueRatio);
      if (this.ratio !== null && ratio <= this.ratio) continue;
      this.ratio = ratio;
      this.request = search.requestFor(on, profileAt(domain, reported));
    }
    for (const profile of waiting) this.without.add(`${search.confinements.indexOf(confinement)} ${profile}`);
  }
}

/** The lane's search must have a domain. */
export async function anarchyOf(search: LaneSearch, budget: number): Promise<Anarchy> {
  const unmeasured = (reason: string): Anarchy => ({
    ratio: null,
    request: null,
    withoutEquilibrium: null,
    unmeasured: reason,
  });
  const worst = new WorstEquilibrium(search, EQUILIBRIA_PER_CALL * budget);
  const needed = coveringBudget(search, 1);
  const gap = await goThrough(search, needed <= budget, (table) => worst.add(table));
  if (gap === "coins") return unmeasured("it tosses coins of its own, so its expectations are not known exactly");
  if (gap === "failures") return unmeasured("it gives no feasible decision on some reports");
  if (gap) return unmeasured(`the budget does not cover the domain, which takes at least ${hugeCount(needed)}`);
  if (worst.measured > worst.most) return unmeasured("it has more equilibria than the budget covers");
  return { ratio: worst.ratio, request: worst.request, withoutEquilibrium: worst.without.size };
}
