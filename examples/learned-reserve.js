// A second-price auction whose seller learns its reserve from past bids. The state counts, for each price on a grid,
// the bids that reached it. The best reserve is the price at which one bidder would pay the most (Myerson).
const STEPS = 50;

export default {
  name: "learned-reserve",
  setting: "single-item",
  params: { memory: 10_000, highest: 1 }, // Bids fade over about `memory` rounds, and prices go up to `highest`.
  claims: ["strategyproof", "individually-rational", "no-subsidy"],
  needsAdvice: false,
  initialState: Array(STEPS).fill(0),
  run({ reports, state: counts, params: { memory, highest } }) {
    const priceAt = (step) => (highest * step) / STEPS;
    const takings = counts.map((count, step) => count * priceAt(step));
    const reserve = priceAt(takings.indexOf(Math.max(...takings)));

    const [first, second = 0] = reports.toSorted((a, b) => b - a);
    const outcome = first >= reserve ? reports.indexOf(first) : null;
    const payments = reports.map((_, agent) => (agent === outcome ? Math.max(reserve, second) : 0));

    const reaching = (step) => reports.filter((bid) => bid >= priceAt(step)).length;
    const state = counts.map((count, step) => (1 - 1 / memory) * count + reaching(step));
    return { outcome, payments, state, log: { reserve } };
  },
};
