/** A second-price auction with a reserve of half the advice. `params.flaw` breaks it in one quiet way. */
export default {
  name: "reserve",
  setting: "single-item",
  claims: ["strategyproof", "individually-rational", "no-subsidy"],
  run({ reports, advice, params: { flaw } }) {
    const [first, second = 0] = reports.toSorted((a, b) => b - a);
    const reserve = flaw === "a reserve that follows the top bid" ? Math.min(advice, first) / 2 : advice / 2;
    if (first < (flaw === "a sale just under the reserve" ? 0.99 * reserve : reserve)) return { outcome: null };
    const winner = reports.indexOf(first);
    return {
      outcome: winner,
      payments: reports.map((_, bidder) => (bidder === winner ? Math.max(reserve, second) : 0)),
    };
  },
};
