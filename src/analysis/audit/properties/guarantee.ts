/** Under truthful reports, the ratio is within the mechanism's own bound. */

import { isWithin } from "../../../core/ratio.js";
import { brief } from "../../../core/text.js";
import { climb } from "../../search/climb.js";
import { clearExcess, finalDraws } from "../../search/fresh-draws.js";
import {
  breaksGuarantee,
  errorOfRatio,
  excessOverGuarantee,
  isSampled,
  type Scored,
  scoreCase,
} from "../../search/scored.js";
import { truthfulEvidence } from "../evidence.js";
import type { Fault, PropertyCheck } from "../property-check.js";
import { followLead } from "../sampled-leads.js";
import { apart, areExpected, describeCase, shown } from "../wording.js";

/** Its search takes at most this share of the budget, of what earlier ones left over. */
const MOST = 0.6;
const PATIENCE = 80;

/** A sampled excess is followed up once it is this many standard errors above the guarantee. */
const LEAD_ERRORS = 1.5;

/** A mechanism that follows the advice sits right at a guarantee of ρ̂, so a higher ratio breaks such ties. */
const nearness = ({ trueRatio, figures }: Scored): number =>
  (Math.min(1e9, trueRatio) / Math.min(1e9, figures.guarantee ?? 1e9)) * Math.min(1e3, trueRatio) ** 0.1;

const fault: Fault = {
  dependsOnSize: true,
  async clarity(search, { on }) {
    const scored = await scoreCase(search, on);
    return Number(scored !== undefined && breaksGuarantee(scored));
  },
  async onDraws(search, { on }) {
    const scored = await scoreCase(search, on);
    return scored && excessOverGuarantee(scored);
  },
  async explain(search, request, { on, sample }) {
    const solution = await search.solve(request);
    const { ratio, guarantee: bound, quality, outcome } = solution;
    if (bound === null || isWithin(ratio, bound)) return undefined;
    const [promised, reached] = apart(bound, ratio);
    const scored = sample && (await scoreCase(search, on));
    return {
      agents: [],
      amount: ratio - bound,
      ...(scored && { standardError: errorOfRatio(scored) }),
      explanation: `${describeCase(request)}, ${areExpected(request, solution) ? "the expected score" : `the outcome ${shown(outcome)}`} has a ratio of ${reached}. The guarantee at this ρ̂ of ${brief(quality)} is ${promised}.`,
    };
  },
};

export const guarantee: PropertyCheck = {
  name: "guarantee",
  isImplied: true,
  fault,
  isOfMean: ({ lane }) => !lane.mechanism.boundsEveryDraw,
  async search(audit, tally) {
    const { search, budget } = audit;
    if (!search.lane.mechanism.guarantee) return;
    await climb(search, {
      until: budget * Math.min(1, audit.after(MOST)),
      patience: PATIENCE,
      start: audit.anyCase,
      height: nearness,
      async visit(scored) {
        if (scored.figures.guarantee !== null) tally.count();
        if (!breaksGuarantee(scored)) return;
        const lead = truthfulEvidence(scored.on);
        if (!isSampled(scored)) tally.evidence = lead;
        else if (clearExcess(excessOverGuarantee(scored), LEAD_ERRORS, finalDraws(search, scored.on)))
          tally.evidence = await followLead(search, fault, lead);
      },
      isDone: () => tally.evidence !== undefined,
    });
  },
  async checkTable({ search }, tally, table) {
    if (!search.lane.mechanism.guarantee || tally.evidence) return;
    if (!table.confinement.areOptimaChecked) tally.unproved = { gap: "optimum" };
    for await (const scored of table.scored()) {
      if (scored.figures.guarantee === null) continue;
      tally.count();
      // A guarantee is proved only against proven optima.
      if (!scored.figures.exact) tally.unproved ??= { gap: null };
      if (!breaksGuarantee(scored)) continue;
      tally.evidence = truthfulEvidence(scored.on);
      return;
    }
  },
};
