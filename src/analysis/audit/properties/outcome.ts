/** The check of a property that a setting brings, and that a single truthful round can break. */

import type { Decision } from "../../../core/decision.js";
import { type Breach, breachOf, type OutcomeProperty } from "../../../core/property.js";
import { ROUNDING } from "../../../core/ratio.js";
import type { Setting } from "../../../core/setting.js";
import { carriedRounding, type Gain } from "../../../core/tolerance.js";
import type { Case } from "../../search/case.js";
import { truthfulEvidence } from "../evidence.js";
import type { Fault, PropertyCheck } from "../property-check.js";
import { followLead, stakesOf } from "../sampled-leads.js";
import { areExpected, describeCase, shown } from "../wording.js";

/** Where a mechanism tosses coins, a property of the expectation gets this further share of the budget. */
const EXPECTATION_SHARE = 0.15;

/** Each size and context of a setting has its own copy of the property, which `copyIn` gives. */
export function outcomeCheck(
  { name, shortfalls: isOfMean }: OutcomeProperty,
  copyIn = ({ properties }: Setting) => properties.find((candidate) => candidate.name === name),
): PropertyCheck {
  const propertyIn = ({ setting }: Case) => copyIn(setting);

  async function breachIn(on: Case, decision: Decision): Promise<(Breach & Gain) | undefined> {
    const { setting, types, advice } = on;
    const property = propertyIn(on);
    const breach = property && (await breachOf(property, types, advice, decision));
    if (!breach) return undefined;
    const isClear = property.isExact || breach.amount > carriedRounding(setting, types, { reports: types, decision });
    return { ...breach, significance: isClear ? "clear" : "doubtful" };
  }

  const fault: Fault = {
    async clarity(search, { on }) {
      const [decision] = await search.decisions(on, [on.types]);
      return Number(decision !== undefined && (await breachIn(on, decision))?.significance === "clear");
    },
    async onDraws(search, { on }) {
      const { types, advice } = on;
      const [decision] = await search.decisions(on, [types]);
      if (!decision) return undefined;
      const byDraw = (decision.draws ?? [decision]).map(
        (draw) => propertyIn(on)?.shortfalls?.(types, advice, draw) ?? [],
      );
      return {
        series: byDraw[0].map((_, at) => byDraw.map((draw) => draw[at].amount - ROUNDING * draw[at].magnitude)),
        stakes: await stakesOf(on, { reports: types, decision }),
      };
    },
    async explain(search, request, { on }) {
      const solution = await search.solve(request);
      // A solution leaves out the draws behind its means.
      const [drawn] = request.draws ? await search.decisions(on, [on.types]) : [];
      const breach = await breachIn(on, drawn ?? solution);
      if (!breach) return undefined;
      const outcome = areExpected(request, solution) ? "" : `the outcome is ${shown(solution.outcome)}: `;
      return { ...breach, explanation: `${describeCase(request)}, ${outcome}${breach.description}.` };
    },
  };

  return {
    name,
    isAlwaysListed: true,
    fault,
    isOfMean: () => isOfMean !== undefined,
    async checkCase(tally, on, decision) {
      // One draw says nothing of a property of the expectation.
      if (tally.evidence || (isOfMean && decision.draws)) return;
      tally.count();
      const breach = await breachIn(on, decision);
      if (breach) tally.judge(breach, truthfulEvidence(on));
    },
    async search(audit, tally) {
      if (!isOfMean || !audit.search.seen.coins) return;
      await audit.tryUntil(audit.after(EXPECTATION_SHARE), tally, async () => {
        tally.count();
        tally.evidence = await followLead(audit.search, fault, truthfulEvidence(await audit.anyCase()));
      });
    },
  };
}
