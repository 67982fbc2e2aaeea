// Agents 0 and 1 may marry agents 2 and 3. A type ranks the other side's two agents (0 and 1) and staying single (2).
// An outcome gives the partner of agent 0 and of agent 1 in the same way.
const SINGLE = 2;
const worth = (ranking, partner) => 3 - ranking.indexOf(partner);

function partnerOf(agent, outcome) {
  if (agent < 2) return outcome[agent];
  return outcome.includes(agent - 2) ? outcome.indexOf(agent - 2) : SINGLE;
}

export default {
  name: "marriage",
  sense: "welfare",
  agents: 4,
  params: { liars: 4 },
  type: { permutation: 3 },
  outcome: { list: { integer: [0, 2] }, length: 2 },
  feasible: ({ outcome: [first, second] }) => first !== second || first === SINGLE,
  value: ({ type, outcome, agent }) => worth(type, partnerOf(agent, outcome)),
  // With `liars: 2`, only the first side can lie.
  canReport: ({ agent, params }) => agent < params.liars,
  properties: {
    stable({ types, outcome }) {
      const prefers = (agent, other) => worth(types[agent], other) > worth(types[agent], partnerOf(agent, outcome));
      const isBlocked = [0, 1].some((one) => [0, 1].some((other) => prefers(one, other) && prefers(2 + other, one)));
      return !isBlocked && !types.some((_, agent) => prefers(agent, SINGLE));
    },
  },
};
