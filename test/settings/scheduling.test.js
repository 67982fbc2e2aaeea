import { expect, test } from "vitest";
import { stream } from "../../src/core/random.ts";
import { expectClose, range, roundsOf, summaryOf } from "../support/helpers.js";

test("Lemma 8: the full-prediction mechanisms jump at any error, and allocation-scaled-greedy does not", async () => {
  const rounds = await roundsOf("lemma-8");
  const ratiosAt = (round) => rounds[round].lanes.map(({ measures }) => measures.ratio);
  expectClose(ratiosAt(0), [1, 1, 1]);
  expectClose(ratiosAt(30), [7 * 0.999, 7 * 0.999, 1]);
});

test.each([0.25, 1, 3])("scaled-greedy with γ = %d is (2+γ)-consistent", async (gamma) => {
  const scenario = {
    setting: "scheduling",
    rounds: 300,
    instances: { agents: 6, jobs: 9 },
    mechanisms: [{ use: "scaled-greedy", gamma }],
  };
  expect((await summaryOf(scenario))[0].worstRatio).toBeLessThanOrEqual(2 + gamma);
});

test("a mechanism that needs predictions is refused with an advisor that makes none", async () => {
  const scenario = { setting: "scheduling", advisor: "random", mechanisms: ["vcg", "scaled-greedy"] };
  await expect(summaryOf(scenario)).rejects.toThrow(/mechanisms\[1\].*needs a prediction/);
});

test.each([
  ["scheduling", 4, 9, ["allocation-scaled-greedy", "vcg", "simple-scaled-greedy", "scaled-greedy"]],
  ["scheduling", 5, 60, ["allocation-scaled-greedy", "scaled-greedy"]],
  ["house-allocation", 6, 5, ["ttc-with-advice", "boston"]],
])(
  "%s, %d × %d: the unit of whole numbers with many ties changes no ratio",
  async (setting, agents, size, mechanisms) => {
    for (const trial of range(8)) {
      const random = stream("unit", trial);
      const types = range(agents).map(() => range(size).map(() => 1 + Math.floor(12 * random())));
      const ratios = async (unit) => {
        const instances = { types: types.map((row) => row.map((value) => value * unit)) };
        const rounds = await roundsOf({
          setting,
          rounds: 4,
          instances,
          advisor: { model: "exact", corruption: 0.5 },
          mechanisms,
        });
        return rounds.flatMap(({ lanes }) => lanes.map(({ measures }) => [measures.ratio, measures.quality]));
      };
      for (const unit of [1e-9, 1e9]) expectClose(await ratios(unit), await ratios(1));
    }
  },
);
