/** The words for what a search or a finite domain covered. */

import type { Coverage } from "../../analysis/domain/coverage.js";
import type { DomainSize } from "../../analysis/domain/domain.js";
import type { SearchScope } from "../../analysis/search/each-lane.js";
import { groupBy } from "../../core/groups.js";
import { maxOf, minOf } from "../../core/plain.js";
import { counted, countedRange, hugeCount, listed } from "../../core/text.js";
import { describeMarket } from "./scenario-text.js";
import { applicable } from "./text-table.js";

export function marketText(setting: string, { market: { agents, ...params } }: DomainSize): string {
  return describeMarket({ setting, agents: Number(agents), params });
}

/** Such as "2 agents, 5 types (25 profiles) and 9 values of advice". */
export const domainText = ({ market, types, profiles, advice, contexts, hasAllAdvice }: DomainSize): string =>
  listed([
    counted(Number(market.agents), "agent"),
    `${counted(types, "type")} (${hugeCount(profiles)} profile${profiles === 1 ? "" : "s"})`,
    ...(contexts ? [counted(contexts, "context")] : []),
    ...(advice > 0 ? [`${hasAllAdvice ? "" : "at least "}${counted(advice, "value")} of advice`] : []),
  ]);

type Finding = SearchScope & { readonly mechanism: string; readonly coverage?: Coverage | undefined };

/** The lanes of these findings, each named once. It is empty if there are none. */
export const lanesIn = (findings: readonly { mechanism: string }[]): string =>
  listed([...new Set(findings.map(({ mechanism }) => mechanism))]);

/** Such as "For a and b, …": one sentence for all the lanes of which the same is said. */
const sharedNotes = (findings: readonly Finding[], say: (finding: Finding) => string | undefined): string[] =>
  groupBy(findings.filter(say), (finding) => say(finding) ?? "").map(([text, own]) => `For ${lanesIn(own)}, ${text}`);

function gapText({ gap, coveringBudget, hasAllAdvice }: Coverage): string | undefined {
  if (!gap || gap === "rounding") return undefined;
  const remedy =
    Number.isSafeInteger(coveringBudget) && hasAllAdvice
      ? `--budget ${coveringBudget} would cover it`
      : `covering it takes a budget of ${hasAllAdvice ? "" : "at least "}${hugeCount(coveringBudget)}`;
  const sampled = "so the search sampled inside it, which proves nothing";
  switch (gap) {
    case "budget":
      return `the domain is too large for the budget, ${sampled}; ${remedy}.`;
    case "coalitions":
      return `the domain has too many joint lies for the budget, so those were only sampled; ${remedy}.`;
    case "optimum":
      return "the setting's own optimum is too slow to check on every profile, so no ratio is proved.";
    case "coins":
      return "the mechanism tosses its own coins or reads `seed`. The domain was therefore only sampled, which proves nothing. A mechanism that returns a lottery can be checked exactly.";
    case "prediction":
      return `the decisions depend on a prediction of every type, which the domain does not list, ${sampled}.`;
    default:
      return "some profiles of the domain got no feasible decision, so nothing is proved.";
  }
}

/** Why the domain was not gone through, for each group of lanes that share a reason. */
export const gapNotes = (findings: readonly Finding[]): string[] =>
  sharedNotes(findings, ({ coverage }) => coverage && gapText(coverage));

/** Such as " with 2 to 4 agents and 1 to 8 jobs". It is empty for findings that were stored without their sizes. */
export function sizesText(findings: readonly SearchScope[]): string {
  const ranges = groupBy(
    findings.flatMap(({ sizes = {} }) => Object.entries(sizes)),
    ([key]) => key,
  ).map(([key, own]) => {
    const ends = own.flatMap(([, range]) => range);
    return countedRange([minOf(ends), maxOf(ends)], key);
  });
  return ranges.length > 0 ? ` with ${listed(ranges)}` : "";
}

export function predictionNotes(findings: readonly Finding[]): string[] {
  const blind = lanesIn(findings.filter(({ withoutPrediction }) => withoutPrediction));
  const predicted = lanesIn(findings.filter(({ coverage }) => coverage?.predictions));
  return applicable([
    blind &&
      `No prediction was given to ${blind}, so this says nothing of what a process does with one. If it reads one, add needsPrediction: true beside its command.`,
    predicted &&
      `For ${predicted}, each profile of the domain is also a prediction, whose perfect advice takes the place of the domain's advice.`,
  ]);
}

function statesText({ count, rounds }: NonNullable<SearchScope["states"]>): string {
  return rounds === 0
    ? "the domain covered the initial state only, so this says nothing of the states that later rounds reach."
    : `the search used ${counted(count, "state")} from the scenario's first ${counted(rounds, "round")}, and no other.`;
}

/** Which states a search took in, and that it left budgets out. */
export const memoryNotes = (findings: readonly Finding[]): string[] =>
  applicable([
    ...sharedNotes(findings, ({ states }) => states && statesText(states)),
    findings.some(({ withoutBudgets }) => withoutBudgets) &&
      "The scenario's budgets were left out: each round was judged as if money were unlimited.",
  ]);

export const skippedNote = (label: string, skipped: number): string | false =>
  skipped > 0 && `${label} failed on ${counted(skipped, "invented input")}, which were skipped.`;

export const unfinishedNote = (failure: string | undefined): string | undefined =>
  failure && `UNFINISHED: the later lanes were not searched, because ${failure.split("\n")[0]}`;
