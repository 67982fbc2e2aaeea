/** One item for sale. The declaration has the shape of a plug-in. */
import { z } from "../../core/params.js";
import { indices, maxOf, sum } from "../../core/plain.js";
import { quotient } from "../../core/ratio.js";
import { NOTHING } from "../common.js";
import type { SettingModel } from "../from-spaces/model.js";
import { topBids, type Winner } from "./bids.js";
import { logNormal, uniform } from "./generators.js";
import { hedgedReserve } from "./mechanisms/hedged-reserve.js";
import { allPay, firstPrice } from "./mechanisms/pay-your-bid.js";
import { advisedReserve, secondPrice } from "./mechanisms/second-price.js";

const params = z.strictObject({
  objective: z.enum(["revenue", "welfare"]).default("revenue").describe("the sum of payments, or the winner's value"),
});

const amount = { number: [0, Infinity], draw: [0, 1] } as const;

const setting: SettingModel<number, Winner, number, z.infer<typeof params>> = {
  name: "single-item",
  about: "Sell one item. The advice is a prediction of the highest value.",
  sense: "welfare",
  agents: 3,
  leastAgents: 1,
  money: true,
  sellsOneItem: true,
  params,
  type: amount,
  outcome: ({ agents }) => ({ oneOf: [...indices(agents), null] }),
  value: ({ type, outcome, agent }) => (outcome === agent ? type : 0),
  shareOf: (winner, agent) => (winner === agent ? "the item" : NOTHING),
  score: ({ values, payments, params }) => sum(params.objective === "revenue" ? payments : values),
  optimum: ({ types }) => topBids(types).leader,
  // The highest value is the best welfare, and the most that a seller who knew the values could charge.
  benchmark: ({ types }) => maxOf(types),
  advice: {
    space: amount,
    perfect: ({ types }) => maxOf(types),
    quality({ types, advice }) {
      const highest = maxOf(types);
      return Math.max(quotient(advice, highest), quotient(highest, advice));
    },
  },
  mechanisms: [secondPrice, advisedReserve, hedgedReserve, firstPrice, allPay],
  generators: [uniform, logNormal],
};

export default setting;
