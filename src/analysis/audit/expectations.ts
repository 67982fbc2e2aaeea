/** The properties that speak of a mean over the mechanism's own coins, and how draws test each of them. */

import type { Decision } from "../../core/decision.js";
import { utilityOf } from "../../core/decision.js";
import { searchLies } from "../../core/lie-search.js";
import type { Property } from "../../core/names.js";
import { risesOf, sampleMean } from "../../core/sampling.js";
import type { DrawnExcess, Experiment } from "../search/fresh-draws.js";
import { confirmOnFreshDraws, passesScreens } from "../search/fresh-draws.js";
import type { Case, LaneSearch, Types } from "../search/lane-search.js";
import { excessOverGuarantee, scoreCase } from "../search/scored.js";
import type { Evidence } from "./evidence.js";

/** The draws on which a case is first looked at, and the reports that are tried on them. */
const SEARCH_DRAWS = 32;
const REPORTS_TRIED = 24;

function gainOf({ on, reports, agents: [agent] }: Evidence, truthful: Decision, decision: Decision): DrawnExcess {
  const { setting, types } = on;
  const rises = risesOf(truthful, decision, (draw) => utilityOf(setting, types[agent], agent, draw));
  return { series: [rises], stakes: Math.max(setting.moves.scale(types), setting.moves.scale(reports)) };
}

function shortfallsOf({ setting, types, advice }: Case, name: Property, decision: Decision): DrawnExcess {
  const property = setting.properties.find((candidate) => candidate.name === name);
  const byDraw = (decision.draws ?? [decision]).map((draw) => property?.shortfalls?.(types, advice, draw) ?? []);
  return { series: byDraw[0].map((_, at) => byDraw.map((figures) => figures[at])), stakes: setting.moves.scale(types) };
}

export function experimentOn(search: LaneSearch, property: Property, evidence: Evidence): Experiment {
  return async (seed, draws) => {
    const on = { ...evidence.on, seed, draws };
    if (property === "guarantee") {
      const scored = await scoreCase(search, on);
      return scored && excessOverGuarantee(scored);
    }
    const isOfLies = property === "strategyproof-in-expectation";
    const [truthful, decision] = await search.decisions(on, isOfLies ? [on.types, evidence.reports] : [on.types]);
    if (!isOfLies) return truthful && shortfallsOf(on, property, truthful);
    return truthful && decision && gainOf(evidence, truthful, decision);
  };
}

/** The evidence with the seed and the draws that confirm it, if fresh draws do. */
export async function confirmSampled(
  search: LaneSearch,
  property: Property,
  lead: Evidence,
): Promise<Evidence | undefined> {
  const proof = await confirmOnFreshDraws(search, lead.on, experimentOn(search, property, lead));
  return (
    proof && { ...lead, on: { ...lead.on, seed: proof.seed, draws: proof.draws }, standardError: proof.standardError }
  );
}

export const isPromising = (search: LaneSearch, property: Property, lead: Evidence): Promise<boolean> =>
  passesScreens(search, lead.on, experimentOn(search, property, lead));

export const followLead = async (
  search: LaneSearch,
  property: Property,
  lead: Evidence,
): Promise<Evidence | undefined> =>
  (await isPromising(search, property, lead)) ? confirmSampled(search, property, lead) : undefined;

/** Tries an agent's reports on common draws, and follows up the one whose gain is clearest. */
export async function findLieInExpectation(
  search: LaneSearch,
  from: Case,
  agent: number,
): Promise<Evidence | undefined> {
  const on = { ...from, draws: SEARCH_DRAWS };
  const { setting, types, advice } = on;
  const [truthful] = await search.decisions(on, [types]);
  if (!truthful) return undefined;
  let best: { lead: Evidence; clarity: number } | undefined;
  const evaluate = async (profiles: readonly Types[]): Promise<Decision[]> =>
    (await search.decisions(on, profiles)).map((decision = truthful, at) => {
      const lead = { on: from, reports: profiles[at], agents: [agent] };
      const { series, stakes } = gainOf(lead, truthful, decision);
      const { mean, standardError } = sampleMean(series[0]);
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
  return best && followLead(search, "strategyproof-in-expectation", best.lead);
}
