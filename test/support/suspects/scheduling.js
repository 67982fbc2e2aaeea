/** Weighted VCG that favours the advice. `params.flaw` breaks it in one quiet way. */
export default {
  name: "favouring",
  setting: "scheduling",
  claims: ["strategyproof", "individually-rational"],
  async run({ reports, advice, params: { flaw } }) {
    const payments = reports.map(() => 0);
    const outcome = advice.map((advised, job) => {
      const weight = (machine) => (machine === advised ? 1 : 1.5);
      const bids = reports
        .map((times, machine) => ({ machine, cost: weight(machine) * times[job] }))
        .sort((a, b) => a.cost - b.cost);
      const [{ machine, cost }, second] = bids;
      let pay = second.cost / weight(flaw === "wrong divisor" ? advised : machine);
      if (flaw === "a share of the bid") pay += 1e-5 * cost;
      if (flaw === "a bonus at zero" && cost === 0) pay *= 1.001;
      if (flaw === "a cap on pay") pay = Math.min(pay, 50 * reports[machine][job]);
      if (flaw === "a tiny fee") pay *= 1 - 1e-5;
      payments[machine] -= pay;
      return machine;
    });
    return { outcome, payments };
  },
  guarantee: ({ agents, params }) => (params.flaw === "too good a guarantee" ? agents : 1.5 * agents),
};
