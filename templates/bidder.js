// A bidder: it chooses what its agent reports. This one works in every setting.
// Save it as prober.js, and list it in a scenario as `bidders: [{ model: ./prober.js, count: 1 }]`.
export default {
  name: "prober",
  params: { tries: 10 }, // Its parameters and their defaults.
  sees: ["others", "evaluate"], // Asks for the others' reports, and for a way to try reports out.

  // Runs once for each mechanism and agent. Keep any state in here; an optional `observe(result)` is told each round's,
  // and may return { log: { NAME: number } } to be charted.
  create: ({ params, setting }) => ({
    // Tries a few random reports, and lies only if one is clearly better than the truth.
    // It also gets any `context`, and under budgets its `budget`: { amount, left, roundsLeft }.
    async bid({ agent, type, reports, evaluate, random }) {
      const candidates = [type, ...Array.from({ length: params.tries }, () => setting.randomType(random))];
      const results = await evaluate(candidates.map((report) => reports.with(agent, report)));
      // Where the mechanism tosses coins, a utility is an estimate with a standard error.
      const floors = results.map(({ utility, standardError = 0 }, at) =>
        at === 0 ? utility + 1e-9 : utility - 3 * standardError,
      );
      return candidates[floors.indexOf(Math.max(...floors))];
    },
  }),
};
