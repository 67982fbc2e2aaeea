// Advertisers bid for slots on a page. A type is a value per click, and the outcome lists the bidders from the top slot down.
const byBid = (bids) => [...bids.keys()].sort((a, b) => bids[b] - bids[a]);

// `price` gets a slot, a function for each slot's click rate, and one for the bid that holds it.
const auction =
  (price) =>
  ({ reports, settingParams: { rates } }) => {
    const outcome = byBid(reports);
    const [rate, bid] = [(slot) => rates[slot] ?? 0, (slot) => reports[outcome[slot]] ?? 0];
    return { outcome, payments: reports.map((_, agent) => price(outcome.indexOf(agent), rate, bid)) };
  };

// A bidder pushes each one below it down by a slot, and pays for the clicks that they lose.
const harm = (slot, rate, bid) =>
  rate(slot) === 0 ? 0 : (rate(slot) - rate(slot + 1)) * bid(slot + 1) + harm(slot + 1, rate, bid);

export default {
  name: "ad-slots",
  sense: "welfare",
  money: true,
  agents: 4,
  leastAgents: 1,
  params: { rates: [1, 0.6, 0.3] }, // The click rate of each slot, falling.
  type: { number: [0, 1] },
  outcome: ({ agents }) => ({ permutation: agents }),
  value: ({ type, outcome, agent, params }) => type * (params.rates[outcome.indexOf(agent)] ?? 0),
  optimum: ({ types }) => byBid(types),
  mechanisms: {
    vcg: { claims: ["strategyproof", "individually-rational", "no-subsidy"], run: auction(harm), guarantee: () => 1 },
    // The generalised second price: each click costs the next bid. Manipulable, since a lower slot can pay better.
    gsp: { claims: ["individually-rational"], run: auction((slot, rate, bid) => rate(slot) * bid(slot + 1)) },
  },
};
