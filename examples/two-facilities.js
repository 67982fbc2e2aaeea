// Two facilities on a street. Each agent walks to the nearer one, and the score is the total distance.
const distance = (home, sites) => Math.min(...sites.map((site) => Math.abs(home - site)));
const total = (homes, sites) => homes.reduce((sum, home) => sum + distance(home, sites), 0);
const median = (sorted) => sorted[(sorted.length - 1) >> 1];

// The best sites are the medians of a left and a right group, so every split is tried.
function bestSites(homes) {
  const sorted = homes.toSorted((a, b) => a - b);
  const splits = sorted.map((_, at) => [median(sorted.slice(0, at + 1)), median(sorted.slice(at + 1)) ?? sorted[at]]);
  return splits.reduce((best, sites) => (total(homes, sites) < total(homes, best) ? sites : best));
}

export default {
  name: "two-facilities",
  sense: "cost",
  agents: 5,
  leastAgents: 2,
  type: { number: [0, 1] },
  outcome: { list: { number: [0, 1] }, length: 2 },
  value: ({ type, outcome }) => -distance(type, outcome),
  optimum: ({ types }) => bestSites(types),
  mechanisms: {
    // After Procaccia and Tennenholtz: build at the two extreme reports.
    extremes: {
      claims: ["strategyproof"],
      run: ({ reports }) => ({ outcome: [Math.min(...reports), Math.max(...reports)] }),
      guarantee: ({ agents }) => Math.max(1, agents - 2),
    },
    // Manipulable: an agent can draw a facility to its side by reporting a home farther out.
    "best-sites": { run: ({ reports }) => ({ outcome: bestSites(reports) }) },
  },
};
