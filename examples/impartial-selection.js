// Each agent nominates another, and one agent is chosen. All want to be chosen, and the score is the winner's nominations.
// A mechanism is strategyproof here, or impartial, if no agent's nomination changes its own chance.
const nominations = (types, agent) => types.filter((nominee) => nominee === agent).length;

export default {
  name: "impartial-selection",
  sense: "welfare",
  agents: 3,
  leastAgents: 2,
  type: ({ agent, agents }) => ({ oneOf: [...Array(agents).keys()].filter((other) => other !== agent) }),
  outcome: ({ agents }) => ({ integer: [0, agents - 1] }),
  value: ({ outcome, agent }) => (outcome === agent ? 1 : 0),
  score: ({ types, outcome }) => nominations(types, outcome),
  mechanisms: {
    // A random agent's nominee wins. Nobody can nominate themselves, so an agent's chance rests on the others alone.
    "random-nominee": {
      claims: ["strategyproof"],
      run: ({ reports }) => ({ lottery: reports.map((outcome) => ({ outcome, probability: 1 / reports.length })) }),
    },
    // The first agent with the most nominations wins. Manipulable, since an agent can take its vote from a rival.
    "most-nominated": {
      run({ reports }) {
        const counts = reports.map((_, agent) => nominations(reports, agent));
        return { outcome: counts.indexOf(Math.max(...counts)) };
      },
    },
  },
};
