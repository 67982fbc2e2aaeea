import { defineBidder } from "../../src/core/bidder.js";
import { searchLies } from "../../src/core/lie-search.js";
import { toleranceOf } from "../../src/core/moves.js";
import { z } from "../../src/core/params.js";

/** A liar changes its lie only for this share of the scale, or turns would go on for ever finer gains. */
const INERTIA = 1e-3;

export const bestResponse = defineBidder({
  name: "best-response",
  about: "Sees the others' reports and the advice, and tries out its own for the best.",
  params: z.strictObject({
    budget: z.int().min(3).max(100_000).default(60).describe("mechanism calls in each turn"),
  }),
  sees: ["others", "evaluate"],
  create: ({ params: { budget }, setting }) => ({
    async bid({ agent, type, advice, reports, evaluate, random }) {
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
      const worthwhile = truth.utility + toleranceOf(setting.moves, believed);
      if (best.utility <= worthwhile) return type;
      const isContent =
        present.utility > worthwhile && best.utility <= present.utility + INERTIA * setting.moves.scale(believed);
      return isContent ? present.report : best.report;
    },
  }),
});
