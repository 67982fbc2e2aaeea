import { brief } from "../../core/text.js";
import type { AgentLine } from "../rounds/snapshot.js";
import type { Span } from "./canvas.js";
import type { Column } from "./grid.js";
import { ALARM, QUIET } from "./theme.js";

/**
 * The columns that say something about these agents. Pass every agent, not just the visible ones, so that a
 * column stays when its only entry is out of sight. Costs and receipts are shown as such, without a minus sign.
 */
export function agentColumns(agents: readonly AgentLine[]): Column[] {
  const column = (title: string, text: (line: AgentLine) => string, rest: Partial<Column> = {}): Column => ({
    title,
    cells: agents.map((line): Span => [text(line)]),
    cutsEnd: true,
    ...rest,
  });
  const signed = (key: "value" | "payment", positive: string, negative: string, rest?: Partial<Column>): Column => {
    const isNegative = agents.every((line) => line[key] <= 0) && agents.some((line) => line[key] < 0);
    return column(isNegative ? negative : positive, (line) => brief(isNegative ? 0 - line[key] : line[key]), rest);
  };
  const gains = agents.map(({ lie }): Span => {
    const gain = lie?.gain ?? null;
    return gain === null ? ["-", QUIET] : [`${gain > 0 ? "+" : ""}${brief(gain, 3)}`, gain > 0 ? ALARM : {}];
  });
  const reported = ({ lie, capped }: AgentLine): string => lie?.report ?? (capped ? `${capped} capped` : "");
  const hasBudgets = agents.some(({ budgetLeft }) => budgetLeft !== undefined);
  const columns = [
    // Names often differ only at their ends.
    column("agent", ({ name }) => name, { shrinksTo: 12, cutsEnd: false }),
    agents.some(({ model }) => model !== "truthful") &&
      column("model", ({ model }) => model, { shrinksTo: 13, dropOrder: 3 }),
    column("type", ({ type }) => type, { shrinksTo: 16, dropOrder: 2 }),
    agents.some(reported) && column("reported", reported, { shrinksTo: 16, dropOrder: hasBudgets ? 6 : 1 }),
    agents.some(({ gets }) => gets !== agents[0].gets) &&
      column("gets", ({ gets }) => gets, { shrinksTo: 12, dropOrder: 4 }),
    signed("value", "value", "cost", { dropOrder: 5 }),
    agents.some(({ payment }) => payment !== 0) && signed("payment", "pays", "is paid"),
    column("utility", ({ utility }) => brief(utility)),
    hasBudgets && column("budget left", ({ budgetLeft = null }) => brief(budgetLeft)),
    agents.some(({ lie }) => lie && lie.gain !== null) && { title: "lie's gain", cells: gains },
  ];
  return columns.filter((one) => one !== false);
}
