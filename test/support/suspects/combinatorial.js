const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** What all the items together are worth. */
function offer({ kind, bids, clauses, values, budget = Infinity }) {
  if (kind === "xor") return Math.max(0, ...bids.map(({ value }) => value));
  if (kind === "xos") return Math.max(0, ...clauses.map(total));
  return kind === "unit-demand" ? Math.max(...values) : Math.min(budget, total(values));
}

/** A weighted second-price sale of all the items. `params.flaw` breaks it in one quiet way. */
export default {
  name: "all or nothing",
  setting: "combinatorial",
  claims: ["strategyproof", "individually-rational", "no-subsidy"],
  run({ reports, items, params: { flaw } }) {
    const everything = [...Array(items).keys()];
    const weight = (bidder) => 1 + bidder / 100;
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
