/** The mechanism's outcome is one that the setting allows. */

import { InfeasibleError, messageOf } from "../../../core/errors.js";
import type { PropertyCheck } from "../property-check.js";
import { describeCase } from "../wording.js";

/** Its search ends at this share of the budget, and takes at most this much of what earlier ones left over. */
const [END, MOST] = [0.82, 0.2];

export const feasible: PropertyCheck = {
  name: "feasible",
  isImplied: true,
  isAlwaysListed: true,
  // Every other property of outcomes is checked on these cases too.
  search: (audit, tally) =>
    audit.tryUntil(Math.min(END, audit.after(MOST)), tally, async () => {
      await audit.playTruthfully(await audit.anyCase());
    }),
  checkCase: async (tally) => tally.count(),
  conclude({ search: { infeasible } }, tally) {
    if (!infeasible) return;
    tally.count();
    tally.evidence = { on: infeasible, reports: infeasible.reports, agents: [] };
  },
  fault: {
    clarity: async (search, { on, reports }) =>
      Number((await search.attempt(on, [reports])) instanceof InfeasibleError),
    async explain(search, request) {
      const error: unknown = await search.solve(request).catch((thrown) => thrown);
      if (!(error instanceof InfeasibleError)) return undefined;
      return { agents: [], amount: 0, explanation: `${describeCase(request)}, ${messageOf(error).split("\n")[0]}.` };
    },
  },
};
