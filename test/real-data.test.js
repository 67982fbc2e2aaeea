/** Published data sets, which are other people's and so are not in the repository. MECHSIM_DATA names their folder. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SETTINGS } from "../src/catalog.ts";
import { expectClose, IS_THOROUGH, readJson, roundsOf, summaryOf } from "./support/helpers.js";

const DATA = process.env.MECHSIM_DATA;
const isPresent = DATA !== undefined && existsSync(join(DATA, "expected.json"));
const isSlow = ({ file }) => /large|^scheduling/.test(file) && !IS_THOROUGH;
const files = isPresent
  ? readJson(DATA, "expected.json").filter(({ setting }) =>
      SETTINGS.some(({ definition }) => definition.name === setting),
    )
  : [];

test("the paper's earthquake experiment keeps its guarantees", async ({ skip }) => {
  skip(!isPresent, "the published data sets are absent; set MECHSIM_DATA to their folder");
  const lanes = await summaryOf("earthquakes", { set: { "instances.file": join(DATA, "points/earthquakes.csv") } });
  expect(lanes.map(({ violations }) => violations)).toEqual([0, 0]);
  expect(lanes[0].worstRatio).toBeLessThan(lanes[1].worstRatio);
});

for (const known of files) {
  test(known.file, async ({ skip }) => {
    skip(isSlow(known), "slow; set TEST_SLOW=1, as CI does");
    const scenario = {
      setting: known.setting,
      rounds: 1,
      instances: { file: join(DATA, known.file) },
      advisor: "random",
      mechanisms: [known.mechanism ?? "follow-advice"],
    };
    const [{ types, lanes }] = await roundsOf(scenario);
    const { measures } = lanes[0];
    expect(types).toHaveLength(known.agents);
    if (known.mechanism) expectClose(measures, { score: known.score, revenue: known.revenue ?? 0 }, 1e-9);

    const listed = known.optimum ?? known.bestKnown;
    if (known.setting === "scheduling") {
      expect(measures.optimumBound).toBeLessThanOrEqual(listed);
      expect(measures.optimum).toBeLessThanOrEqual(Math.max(listed * 1.02, listed + 1));
      expect(measures.optimum).toBeGreaterThanOrEqual(known.optimum ?? measures.optimumBound);
    } else if (known.mechanism) expectClose(measures, { optimum: listed, exact: true }, 1e-9);
    else {
      expect(measures.optimum).toBeLessThanOrEqual(listed * (1 + 1e-9));
      expect(measures.optimumBound).toBeGreaterThanOrEqual(listed * (1 - 1e-9));
    }
    if (known.egalitarianOptimum) {
      const [egalitarian] = await roundsOf({ ...scenario, objective: "egalitarian" });
      expectClose(egalitarian.lanes[0].measures.optimum, known.egalitarianOptimum, 1e-9);
    }
  });
}

test("the storms play month by month, under learned advice and adaptive trust", async ({ skip }) => {
  skip(!isPresent, "the published data sets are absent; set MECHSIM_DATA to their folder");
  const [{ file, setting, instances, agents, optimum }] = readJson(DATA, "streams/expected.json");
  const rounds = await roundsOf({
    setting,
    instances: { file: join(DATA, "streams", file), ...instances },
    advisor: "learned",
    bidders: ["best-response"],
    mechanisms: [{ use: "median-with-advice", lambda: "adaptive" }],
  });
  expect(rounds.map(({ types }) => types.length)).toEqual(agents);
  expectClose(
    rounds.map(({ lanes }) => lanes[0].measures.optimum),
    optimum,
  );
});
