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
  const gains = agents.map(
    ({ lie }): Span =>
      lie ? [`${lie.gain > 0 ? "+" : ""}${brief(lie.gain, 3)}`, lie.gain > 0 ? ALARM : {}] : ["-", QUIET],
  );
  const hasLies = agents.some(({ lie }) => lie);
  const columns = [
    // Names often differ only at their ends.
    column("agent", ({ name }) => name, { shrinksTo: 12, cutsEnd: false }),
    agents.some(({ model }) => model !== "truthful") &&
      column("model", ({ model }) => model, { shrinksTo: 13, dropOrder: 3 }),
    column("type", ({ type }) => type, { shrinksTo: 16, dropOrder: 2 }),
    hasLies && column("reported", ({ lie }) => lie?.report ?? "", { shrinksTo: 16, dropOrder: 1 }),
    agents.some(({ gets }) => gets !== agents[0].gets) &&
      column("gets", ({ gets }) => gets, { shrinksTo: 12, dropOrder: 4 }),
    signed("value", "value", "cost", { dropOrder: 5 }),
    agents.some(({ payment }) => payment !== 0) && signed("payment", "pays", "is paid"),
    column("utility", ({ utility }) => brief(utility)),
    hasLies && { title: "lie's gain", cells: gains },
  ];
  return columns.filter((one) => one !== false);
}
