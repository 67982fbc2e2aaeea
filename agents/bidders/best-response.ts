import { CLEAR_ERRORS, defineBidder } from "../../src/core/bidder.js";
import { utilityOf } from "../../src/core/decision.js";
import { searchLies } from "../../src/core/lie-search.js";
import { z } from "../../src/core/params.js";
import { estimateRise, isClearlyAbove } from "../../src/core/sampling.js";
import { gainTolerance } from "../../src/core/tolerance.js";

/** A liar changes its lie only for this share of the scale, or turns would go on for ever finer gains. */
const INERTIA = 1e-3;

/** The best of many noisy estimates is a lucky one, so a sampled gain is measured again on this many fresh draws. */
const CONFIRMING_DRAWS = 400;

export const bestResponse = defineBidder({
  name: "best-response",
  about: "Sees the others' reports and the advice, and searches for the report that serves it best.",
  params: z.strictObject({
    budget: z.int().min(3).max(100_000).default(60).describe("mechanism calls in each turn"),
  }),
  sees: ["others", "evaluate"],
  create: ({ params: { budget } }) => ({
    async bid({ setting, agent, type, advice, reports, evaluate, random }) {
      if (!reports || !evaluate) return type;
      const { truth, present, best } = await searchLies({
        setting,
        agent,
        type,
        reports,
        advice,
        evaluate,
        random,
        budget,
      });
      const believed = reports.with(agent, type);
      if (best === truth) return type;
      const played = [truth, best].map(({ report, decision }) => ({ reports: reports.with(agent, report), decision }));
      const tolerance = gainTolerance(setting, believed, agent, ...played);
      const worthwhile = truth.utility + tolerance;
      if (best.utility <= worthwhile) return type;
      const isContent =
        present.utility > worthwhile && best.utility <= present.utility + INERTIA * setting.moves.scale(believed);
      const { report } = isContent ? present : best;
      if (!truth.decision.draws && !best.decision.draws) return report;
      const [before, after] = await evaluate([believed, reports.with(agent, report)], CONFIRMING_DRAWS);
      const gain = estimateRise(before, after, (draw) => utilityOf(setting, type, agent, draw));
      return isClearlyAbove(gain, tolerance, CLEAR_ERRORS) ? report : type;
    },
  }),
});
