import { combinatorial } from "../oracles/auctions.js";

/** A weighted second-price sale of all the items. `params.flaw` breaks it in one quiet way. */
export default {
  name: "all or nothing",
  setting: "combinatorial",
  claims: ["strategyproof", "individually-rational", "no-subsidy"],
  run({ reports, items, params: { flaw } }) {
    const everything = [...Array(items).keys()];
    const weight = (bidder) => 1 + bidder / 100;
    const offer = (type) => combinatorial.value({ types: [type] }, [everything], 0);
    const offers = reports
      .map((type, bidder) => ({ bidder, score: weight(bidder) * offer(type) }))
      .sort((a, b) => b.score - a.score);
    const [{ bidder: winner, score }, second] = offers;
    let price = (second?.score ?? 0) / (flaw === "no divisor" ? 1 : weight(winner));
    if (flaw === "a tiny commission") price += 1e-5 * (score / weight(winner) - price);
    if (flaw === "a discount for one bid" && reports[winner].bids?.length === 1) price *= 0.999;
    return {
      outcome: reports.map((_, bidder) => (bidder === winner ? everything : [])),
      payments: reports.map((_, bidder) => (bidder === winner ? price : 0)),
    };
  },
};
