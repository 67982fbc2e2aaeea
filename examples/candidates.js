// Voters and candidates stand on a line, and a voter's cost is its distance from the winner. The candidates' positions
// are public. A voting rule looks only at rankings, and its worst ratio is known as its distortion.
const place = { number: [0, 1] };
const ranking = (voter, candidates) =>
  [...candidates.keys()].sort((a, b) => Math.abs(voter - candidates[a]) - Math.abs(voter - candidates[b]));
const firstPlaces = (voters, candidates) =>
  candidates.map((_, candidate) => voters.filter((voter) => ranking(voter, candidates)[0] === candidate).length);

function plurality({ reports, context }) {
  const votes = firstPlaces(reports, context);
  return { outcome: votes.indexOf(Math.max(...votes)) };
}

// Kizilkaya and Kempe: each voter in turn takes a vote from its least liked candidate that has one. The last to lose one wins.
function pluralityVeto({ reports, context }) {
  const votes = firstPlaces(reports, context);
  let outcome;
  for (const voter of reports) {
    outcome = ranking(voter, context).findLast((candidate) => votes[candidate] > 0);
    votes[outcome]--;
  }
  return { outcome };
}

export default {
  name: "candidates",
  sense: "cost",
  agents: 3,
  leastAgents: 1,
  params: { candidates: 3 },
  type: place,
  context: ({ params }) => ({ list: place, length: params.candidates }),
  outcome: ({ params }) => ({ integer: [0, params.candidates - 1] }),
  value: ({ type, outcome, context }) => -Math.abs(type - context[outcome]),
  mechanisms: {
    plurality: { run: plurality, guarantee: ({ context }) => 2 * context.length - 1 },
    "plurality-veto": { run: pluralityVeto, guarantee: () => 3 },
  },
};
