import { join } from "node:path";
import { expect, test } from "vitest";
import { loadScenario } from "../../src/index.ts";
import { roundsOf, scratch } from "../support/helpers.js";

const SITES = {
  setting: "facility-location",
  rounds: 6,
  advisor: { model: "noisy", noise: 0 },
  mechanisms: ["follow-advice"],
};

test("a change holds from its round on, also over a schedule", async () => {
  const changes = [
    { round: 4, set: { "advisor.noise": 0, "instances.drift": 0 } },
    { round: 2, set: { "advisor.noise": 1 } },
  ];
  const rounds = await roundsOf({ ...SITES, advisor: { model: "noisy", noise: { steps: [0, 1], every: 5 } }, changes });
  expect(rounds.map(({ lanes }) => lanes[0].measures.quality > 1)).toEqual([false, false, true, true, false, false]);
  expect(rounds.slice(1).map(({ types }, at) => types === rounds[at].types)).toEqual([false, false, false, true, true]);
});

test.each([
  [{ "advisor.nosie": 1 }, /changes\[0\].set.advisor.nosie: .*Did you mean "advisor.noise"/],
  [{ "advisor.noise": -1 }, /changes\[0\].set.advisor.noise: expected at least 0/],
  [{ "instances.agents": 3 }, /not a number that can change/],
])("the change %j is refused", async (set, message) => {
  await expect(loadScenario({ ...SITES, changes: [{ round: 1, set }] })).rejects.toThrow(message);
});

test("a plug-in's parameters follow a change, and its history has the length that is asked for", async () => {
  const model = { params: { x: 1 }, create: ({ params }) => ({ advise: ({ history }) => [params.x, history.length] }) };
  const rounds = await roundsOf({
    ...SITES,
    rounds: 4,
    advisor: { model, history: 2 },
    changes: [{ round: 3, set: { "advisor.x": 5 } }],
  });
  expect(rounds.map(({ lanes }) => lanes[0].advice)).toEqual([
    [1, 0],
    [1, 1],
    [1, 2],
    [5, 2],
  ]);
});

test("a generator may be a process", async () => {
  const cwd = scratch({
    "points.mjs": `import { createInterface } from "node:readline";
      for await (const line of createInterface(process.stdin)) {
        const { round, agents, params } = JSON.parse(line);
        console.log(JSON.stringify(Array.from({ length: agents }, (_, agent) => [round, agent * params.gap])));
      }`,
    "run.json": {
      ...SITES,
      rounds: 2,
      instances: { command: [process.execPath, "points.mjs"], agents: 2, gap: { from: 1, to: 3 } },
    },
  });
  const rounds = await roundsOf(join(cwd, "run.json"));
  expect(rounds.map(({ types }) => types)).toEqual([
    [
      [0, 0],
      [0, 1],
    ],
    [
      [1, 0],
      [1, 3],
    ],
  ]);
});
