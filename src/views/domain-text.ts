/** The words for a finite domain. */
import type { Coverage } from "../analysis/domain/coverage.js";
import type { DomainSize } from "../analysis/domain/domain.js";
import { counted, hugeCount, listed } from "../core/text.js";
import { groupBy } from "./groups.js";
import { describeMarket } from "./market-text.js";

export function marketText(setting: string, { market: { agents, ...context } }: DomainSize): string {
  return describeMarket({ setting, agents: Number(agents), context });
}

/** Such as "2 agents, 5 types (25 profiles) and 9 values of advice". */
export const domainText = ({ market, types, profiles, advice, hasAllAdvice }: DomainSize): string =>
  `${counted(Number(market.agents), "agent")}, ${counted(types, "type")} (${hugeCount(profiles)} profile${profiles === 1 ? "" : "s"}) and ${hasAllAdvice ? "" : "at least "}${counted(advice, "value")} of advice`;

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
    case "coins":
      return `For ${lanes}, the decisions depend on coins that no table lists, so the search sampled inside the domain, which proves nothing. A mechanism that returns a lottery can be checked exactly.`;
    case "prediction":
      return `For ${lanes}, the decisions depend on a prediction of every type, which the domain does not list, ${sampled}.`;
    default:
      return `For ${lanes}, some profiles of the domain got no feasible decision, so nothing is proved.`;
  }
}

/** Why the domain was not gone through, for each group of lanes that share a reason. */
export function gapNotes(findings: readonly { mechanism: string; coverage?: Coverage | undefined }[]): string[] {
  const gaps = findings.flatMap(({ mechanism, coverage }) => (coverage?.gap ? [{ mechanism, coverage }] : []));
  return groupBy(gaps, ({ coverage }) => gapText("", coverage)).map(([, own]) =>
    gapText(listed([...new Set(own.map(({ mechanism }) => mechanism))]), own[0].coverage),
  );
}
