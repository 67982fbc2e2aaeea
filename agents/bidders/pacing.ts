import { defineBidder } from "../../src/core/bidder.js";
import { possiblePartOf } from "../../src/core/lies.js";
import { z } from "../../src/core/params.js";

/** Adaptive pacing, after Balseiro and Gur. The multiplier rises when a round costs more than an even share of the budget. */
export const pacing = defineBidder({
  name: "pacing",
  about: "Spreads its budget over the rounds, by bidding its value divided by 1 + a multiplier that it learns.",
  params: z.strictObject({
    step: z.number().min(0).max(1e6).optional().describe("how fast the multiplier moves; by default 1/√T for T rounds"),
  }),
  create({ params }) {
    const now = { multiplier: 0, pace: 0, step: 0, roundsLeft: 0 };
    return {
      bid({ setting, agent, type, budget }) {
        if (!budget || budget.amount === Infinity) return type;
        const { amount, roundsLeft } = budget;
        const isRefilled = roundsLeft >= now.roundsLeft;
        if (isRefilled) [now.pace, now.step] = [amount / roundsLeft, params.step ?? 1 / Math.sqrt(roundsLeft)];
        now.roundsLeft = roundsLeft;
        const bid = setting.typeSpace(agent).withNumbers(type, [Number(type) / (1 + now.multiplier)]);
        return possiblePartOf(setting, agent, type, bid);
      },
      observe({ payment }) {
        if (now.pace > 0) now.multiplier = Math.max(0, now.multiplier + (now.step * (payment - now.pace)) / now.pace);
        return { log: { multiplier: now.multiplier } };
      },
    };
  },
});
