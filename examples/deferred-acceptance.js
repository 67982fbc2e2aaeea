// Two sides are matched: the first `proposers` agents, and the rest. A type ranks the other side from best to worst,
// and its highest number stands for staying single. The outcome lists each proposer's partner.
const upTo = (count) => [...Array(count).keys()];
const points = (ranking, partner) => ranking.length - ranking.indexOf(partner ?? ranking.length - 1);
const holderOf = (outcome, receiver) => (outcome.includes(receiver) ? outcome.indexOf(receiver) : null);
const partnerOf = (agent, pairs) => (agent < pairs.length ? pairs[agent] : holderOf(pairs, agent - pairs.length));

// Gale and Shapley: a proposer asks its choices in turn, and a receiver holds on to its best offer so far.
function run({ reports, settingParams: { proposers } }) {
  const outcome = Array(proposers).fill(null);
  function propose(proposer) {
    const receiver = reports[proposer].shift();
    if (receiver === reports.length - proposers) return;
    const [ranking, held] = [reports[proposers + receiver], holderOf(outcome, receiver)];
    if (points(ranking, proposer) < points(ranking, held)) return propose(proposer);
    outcome[proposer] = receiver;
    if (held !== null) outcome[held] = null;
    if (held !== null) propose(held);
  }
  upTo(proposers).forEach(propose);
  return { outcome };
}

function stable({ types, outcome, params: { proposers } }) {
  const wants = (agent, partner) => points(types[agent], partner) > points(types[agent], partnerOf(agent, outcome));
  const blocks = (one) => upTo(types.length - proposers).some((two) => wants(one, two) && wants(proposers + two, one));
  return !types.some((_, agent) => wants(agent, null)) && !upTo(proposers).some(blocks);
}

export default {
  name: "deferred-acceptance",
  sense: "welfare",
  params: { proposers: 2, receiversLie: false },
  type: ({ agent, agents, params: { proposers: n } }) => ({ permutation: 1 + (agent < n ? agents - n : n) }),
  outcome: ({ agents, params: { proposers: n } }) => ({ list: { oneOf: [...upTo(agents - n), null] }, length: n }),
  feasible: ({ outcome }) => outcome.every((partner, at) => partner === null || outcome.indexOf(partner) === at),
  value: ({ type, outcome, agent }) => points(type, partnerOf(agent, outcome)),
  canReport: ({ agent, params }) => agent < params.proposers || params.receiversLie,
  properties: { stable },
  mechanisms: { "deferred-acceptance": { claims: ["strategyproof", "stable"], needsAdvice: false, run } },
};
