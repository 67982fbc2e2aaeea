import { Piscina } from "piscina";
import { afterEach, expect, test, vi } from "vitest";
import { stream } from "../../src/core/random.ts";
import { playPlan } from "../../src/engine/simulation.ts";
import { simulate, stress } from "../../src/index.ts";
import { openScenario } from "../../src/scenario/load.ts";
import { prepare } from "../../src/scenario/prepare.ts";
import { OptimaAhead } from "../../src/threads/optima-ahead.ts";

const tasks = vi.spyOn(Piscina.prototype, "run");
const answered = () => tasks.mock.settledResults.filter(({ type }) => type === "fulfilled").length;
afterEach(() => {
  tasks.mockClear();
  vi.useRealTimers();
});

async function roundsOf(events) {
  const rounds = [];
  await events.forEach(({ type, types, optimum, lanes }) => {
    if (type === "round") rounds.push({ types, optimum, lanes });
  });
  return rounds;
}

const SCHEDULING = {
  setting: "scheduling",
  rounds: 120,
  instances: { agents: 5, jobs: 12, drift: 0.5 },
  advisor: "noisy",
  mechanisms: ["allocation-scaled-greedy", "scaled-greedy", "optimal"],
};

/** Every reading of the clock is 12 ms after the last, so that small optima seem slow. */
function slowDownTheClock() {
  vi.useFakeTimers({ toFake: ["performance"] });
  let now = 0;
  performance.now = () => (now += 12);
}

test.each([
  ["noisy advice that changes", { ...SCHEDULING, changes: [{ round: 40, set: { "advisor.noise": 2 } }] }],
  ["stale advice in an auction", { setting: "combinatorial", rounds: 120, advisor: "stale", mechanisms: ["vcg"] }],
])("optima found on threads give the same rounds, with %s", async (_, scenario) => {
  const expected = await roundsOf(simulate(scenario, { workers: 1 }));
  expect(tasks).not.toHaveBeenCalled();
  slowDownTheClock();
  expect(await roundsOf(simulate(scenario, { workers: 2 }))).toEqual(expected);
  expect(answered()).toBeGreaterThan(50);
});

test("a run takes the optima that were ordered for it, and finds others itself", async () => {
  const loaded = await openScenario(SCHEDULING);
  const plan = await prepare(loaded);
  const [first] = await roundsOf(playPlan(() => prepare(loaded)));
  const inPlace = vi.fn(plan.instances.setting.optimum);
  const ahead = await OptimaAhead.open(plan, loaded, 1);
  await ahead.lookFrom(0, undefined);
  const setting = ahead.served({ ...plan.instances.setting, optimum: inPlace });
  expect((await setting.optimum(first.types)).outcome).toEqual(first.optimum);
  expect(inPlace).not.toHaveBeenCalled();
  await setting.optimum(setting.addNoise(first.types, 0.1, stream("unforeseen")));
  expect(inPlace).toHaveBeenCalledOnce();
  await ahead.close();
});

test("small rounds and short searches start no thread", async () => {
  await roundsOf(simulate({ ...SCHEDULING, rounds: 2000, instances: { agents: 3, jobs: 4 } }, { workers: 2 }));
  await stress(SCHEDULING, { budget: 200, workers: 2 });
  expect(tasks).not.toHaveBeenCalled();
});

test("stress finds the same on threads, and keeps a plug-in's lane in place", async () => {
  // The first lane holds this thread up until the other has searched the rest.
  const first = {
    name: "first",
    async run({ reports }) {
      await tasks.mock.results[0]?.value;
      return { outcome: reports[0] };
    },
  };
  const mechanisms = [{ use: first }, { use: "median-with-advice", lambda: "adaptive" }, "bounding-box"];
  // Calls on many agents count for much, so the budget is soon spent.
  const scenario = { setting: "facility-location", instances: { agents: 300 }, advisor: "noisy", mechanisms };
  const expected = await stress(scenario, { budget: 150_000, workers: 1 });
  expect(await stress(scenario, { budget: 150_000, workers: 2 })).toEqual(expected);
  expect(tasks.mock.settledResults[0].value).toEqual(expected.findings.slice(1).reverse());
});

test("`workers` must be a whole number of at least 1", async () => {
  await expect(roundsOf(simulate(SCHEDULING, { workers: 0 }))).rejects.toThrow("workers");
  await expect(stress(SCHEDULING, { workers: 1.5 })).rejects.toThrow("workers");
});
