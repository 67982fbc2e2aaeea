/** Serial dictatorship. `params.flaw` breaks it in one quiet way. */
export default {
  name: "in turn",
  setting: "house-allocation",
  claims: ["strategyproof", "pareto-efficient"],
  run({ reports, params: { flaw } }) {
    const order = [...reports.keys()];
    const zeros = (agent) => reports[agent].filter((value) => value === 0).length;
    if (flaw === "the picky go first") order.sort((a, b) => zeros(b) - zeros(a));
    if (
      flaw === "the keenest of the last two goes first" &&
      order.length > 2 &&
      Math.max(...reports.at(-1)) > 5 * Math.max(...reports.at(-2))
    ) {
      order.push(...order.splice(-2, 1));
    }
    const outcome = reports.map(() => null);
    for (const agent of order) {
      const isFree = (house) =>
        (flaw === "house 0 stays free for the last" && agent === 3 && house === 0) || !outcome.includes(house);
      const houses = [...reports[agent].keys()].filter(
        (house) => isFree(house) && !(flaw === "the fourth house is forgotten" && house === 3),
      );
      outcome[agent] = houses.sort((a, b) => reports[agent][b] - reports[agent][a])[0] ?? null;
    }
    return { outcome };
  },
};
