// A setting: what agents want, what can be chosen, and how good a choice is.
// Save it as bell.js, write `setting: ./bell.js` in a file bell.yaml, and try `mechsim run`, `audit` or `stress` on that.
export default {
  name: "school-bell",
  sense: "cost", // A lower score is better. With "welfare", a higher one is.
  agents: 5, // The number of agents, unless a scenario states one.
  params: { lateness: 2 }, // The setting's own keys and their defaults. They stand beside `setting` in a scenario.

  // A space says which values are possible. Searches, bidders and advisors never leave it. The others are
  // { integer: [0, 9] }, { oneOf: ["a", "b"] }, { list: SPACE, length: 3 }, { permutation: 4 } and { record: { key: SPACE } }.
  type: { number: [7, 10] }, // When each family would like school to start.
  outcome: { number: [7, 10] }, // When it does start.

  // Optional. `context` is a space of public facts, drawn each round and given to every function here.
  // context: { record: { daylight: { number: [6, 9] } } },
  // Optional. Audits and bidders tell only the lies that this allows.
  // canReport: ({ type, report }) => report >= type,

  // What an outcome is worth to an agent. A cost is a negative value. The score is the sum, unless you give `score`.
  value: ({ type, outcome, params }) => (outcome > type ? params.lateness * (type - outcome) : outcome - type),

  // Optional. Without it the best outcome is found by a search, and ratios are marked as estimates.
  optimum: ({ types, params }) => types.sort((a, b) => a - b)[Math.ceil(types.length / (1 + params.lateness)) - 1],

  // Optional. A scenario that names no mechanism plays these.
  mechanisms: {
    median: {
      claims: ["strategyproof"],
      run: ({ reports }) => ({ outcome: reports.sort((a, b) => a - b)[(reports.length - 1) >> 1] }),
    },
    clamp: {
      claims: ["strategyproof"],
      run: ({ reports, advice }) => ({
        outcome: Math.min(Math.max(advice, Math.min(...reports)), Math.max(...reports)),
      }),
    },
  },
};
