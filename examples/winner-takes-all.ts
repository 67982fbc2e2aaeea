// An auction from a range: write the maximiser, and the advice, the payments and the guarantee come with it.
import { rangeAuction } from "mechsim";

export default rangeAuction({
  name: "winner-takes-all",
  setting: "multi-unit",
  range: ({ units = 0 }) => ({
    maximize({ bids, weights, value }) {
      const allTo = (winner: number): number[] => bids.map((_, bidder) => (bidder === winner ? units : 0));
      const offers = bids.map((bid, bidder) => weights[bidder] * value(bid, allTo(bidder), bidder));
      return allTo(offers.indexOf(Math.max(...offers)));
    },
  }),
  bound: ({ agents }) => agents,
});
