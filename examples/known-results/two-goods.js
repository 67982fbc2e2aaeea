// A seller wants revenue from two goods. A type is a value for each, and an outcome names each good's buyer, or null.
export default {
  name: "two-goods",
  sense: "welfare",
  agents: 2,
  leastAgents: 1,
  money: true,
  type: { list: { number: [0, 10] }, length: 2 },
  outcome: ({ agents }) => ({ list: { oneOf: [null, ...Array(agents).keys()] }, length: 2 }),
  value: ({ type, outcome, agent }) => (outcome[0] === agent ? type[0] : 0) + (outcome[1] === agent ? type[1] : 0),
  score: ({ payments }) => payments.reduce((total, payment) => total + payment, 0),
  benchmark: ({ types }) => Math.max(...types.map((type) => type[0])) + Math.max(...types.map((type) => type[1])),
};
