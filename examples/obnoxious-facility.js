// A rubbish dump on a street. Everyone wants it far away, and the score is the total distance.

// The total distance is convex in the site, so one of the two ends is best.
const fartherEnd = (homes) => (homes.reduce((sum, home) => sum + home, 0) <= homes.length / 2 ? 1 : 0);

export default {
  name: "obnoxious-facility",
  sense: "welfare",
  agents: 6,
  leastAgents: 1,
  type: { number: [0, 1] },
  outcome: { number: [0, 1] },
  value: ({ type, outcome }) => Math.abs(type - outcome),
  optimum: ({ types }) => fartherEnd(types),
  mechanisms: {
    // After Cheng, Yu and Zhang: a majority vote between the two ends.
    majority: {
      claims: ["strategyproof", "group-strategyproof"],
      run: ({ reports }) => ({ outcome: 2 * reports.filter((home) => home <= 0.5).length >= reports.length ? 1 : 0 }),
      guarantee: () => 3,
    },
    // Manipulable: an agent gains by claiming to live at the very end of its half.
    "farther-end": { run: ({ reports }) => ({ outcome: fartherEnd(reports) }) },
  },
};
