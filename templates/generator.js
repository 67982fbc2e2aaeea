// A generator: it makes each round's true types. This one works in every setting.
// Save it as regulars.js, and name it in a scenario as `instances: { generator: ./regulars.js, agents: 5 }`.
export default {
  name: "regulars",
  params: { noise: 0.2 }, // Its parameters and their defaults. A number may follow a schedule, so read it in each round.

  // Runs once a run. Keep any state in here.
  create({ params, setting }) {
    let usual;
    return {
      // The same agents come each round, with types near their usual ones. Draw from `random` alone, so that runs repeat.
      generate({ random }) {
        usual ??= Array.from({ length: setting.agents }, () => setting.randomType(random));
        return setting.addNoise(usual, params.noise, random);
      },
    };
  },
};
