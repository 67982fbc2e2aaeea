/** How a run's strategic bidders fared, group by group. */

import { brief, percent } from "../../core/text.js";
import type { RunSummary } from "../../results/summary.js";
import { applicable, tableOf } from "./text-table.js";

const REGRET_NOTE =
  "Regret is how much more a learner's best fixed strategy would have earned, per agent and round. Near 0, play has settled.";

const UNWEIGHED_NOTE =
  "Under budgets a lie is told for the sake of later rounds, so lies are counted but not weighed. A report that its budget caps is no lie.";

const hasLearners = ({ mechanisms }: RunSummary): boolean =>
  mechanisms.some(({ bidders }) => bidders.some(({ regret }) => regret !== undefined));

/** What the columns of `bidderRows` mean, where that is not plain. */
export const bidderNotes = (summary: RunSummary): string[] =>
  applicable([
    summary.budgets && summary.mechanisms[0].bidders.length > 0 && UNWEIGHED_NOTE,
    hasLearners(summary) && REGRET_NOTE,
  ]);

export function bidderRows(summary: RunSummary): string[][] {
  const rows = summary.mechanisms.flatMap(({ label: lane, bidders }) => bidders.map((bidder) => ({ ...bidder, lane })));
  return tableOf(rows, [
    ["mechanism", ({ lane }) => lane],
    [rows.some(({ label }) => label !== undefined) ? "group" : "model", ({ model, label = model }) => label],
    ["agents", ({ agents }) => String(agents)],
    ["lies", ({ lieRate }) => percent(lieRate)],
    !summary.budgets && ["mean gain", ({ meanGain }) => brief(meanGain)],
    ["mean utility", ({ meanUtility }) => brief(meanUtility)],
    hasLearners(summary) && ["regret", ({ regret = null }) => brief(regret, 3)],
  ]);
}
