// A buyer with a budget chooses among sellers. A seller's cost is private, and what its good is worth is public.
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);
const ofBought = (outcome, numbers) => total(numbers.filter((_, seller) => outcome[seller]));

// Singer's proportional share: buy in order of cost per worth, while each cost is within its share of the budget.
function run({ reports: costs, context: worths, settingParams: { budget } }) {
  const rate = (seller) => costs[seller] / worths[seller];
  const order = [...costs.keys()].sort((a, b) => rate(a) - rate(b));
  const worthOfFirst = (count) => total(order.slice(0, count).map((seller) => worths[seller]));
  const count = order.filter((seller, place) => rate(seller) <= budget / worthOfFirst(place + 1)).length;
  const price = Math.min(budget / worthOfFirst(count), count < order.length ? rate(order[count]) : Infinity);
  const outcome = costs.map((_, seller) => order.indexOf(seller) < count);
  return { outcome, payments: outcome.map((isBought, seller) => (isBought ? -price * worths[seller] : 0)) };
}

export default {
  name: "procurement",
  sense: "welfare",
  money: true,
  agents: 4,
  leastAgents: 1,
  params: { budget: 1 },
  type: { number: [0, 1] },
  context: ({ agents }) => ({ list: { number: [0.1, 10] }, length: agents }),
  outcome: ({ agents }) => ({ list: { oneOf: [false, true] }, length: agents }),
  value: ({ type, outcome, agent }) => (outcome[agent] ? -type : 0),
  // The score is the worth that is bought, if the budget covers its true cost.
  score: ({ types, outcome, context, params }) =>
    ofBought(outcome, types) <= params.budget * (1 + 1e-12) ? ofBought(outcome, context) : 0,
  properties: { "within-budget": ({ payments, params }) => -total(payments) <= params.budget * (1 + 1e-12) },
  mechanisms: { "proportional-share": { claims: ["strategyproof", "individually-rational", "within-budget"], run } },
};
