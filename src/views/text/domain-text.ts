/** The words for what a search or a finite domain covered. */

import type { Coverage } from "../../analysis/domain/coverage.js";
import type { DomainSize } from "../../analysis/domain/domain.js";
import type { SearchScope } from "../../analysis/search/each-lane.js";
import { groupBy } from "../../core/groups.js";
import { maxOf, minOf } from "../../core/plain.js";
import { counted, countedRange, hugeCount, listed } from "../../core/text.js";
import { describeMarket } from "./scenario-text.js";

export function marketText(setting: string, { market: { agents, ...context } }: DomainSize): string {
  return describeMarket({ setting, agents: Number(agents), context });
}

/** Such as "2 agents, 5 types (25 profiles) and 9 values of advice". */
export const domainText = ({ market, types, profiles, advice, contexts, hasAllAdvice }: DomainSize): string =>
  listed([
    counted(Number(market.agents), "agent"),
    `${counted(types, "type")} (${hugeCount(profiles)} profile${profiles === 1 ? "" : "s"})`,
    ...(contexts ? [counted(contexts, "context")] : []),
    ...(advice > 0 ? [`${hasAllAdvice ? "" : "at least "}${counted(advice, "value")} of advice`] : []),
  ]);

function gapText(lanes: string, { gap, coveringBudget, hasAllAdvice }: Coverage): string {
  const remedy =
    Number.isSafeInteger(coveringBudget) && hasAllAdvice
      ? `--budget ${coveringBudget} would cover it`
      : `covering it takes a budget of ${hasAllAdvice ? "" : "at least "}${hugeCount(coveringBudget)}`;
  const sampled = "so the search sampled inside it, which proves nothing";
  switch (gap) {
    case "budget":
      return `For ${lanes}, the domain is too large for the budget, ${sampled}; ${remedy}.`;
    case "coalitions":
      return `For ${lanes}, the domain has too many joint lies for the budget, so those were only sampled; ${remedy}.`;
    case "optimum":
      return `For ${lanes}, the setting's own optimum is too slow to check on every profile, so no ratio is proved.`;
    case "coins":
      return `For ${lanes}, the mechanism tosses its own coins or reads \`seed\`. The domain was therefore only sampled, which proves nothing. A mechanism that returns a lottery can be checked exactly.`;
    case "prediction":
      return `For ${lanes}, the decisions depend on a prediction of every type, which the domain does not list, ${sampled}.`;
    default:
      return `For ${lanes}, some profiles of the domain got no feasible decision, so nothing is proved.`;
  }
}

/** Why the domain was not gone through, for each group of lanes that share a reason. */
export function gapNotes(findings: readonly { mechanism: string; coverage?: Coverage | undefined }[]): string[] {
  const gaps = findings.flatMap(({ mechanism, coverage }) =>
    coverage?.gap && coverage.gap !== "rounding" ? [{ mechanism, coverage }] : [],
  );
  return groupBy(gaps, ({ coverage }) => gapText("", coverage)).map(([, own]) =>
    gapText(listed([...new Set(own.map(({ mechanism }) => mechanism))]), own[0].coverage),
  );
}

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

export function predictionNotes(
  findings: readonly (SearchScope & { mechanism: string; coverage?: Coverage })[],
): string[] {
  const lanes = (test: (finding: (typeof findings)[number]) => unknown): string =>
    listed([...new Set(findings.filter(test).map(({ mechanism }) => mechanism))]);
  const [blind, predicted] = [
    lanes(({ withoutPrediction }) => withoutPrediction),
    lanes(({ coverage }) => coverage?.predictions),
  ];
  return [
    blind &&
      `No prediction was given to ${blind}, so this says nothing of what a process does with one. If it reads one, add needsPrediction: true beside its command.`,
    predicted &&
      `For ${predicted}, each profile of the domain is also a prediction, whose perfect advice takes the place of the domain's advice.`,
  ].filter((note) => note !== "");
}

function statesText(lanes: string, { count, rounds }: NonNullable<SearchScope["states"]>): string {
  return rounds === 0
    ? `For ${lanes}, the domain covered the initial state only, so this says nothing of the states that later rounds reach.`
    : `For ${lanes}, the search used ${counted(count, "state")} from the scenario's first ${counted(rounds, "round")}, and no other.`;
}

/** Which states a search took in, and that it left budgets out. */
export function memoryNotes(findings: readonly (SearchScope & { mechanism: string })[]): string[] {
  const stateful = findings.flatMap(({ mechanism, states }) => (states ? [{ mechanism, states }] : []));
  return [
    ...groupBy(stateful, ({ states }) => statesText("", states)).map(([, own]) =>
      statesText(listed([...new Set(own.map(({ mechanism }) => mechanism))]), own[0].states),
    ),
    ...(findings.some(({ withoutBudgets }) => withoutBudgets)
      ? ["The scenario's budgets were left out: each round was judged as if money were unlimited."]
      : []),
  ];
}

export const possibleLiesNote = (findings: readonly SearchScope[]): string[] =>
  findings.some(({ onlyPossibleLies }) => onlyPossibleLies)
    ? ["Only possible lies were tried: those that the setting's canReport allows."]
    : [];

export const skippedNote = (label: string, skipped: number): string[] =>
  skipped > 0 ? [`${label} failed on ${counted(skipped, "invented input")}, which were skipped.`] : [];

export const unfinishedNote = (failure: string | undefined): string[] =>
  failure ? [`UNFINISHED: the later lanes were not searched, because ${failure.split("\n")[0]}`] : [];
