/** VCG over a few fixed lots and the advice. `params.flaw` breaks it in one quiet way. */
export default {
  name: "lots",
  setting: "multi-unit",
  claims: ["strategyproof", "individually-rational", "no-subsidy"],
  run({ reports, advice, units, params: { flaw } }) {
    const worth = (bidder, quantity) =>
      Math.max(0, ...reports[bidder].filter(([needed]) => needed <= quantity).map(([, value]) => value));
    const cut =
      flaw === "a range that depends on bids" ? Math.min(units, reports[0][0]?.[0] ?? 0) : Math.floor(units / 2);
    const lots = reports.flatMap((_, one) =>
      reports.map((_, other) =>
        reports.map((_, bidder) => (bidder === one ? cut : 0) + (bidder === other ? units - cut : 0)),
      ),
    );
    const total = (lot, without) =>
      lot.reduce((sum, quantity, bidder) => (bidder === without ? sum : sum + worth(bidder, quantity)), 0);
    const best = (range, without) =>
      range.reduce((most, lot) => (total(lot, without) > total(most, without) ? lot : most));
    const outcome = best([advice, ...lots]);
    const pivotRange = flaw === "no advice in the payment's range" ? lots : [advice, ...lots];
    const fee = flaw === "an entry fee" ? 1e-5 : 0;
    return {
      outcome,
      payments: reports.map((_, bidder) => fee + total(best(pivotRange, bidder), bidder) - total(outcome, bidder)),
    };
  },
};
