// A mechanism: it chooses an outcome from the reports and the advice. This one works in every setting.
// Save it as cautious.js, and list it in a scenario as `mechanisms: [{ use: ./cautious.js, slack: 1.5 }]`.
export default {
  name: "cautious",
  // setting: "facility-line", // Refuses any other setting.
  claims: [], // What `mechsim audit` holds it to. Add "strategyproof", and see the audit find a lie.
  params: { slack: 1.2 }, // Its parameters and their defaults. Any other key is an error.
  trust: { key: "slack", values: [1, 1.2, 1.5, 2] }, // Lets a scenario say `slack: adaptive`.

  // Follows the advice if that is nearly as good as the best outcome for the reports. It is called many times a round,
  // so it may remember only through `state`: it gets the one that it returned in the round before, or `initialState`.
  // It also gets `agents`, `settingParams`, `random()`, and any `context` and `budgets`.
  async run({ reports, advice, params, market }) {
    const best = await market.optimum(reports);
    if (!market.isAdviceAnOutcome) return { outcome: best.outcome };
    const advised = market.score(reports, advice);
    const isGood =
      market.sense === "cost" ? advised <= params.slack * best.score : params.slack * advised >= best.score;
    // Add `payments`, one for each agent, or return { lottery: [{ probability, outcome, payments }] }.
    // Add `state` for the next round, and `log: { NAME: number }` to have a number charted.
    return { outcome: isGood ? advice : best.outcome };
  },

  // Optional: the proven bound on the ratio when all tell the truth, or null. `run`, `audit` and `stress` check it.
  guarantee: ({ quality, params, market }) => (market.isAdviceAnOutcome ? Math.min(quality, params.slack) : null),
};
