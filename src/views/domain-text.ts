/** The words for a finite domain. */
import type { DomainSize } from "../analysis/domain/domain.js";
import { counted, hugeCount } from "../core/text.js";
import { describeMarket } from "./market-text.js";

export function marketText(setting: string, { market: { agents, ...context } }: DomainSize): string {
  return describeMarket({ setting, agents: Number(agents), context });
}

/** Such as "2 agents, 5 types (25 profiles) and 9 values of advice". */
export const domainText = ({ market, types, profiles, advice }: DomainSize): string =>
  `${counted(Number(market.agents), "agent")}, ${counted(types, "type")} (${hugeCount(profiles)} profile${profiles === 1 ? "" : "s"}) and ${counted(advice, "value")} of advice`;
