/** No agent raises its expected utility by a lie. */

import { type Decision, utilityOf } from "../../../core/decision.js";
import { searchLies } from "../../../core/lie-search.js";
import { randomIndex } from "../../../core/random.js";
import { risesOf, sampleMean } from "../../../core/sampling.js";
import { utilityTolerance } from "../../../core/tolerance.js";
import type { Types } from "../../../engine/instances.js";
import type { Case } from "../../search/case.js";
import type { LaneSearch } from "../../search/lane-search.js";
import type { Evidence } from "../evidence.js";
import { gainfulLie } from "../gainful-lie.js";
import type { Fault, PropertyCheck } from "../property-check.js";
import { followLead, stakesOf } from "../sampled-leads.js";

/** The draws on which a case is first looked at, and the reports that are tried on them. */
const SEARCH_DRAWS = 32;
const REPORTS_TRIED = 24;

/** A mechanism that tosses coins gets this further share of the budget. */
const SHARE = 0.6;

const risesFor = ({ setting, types }: Case, agent: number, truthful: Decision, decision: Decision): number[] =>
  risesOf(truthful, decision, (draw) => utilityOf(setting, types[agent], agent, draw));

const fault: Fault = {
  ...gainfulLie,
  async onDraws(search, evidence) {
    const {
      on,
      reports,
      agents: [agent],
    } = evidence;
    const [truthful, decision] = await search.decisions(on, [on.types, reports]);
    if (!truthful || !decision) return undefined;
    const tolerance = utilityTolerance(on.setting, on.types[agent], agent, truthful);
    return {
      series: [risesFor(on, agent, truthful, decision).map((rise) => rise - tolerance)],
      stakes: await stakesOf(on, { reports: on.types, decision: truthful }, { reports, decision }),
    };
  },
};

/** Tries an agent's reports on common draws, and follows up the one whose gain is clearest. */
async function findLieInExpectation(search: LaneSearch, from: Case, agent: number): Promise<Evidence | undefined> {
  const on = { ...from, draws: SEARCH_DRAWS };
  const { setting, types, advice } = on;
  const [truthful] = await search.decisions(on, [types]);
  if (!truthful) return undefined;
  const stakes = await stakesOf(on, { reports: types, decision: truthful });
  let best: { lead: Evidence; clarity: number } | undefined;
  const evaluate = async (profiles: readonly Types[]): Promise<Decision[]> =>
    (await search.decisions(on, profiles)).map((decision = truthful, at) => {
      const lead = { on: from, reports: profiles[at], agents: [agent] };
      const { mean, standardError } = sampleMean(risesFor(on, agent, truthful, decision));
      // The second term keeps a gain that is too small to confirm from looking certain.
      const clarity = mean / (standardError + stakes / SEARCH_DRAWS ** 2);
      if (clarity > (best?.clarity ?? 0)) best = { lead, clarity };
      return decision;
    });
  await searchLies({
    setting,
    agent,
    type: types[agent],
    reports: types,
    advice,
    evaluate,
    random: search.random,
    budget: REPORTS_TRIED,
  });
  return best && followLead(search, fault, best.lead);
}

const name = "strategyproof-in-expectation";

export const inExpectation: PropertyCheck = {
  name,
  fault,
  isOfMean: () => true,
  async search(audit, tally) {
    const { search, ledger } = audit;
    if (!search.seen.coins || !ledger.of("strategyproof").evidence) return;
    await audit.tryUntil(audit.after(SHARE), tally, async () => {
      const on = await audit.anyCase();
      tally.count();
      tally.evidence = await findLieInExpectation(search, on, randomIndex(search.random, on.types.length));
    });
  },
  // Without coins the two properties are one. With them, a lie that gains on no draw cannot gain on their mean.
  conclude({ search: { seen, lane }, ledger }, tally) {
    if (tally.checked !== undefined || !(seen.coins || seen.lottery || lane.mechanism.claims.includes(name))) return;
    const onEachDraw = ledger.of("strategyproof");
    tally.count(onEachDraw.checked ?? 0);
    if (!seen.coins || !onEachDraw.evidence) tally.inherit(onEachDraw);
  },
};
