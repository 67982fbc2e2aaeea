// Two sides are matched. The first `proposers` agents are one side, and the rest are the other. A type ranks the other
// side from best to worst, and its highest number stands for staying single. The outcome lists each proposer's partner.
const upTo = (count) => [...Array(count).keys()];
const points = (ranking, partner) => ranking.length - ranking.indexOf(partner ?? ranking.length - 1);
const holderOf = (outcome, receiver) => (outcome.includes(receiver) ? outcome.indexOf(receiver) : null);

// Gale and Shapley: a proposer asks its choices in turn, and a receiver holds on to its best offer so far.
function run({ reports, settingParams: { proposers } }) {
  const [outcome, asked] = [Array(proposers).fill(null), Array(proposers).fill(0)];
  for (const free = upTo(proposers); free.length > 0; ) {
    const proposer = free.pop();
    const receiver = reports[proposer][asked[proposer]++];
    if (receiver === reports.length - proposers) continue;
    const [ranking, held] = [reports[proposers + receiver], holderOf(outcome, receiver)];
    const refused = points(ranking, proposer) > points(ranking, held) ? held : proposer;
    outcome[proposer] = receiver;
    if (refused !== null) [outcome[refused], free[free.length]] = [null, refused];
  }
  return { outcome };
}

const partnerOf = (agent, outcome) =>
  agent < outcome.length ? outcome[agent] : holderOf(outcome, agent - outcome.length);

function stable({ types, outcome }) {
  const wants = (agent, partner) => points(types[agent], partner) > points(types[agent], partnerOf(agent, outcome));
  const blocks = (one) =>
    upTo(types.length - outcome.length).some((other) => wants(one, other) && wants(outcome.length + other, one));
  return !types.some((_, agent) => wants(agent, null)) && !upTo(outcome.length).some(blocks);
}

export default {
  name: "deferred-acceptance",
  sense: "welfare",
  params: { proposers: 2, receiversLie: false },
  type: ({ agent, agents, params: { proposers } }) => ({
    permutation: 1 + (agent < proposers ? agents - proposers : proposers),
  }),
  outcome: ({ agents, params: { proposers } }) => ({
    list: { oneOf: [...upTo(agents - proposers), null] },
    length: proposers,
  }),
  feasible: ({ outcome }) => outcome.every((partner, at) => partner === null || outcome.indexOf(partner) === at),
  value: ({ type, outcome, agent }) => points(type, partnerOf(agent, outcome)),
  canReport: ({ agent, params }) => agent < params.proposers || params.receiversLie,
  properties: { stable },
  mechanisms: { "deferred-acceptance": { claims: ["strategyproof", "stable"], needsAdvice: false, run } },
};
