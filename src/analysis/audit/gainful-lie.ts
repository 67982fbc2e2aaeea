/** What the properties about lies share: the gain of a lie, and the fault that a gainful one is. */

import type { Decision } from "../../core/decision.js";
import { mayReport } from "../../core/lies.js";
import { minOf } from "../../core/plain.js";
import { difference } from "../../core/ratio.js";
import { listed } from "../../core/text.js";
import { type Gain, gainBetween, largestAmount, type Played } from "../../core/tolerance.js";
import type { Types } from "../../engine/instances.js";
import type { AdviceTable } from "../domain/coverage.js";
import { findLieIn } from "../domain/table-lies.js";
import type { Case } from "../search/case.js";
import type { LaneSearch } from "../search/lane-search.js";
import type { Solution, SolveRequest } from "../solve.js";
import type { Tally } from "./evidence.js";
import type { Fault } from "./property-check.js";
import { apart, areExpected, describeCase, shown } from "./wording.js";

export type GainOf = (on: Case, agents: readonly number[], truthful: Decision, lying: Played) => Gain;

/** What the coalition's least fortunate member gains. */
export const gainOfLie: GainOf = ({ setting, types }, agents, truthful, lying) =>
  gainBetween(setting, types, agents, { reports: types, decision: truthful }, lying);

/** A gain of this share of the largest amount is plain to see. */
const PLAIN_GAIN = 0.03;

export function clarityOfGain(gainOf: GainOf): Fault["clarity"] {
  return async (search, { on, reports, agents }) => {
    const [truthful, decision] = await search.decisions(on, [on.types, reports]);
    if (!truthful || !decision) return 0;
    const { amount, significance } = gainOf(on, agents, truthful, { reports, decision });
    const played = [truthful, decision].map((one) => ({ reports: on.types, decision: one }));
    const largest = largestAmount(on.setting, on.types, ...played);
    return significance === "clear" ? Math.min(1, amount / (PLAIN_GAIN * largest)) : 0;
  };
}

/** Solves the request without its reports, and then with them. */
export async function solveBothWays(search: LaneSearch, request: SolveRequest): Promise<[Solution, Solution]> {
  return [await search.solve({ ...request, reports: undefined }), await search.solve(request)];
}

export const gainfulLie: Fault = {
  clarity: clarityOfGain(gainOfLie),
  async explain(search, request, { on, reports, agents }) {
    const solutions = await solveBothWays(search, request);
    const [before, after] = solutions.map(({ utilities }) => utilities);
    const amount = minOf(agents.map((agent) => difference(after[agent], before[agent])));
    // A solution leaves out the draws behind its means, and those have been judged already.
    const isClear = on.draws
      ? amount > 0
      : gainOfLie(on, agents, solutions[0], { reports, decision: solutions[1] }).significance === "clear";
    if (!request.reports || !isClear) return undefined;
    const deeds = agents.map((agent) => {
      const [truth, report] = [request.types[agent], request.reports?.[agent]].map(shown);
      return truth === report
        ? `agent ${agent} keeps to its true ${truth}`
        : `agent ${agent} reports ${report} instead of its true ${truth}`;
    });
    const kind = areExpected(request, ...solutions) ? "expected " : "";
    const rises = agents.map((agent) => apart(before[agent], after[agent]).join(" to "));
    return {
      agents,
      amount,
      explanation: `${describeCase(request)}, ${listed(deeds)}. ${agents.length > 1 ? `Their ${kind}utilities rise` : `Its ${kind}utility rises`} from ${rises.join(" and from ")}.`,
    };
  },
};

/** Keeps the most gainful lie of `size` agents in a table, if it gains more than the one that is kept. */
export function checkLiesIn({ confinement, round, table }: AdviceTable, size: number, tally: Tally): void {
  const { lie, doubt } = findLieIn(confinement.domain, table, size, tally.evidence?.gain);
  tally.doubt = Math.max(tally.doubt, doubt);
  if (lie)
    tally.evidence = { on: { ...round, types: lie.types }, reports: lie.reports, agents: lie.agents, gain: lie.gain };
}

/** Where an agent has no more reports than this, a search tries each once. */
const FEW_REPORTS = 48;

/** Of a space up to this size, `canReport` may leave few. */
const MOST_SIFTED = 1000;

/** All that an agent can report, the truth included, if that is few. */
export function fewReportsOf({ setting, types }: Case, agent: number): Types | undefined {
  const { size = Infinity, all } = setting.typeSpace(agent);
  if (size > (setting.canReport ? MOST_SIFTED : FEW_REPORTS)) return undefined;
  const possible = all?.()?.filter((report) => mayReport(setting, agent, types[agent], report));
  return possible && possible.length <= FEW_REPORTS ? possible : undefined;
}
