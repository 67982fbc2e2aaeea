// An election. A type ranks the candidates from best to worst, and the winner is worth a point for each that it beats.
const points = (ranking, candidate) => ranking.length - 1 - ranking.indexOf(candidate);

export default {
  name: "vote",
  sense: "welfare",
  agents: 5,
  leastAgents: 1,
  params: { candidates: 3 },
  type: ({ params }) => ({ permutation: params.candidates }),
  outcome: ({ params }) => ({ integer: [0, params.candidates - 1] }),
  value: ({ type, outcome }) => points(type, outcome),
  mechanisms: {
    // The advised candidate meets the next one in a majority vote. With two choices, nobody gains by lying.
    "run-off": {
      claims: ["strategyproof", "group-strategyproof"],
      run({ reports, advice, settingParams }) {
        const rival = (advice + 1) % settingParams.candidates;
        const against = reports.filter((ranking) => points(ranking, rival) > points(ranking, advice)).length;
        return { outcome: 2 * against > reports.length ? rival : advice };
      },
    },
    // Borda's count is the optimum of the reports. Manipulable, since a voter can rank a strong rival last.
    borda: { run: async ({ reports, market }) => ({ outcome: (await market.optimum(reports)).outcome }) },
  },
};
