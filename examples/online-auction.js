// One item is sold in each of three periods, to bidders who come and go. The outcome lists each period's winner.
const TIMES = [0, 1, 2];
const isThere = ({ arrives, leaves }, time) => arrives <= time && time <= leaves;

// For each period, the bidders who are there and have no item yet, the highest first. The first of each wins.
function queues(bids, absent) {
  const order = [...bids.keys()].filter((agent) => agent !== absent).sort((a, b) => bids[b].value - bids[a].value);
  const lists = [];
  const hasWon = (agent) => lists.some(([winner]) => winner === agent);
  for (const time of TIMES) lists.push(order.filter((agent) => isThere(bids[agent], time) && !hasWon(agent)));
  return lists;
}

function sell(bids, price) {
  const outcome = queues(bids).map(([winner = null]) => winner);
  return { outcome, payments: bids.map((_, agent) => (outcome.includes(agent) ? price(bids, agent) : 0)) };
}

// The least value with which the bidder would have won in some period of its stay (Hajiaghayi et al.).
function critical(bids, agent) {
  const rivals = queues(bids, agent).filter((_, time) => isThere(bids[agent], time));
  return Math.min(...rivals.map(([rival]) => bids[rival]?.value ?? 0));
}
const second = (bids, agent) => bids[queues(bids).find(([winner]) => winner === agent)[1]]?.value ?? 0;

export default {
  name: "online-auction",
  sense: "welfare",
  money: true,
  agents: 3,
  leastAgents: 1,
  type: { record: { arrives: { integer: [0, 2] }, leaves: { integer: [0, 2] }, value: { number: [0, 1] } } },
  outcome: ({ agents }) => ({ list: { oneOf: [...Array(agents).keys(), null] }, length: TIMES.length }),
  value: ({ type, outcome, agent }) => type.value * TIMES.some((at) => outcome[at] === agent && isThere(type, at)),
  canReport: ({ type, report }) => report.arrives >= type.arrives && report.leaves <= type.leaves,
  mechanisms: {
    "critical-price": { claims: ["strategyproof"], run: ({ reports }) => sell(reports, critical), guarantee: () => 2 },
    "second-price": { run: ({ reports }) => sell(reports, second) }, // A bidder can wait for a cheaper period.
  },
};
