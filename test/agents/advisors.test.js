import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { SETTINGS } from "../../src/catalog.ts";
import { expectClose, mean, range, roundsOf, scratch, summaryOf } from "../support/helpers.js";
import { ORACLES } from "../support/oracles/index.js";

const qualities = (rounds) => rounds.map(({ lanes }) => lanes[0].measures.quality);

describe.each(SETTINGS.map((entry) => [entry.definition.name, entry]))("%s", (setting, { mechanisms }) => {
  const isPrice = setting === "single-item";
  const following = (advisor, rest) =>
    roundsOf({ setting, rounds: 60, advisor, mechanisms: [isPrice ? "advised-reserve" : "follow-advice"], ...rest });

  test("quality is 1 at noise 0, and rises with noise", async () => {
    const means = [];
    for (const noise of [0, 0.3, 1, 3])
      means.push(mean(qualities(await following({ model: "noisy", noise }, { rounds: 150 }))));
    expect(means[0]).toBe(1);
    for (const at of [1, 2, 3]) expect(means[at]).toBeGreaterThan(means[at - 1]);
  });

  test.each(["exact", "noisy", "stale", "learned", "random", "adversarial", "target-quality"])(
    "no round exceeds its guarantee under %s",
    async (model) => {
      const predicts = ["exact", "noisy", "stale", "learned"].includes(model);
      const names = mechanisms
        .filter(({ guarantee, needsPrediction }) => guarantee && (predicts || !needsPrediction))
        .map(({ name }) => name);
      const rounds = await roundsOf({
        setting,
        rounds: 20,
        instances: { drift: 0.4 },
        advisor: { model, corruption: 0.1 },
        mechanisms: names,
      });
      for (const { measures } of rounds.flatMap(({ lanes }) => lanes)) {
        expect(measures.ratio).toBeLessThanOrEqual((measures.guarantee ?? Infinity) * (1 + 1e-9));
      }
    },
  );

  test("stale advises an earlier round's optimum", async () => {
    const rounds = await following({ model: "stale", lag: { steps: [1, 4], every: 5 } }, { rounds: 20 });
    for (const { round, lanes } of rounds.slice(1)) {
      const { types, optimum } = rounds[round - (round % 10 < 5 ? 1 : 4)];
      expect(lanes[0].advice).toEqual(isPrice ? Math.max(...types) : optimum);
    }
  });

  test("learned comes to the optimum of a world that stands still", async () => {
    const instances = { drift: { steps: [1, 0, 0, 0, 0, 0], every: 10 } };
    expectClose(qualities(await following("learned", { instances })).at(-1), 1, 1e-6);
  });

  test("target-quality comes near its target, and adversarial is worse than any random advice", async () => {
    const reached = qualities(await following({ model: "target-quality", quality: 1.5 }, { rounds: 20 }));
    expect(mean(reached.map((quality) => Math.abs(quality - 1.5)))).toBeLessThan(setting === "multi-unit" ? 0.1 : 0.02);
    const [worst, random] = [qualities(await following("adversarial")), qualities(await following("random"))];
    for (const round of range(60)) expect(worst[round]).toBeGreaterThanOrEqual(random[round]);
  });
});

test("learned averages what was reported, not what was true", async () => {
  const instances = { types: [[8, 0]] };
  const scenario = {
    setting: "facility-location",
    rounds: 3,
    instances,
    advisor: { model: "learned", rate: 0.25 },
    mechanisms: ["mean"],
  };
  const lanes = (await roundsOf({ ...scenario, bidders: [{ model: "shading", factor: 2 }] })).map(
    (round) => round.lanes[0],
  );
  expect(lanes[0].reports).not.toEqual(instances.types);
  expectClose(lanes[1].advice, lanes[0].reports[0]);
  expectClose(
    lanes[2].advice,
    [0, 1].map((axis) => 0.75 * lanes[0].reports[0][axis] + 0.25 * lanes[1].reports[0][axis]),
  );
});

describe("replay", () => {
  const played = async (setting, instances, name, content, rest) => {
    const file = join(scratch({ [name]: content }), name);
    const rounds = await roundsOf({
      setting,
      instances,
      advisor: { model: "replay", file, ...rest?.advisor },
      rounds: rest?.rounds,
      mechanisms: ["follow-advice"],
    });
    for (const { types, lanes } of rounds)
      expect(ORACLES[setting].isFeasible({ ...instances, types }, lanes[0].advice)).toBe(true);
    return rounds.map(({ lanes }) => lanes[0].advice);
  };
  const machines = { agents: 3, jobs: 2 };

  test.each([
    [
      "scheduling",
      machines,
      "a.jsonl",
      '[0,1]\n{"advice":[2,2]}\n',
      [
        [0, 1],
        [2, 2],
      ],
    ],
    [
      "scheduling",
      machines,
      "a.csv",
      "round,job 0,job 1\n0,0,1\n1,2,2\n",
      [
        [0, 1],
        [2, 2],
      ],
    ],
    ["facility-location", {}, "a.csv", "round;lat;lon\n0;1,5;2\n", [[2, 1.5]]],
    [
      "house-allocation",
      { agents: 3 },
      "a.csv",
      "2,,0\n1,null,\n",
      [
        [2, null, 0],
        [1, null, null],
      ],
    ],
    [
      "combinatorial",
      { agents: 2, items: 3 },
      "a.csv",
      "a,b\n0 2,1\n,0 1\n2,\n",
      [
        [[0, 2], [1]],
        [[], [0, 1]],
        [[2], []],
      ],
    ],
  ])("reads %s advice from %j, %s", async (setting, instances, name, content, advice) =>
    expect(await played(setting, instances, name, content)).toEqual(advice),
  );

  test("names the line of bad advice, and cycles only when asked", async () => {
    await expect(played("scheduling", machines, "a.jsonl", "[0,1]\n\n[0,3]\n")).rejects.toThrow(
      /a\.jsonl, line 3: advice\[1\]/,
    );
    await expect(played("scheduling", machines, "a.csv", "0,1\n0,\n")).rejects.toThrow(/line 2/);
    await expect(played("scheduling", machines, "a.jsonl", "[0,1]\n", { rounds: 2 })).rejects.toThrow("cycle: true");
    expect(
      await played("scheduling", machines, "a.jsonl", "[0,1]\n", { rounds: 2, advisor: { cycle: true } }),
    ).toHaveLength(2);
  });
});

describe("adaptive trust", () => {
  const lanesOf = (use, key, values) => values.map((value) => ({ use, [key]: value }));

  test("beats the best fixed β by 5% when the advice flips", async () => {
    const set = { mechanisms: lanesOf("allocation-scaled-greedy", "beta", ["adaptive", 1, 1.5, 2, 2.5, 3, 4]) };
    const [adaptive, ...fixed] = await summaryOf("sudden-failure", { set });
    expect(adaptive.meanRatio).toBeLessThan(0.95 * Math.min(...fixed.map(({ meanRatio }) => meanRatio)));
  });

  test("each round is that of the fixed value in force, guarantee included", async () => {
    const mechanisms = lanesOf("median-with-advice", "lambda", ["adaptive", 0, 0.2, 0.4, 0.6, 0.8, 0.95]);
    for (const {
      lanes: [adaptive, ...fixed],
    } of await roundsOf({ setting: "facility-location", rounds: 40, advisor: "noisy", mechanisms })) {
      const twin = fixed.find(({ measures }) => measures.trust === adaptive.measures.trust);
      expect(adaptive.measures).toEqual({ ...twin.measures, mechanism: adaptive.mechanism });
    }
  });

  test("robustness caps the worst case that it risks", async () => {
    const lane = (robustness) => ({
      set: { mechanisms: [{ use: "allocation-scaled-greedy", beta: "adaptive", robustness }] },
      rounds: 60,
    });
    const trusts = (await roundsOf("sudden-failure", lane(8))).map(({ lanes }) => lanes[0].measures.trust);
    expect(Math.min(...trusts)).toBe(2);
    await expect(roundsOf("sudden-failure", lane(3))).rejects.toThrow("the least worst case is 4");
  });
});
