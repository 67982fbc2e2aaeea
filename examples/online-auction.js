// One item is sold in each of three periods, to bidders who come and go. The outcome lists each period's winner.
const PERIODS = [0, 1, 2];
const period = { integer: [0, PERIODS.length - 1] };
const isThere = ({ arrives, leaves }, time) => arrives <= time && time <= leaves;

// For each period, the bidders who are there and have no item yet, the highest first. The first of each wins.
function queues(bids, absent) {
  const waiting = [...bids.keys()].filter((agent) => agent !== absent).sort((a, b) => bids[b].value - bids[a].value);
  const lists = [];
  for (const time of PERIODS)
    lists.push(waiting.filter((one) => isThere(bids[one], time) && !lists.some(([won]) => won === one)));
  return lists;
}

const auction =
  (price) =>
  ({ reports }) => {
    const outcome = queues(reports).map(([winner = null]) => winner);
    const payments = reports.map((_, agent) =>
      outcome.includes(agent) ? price(reports, agent, outcome.indexOf(agent)) : 0,
    );
    return { outcome, payments };
  };

// The least value with which the bidder would have won in some period of its stay (Hajiaghayi et al.).
const critical = (bids, agent) =>
  Math.min(
    ...queues(bids, agent).map(([rival], time) => (isThere(bids[agent], time) ? (bids[rival]?.value ?? 0) : Infinity)),
  );
const second = (bids, _, time) => bids[queues(bids)[time][1]]?.value ?? 0;

export default {
  name: "online-auction",
  sense: "welfare",
  money: true,
  agents: 3,
  leastAgents: 1,
  type: { record: { arrives: period, leaves: period, value: { number: [0, 1] } } },
  outcome: ({ agents }) => ({ list: { oneOf: [...Array(agents).keys(), null] }, length: PERIODS.length }),
  value: ({ type, outcome, agent }) =>
    outcome.some((won, time) => won === agent && isThere(type, time)) ? type.value : 0,
  canReport: ({ type, report }) => report.arrives >= type.arrives && report.leaves <= type.leaves,
  mechanisms: {
    "critical-price": {
      claims: ["strategyproof", "individually-rational"],
      run: auction(critical),
      guarantee: () => 2,
    },
    // Manipulable, since a bidder can wait for a cheaper period.
    "second-price": { claims: ["individually-rational"], run: auction(second) },
  },
};
