/** Auctions whose equilibrium is known, and how near learners come to it. */
const singleItem = (use, agents, equilibrium) => ({
  name: `${use}, ${agents} bidders`,
  scenario: {
    setting: "single-item",
    instances: { generator: "uniform", agents },
    bidders: [{ model: "learner", count: agents }],
    mechanisms: [use],
  },
  amountOf: (type) => type,
  equilibrium,
  revenue: (agents - 1) / (agents + 1),
});

/** Ausubel and Baranov's equilibria, against a truthful global bidder. */
const llg = (nearest, equilibrium) => ({
  name: `llg, nearest ${nearest}`,
  scenario: {
    setting: "combinatorial",
    instances: { generator: "llg" },
    bidders: [{ model: "learner", count: 2 }],
    mechanisms: [{ use: "core-selecting", nearest }],
  },
  amountOf: (type) => type.bids[0].value,
  equilibrium,
});

export const EQUILIBRIA = [
  singleItem("first-price", 2, (value) => value / 2),
  singleItem("first-price", 4, (value) => (3 * value) / 4),
  singleItem("all-pay", 2, (value) => value ** 2 / 2),
  singleItem("second-price", 3, (value) => value),
  llg("vcg", (value) => Math.max(0, value - 3 + 2 * Math.SQRT2)),
  llg("zero", (value) => Math.max(0, 1 + Math.log(value))),
  llg("bid", (value) => Math.log(2 / (2 - value))),
];

/** Over the last quarter of a run: the root mean square distance of the bids from the equilibrium, and the revenue. */
export async function play(simulate, { scenario, amountOf, equilibrium }, rounds, seed) {
  const [{ count }] = scenario.bidders;
  const counted = rounds / 4;
  let [squares, revenue, regret] = [0, 0, 0];
  await simulate({ ...scenario, rounds, seed }).forEach((event) => {
    if (event.type === "end") regret = event.mechanisms[0].bidders[0].regret;
    if (event.type !== "round" || event.round < rounds - counted) return;
    const [{ reports, measures }] = event.lanes;
    for (let agent = 0; agent < count; agent++)
      squares += (amountOf(reports[agent]) - equilibrium(amountOf(event.types[agent]))) ** 2;
    revenue += measures.revenue;
  });
  return { distance: Math.sqrt(squares / (counted * count)), revenue: revenue / counted, regret };
}
