// An advisor: it gives advice before each round's reports are seen. This one works in every setting.
// Save it as yesterday.js, and name it in a scenario as `advisor: { model: ./yesterday.js, lag: 2 }`.
export default {
  name: "yesterday",
  params: { lag: 1 }, // Its parameters and their defaults. A number may follow a schedule, so read it in each round.
  // sees: ["types"], // Shows it the true types, to simulate a predictor of known accuracy.

  // Runs once for each mechanism in the scenario. Keep any state in here.
  create: ({ params, setting }) => ({
    // `history` holds the latest rounds, oldest first, each with its advice, reports, outcome and payments.
    // It also gets the round's public `context`. An optional `observe` may return { log: { NAME: number } } to be charted.
    async advise({ history, random }) {
      const past = history.at(-params.lag);
      const isUsable = past?.reports.length === setting.agents;
      return { advice: isUsable ? await setting.perfectAdvice(past.reports) : setting.randomAdvice(random) };
    },
  }),
};
