import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rank } from "../../src/analysis/sweep/ranking.ts";
import { mergeShards } from "../../src/analysis/sweep/sweep.ts";
import { sweep } from "../../src/index.ts";
import { sweepReport } from "../../src/views/report/sweep-report.ts";
import { sweepText } from "../../src/views/text/sweep-text.ts";
import { expectClose, mean, readCsv, readJson, readText, scratch } from "../support/helpers.js";

const RESERVES = {
  setting: "single-item",
  rounds: 1000,
  instances: { agents: 2 },
  mechanisms: [0, 0.5, 0.8].map((reserve) => ({ use: "second-price", reserve, label: `reserve ${reserve}` })),
  sweep: { replications: 4 },
};

/** With two uniform bidders a reserve of r earns 1/3 + r² − 4r³/3, and the highest value is 2/3 on average. */
const REVENUES = [0, 0.5, 0.8].map((r) => 1 / 3 + r ** 2 - (4 * r ** 3) / 3);

test("Myerson's reserve wins by revenue, and other metrics rank the same cells anew", async () => {
  const out = scratch();
  const summary = await sweep(RESERVES, { out, workers: 1 });
  const [point] = summary.points;
  expect([summary.metric, point.winner, point.isClear]).toEqual(["totalRatio", "reserve 0.5", true]);
  expectClose(
    point.mechanisms.map(({ totalRatio }) => totalRatio.mean),
    REVENUES.map((revenue) => 2 / 3 / revenue),
    0.05,
  );
  expect(sweepText(summary)).toMatch(/total ratio[\s\S]*“reserve 0.5” wins/);
  const rows = readCsv(out, "cells.csv");
  expect(Object.keys(rows[0]).slice(-3)).toEqual(["runSeed", "checkedRounds", "totalRatio"]);
  expectClose(point.differences[0].mean, mean([0, 3, 6, 9].map((at) => rows[at].totalRatio - rows[at + 1].totalRatio)));

  const winners = {
    meanRevenue: "reserve 0.5",
    meanWelfare: "reserve 0",
    meanUtility: "reserve 0",
    worstRatio: "reserve 0",
  };
  for (const [metric, winner] of Object.entries(winners)) {
    const counts = [];
    const again = await sweep(RESERVES, {
      out,
      set: { "sweep.metric": metric },
      progress: (done) => counts.push(done),
    });
    expect([again.metric, again.points[0].winner, again.points[0].isClear, counts]).toEqual([
      metric,
      winner,
      true,
      [4],
    ]);
    expect(readText(out, "scenario.yaml")).toContain(metric);
    expect(mergeShards([out], { out: scratch() }).summary).toEqual(again);
  }
});

test("an infinite mean turns the default to totals; cells without totals name no winner until they are redone", async () => {
  const scenario = { ...RESERVES, objective: "welfare", rounds: 50 };
  const out = scratch();
  const whole = await sweep(scenario, { out, workers: 1 });
  expect([whole.metric, whole.points[0].winner]).toEqual(["totalRatio", "reserve 0"]);

  const [name] = readdirSync(join(out, "cells"));
  const { mechanisms, ...cell } = readJson(out, "cells", name);
  writeFileSync(
    join(out, "cells", name),
    JSON.stringify({ ...cell, mechanisms: mechanisms.map(({ totalRatio: _, ...lane }) => lane) }),
  );
  const mixed = await sweep(scenario, { out });
  expect(mixed).toMatchObject({ metric: "meanRatio", complete: true, points: [{ winner: null, isUnranked: true }] });
  expect(
    readCsv(out, "cells.csv")
      .map(({ totalRatio }) => totalRatio === "")
      .slice(2, 4),
  ).toEqual([true, false]);
  expect(sweepText(mixed)).toContain("No winner is named");
  expect(await sweep(scenario, { out, workers: 1, set: { "sweep.metric": "totalRatio" } })).toEqual(whole);
});

test.each([
  ["a run that scored nothing hides a lane's worth", [1, Infinity], 1, { winner: null, isUnranked: true }],
  ["a lane that never scores loses", [Infinity, Infinity], 0, { winner: "steady", isClear: true }],
  ["one infinite cost decides nothing", [1, Infinity], Infinity, { winner: null, isUnranked: true }],
  ["a tie has no winner", [3, 1 + 1e-12], 1, { winner: null, isClear: false }],
  ["a lead within its interval is not clear", [2.5, 1], 1, { winner: "other", isClear: false }],
])("%s", (_, totals, meanScore, expected) => {
  const runs = (label, ratios, score) =>
    ratios.map((totalRatio, at) => ({ label, totalRatio, meanScore: score * (at + 1) }));
  expect(rank([runs("steady", [2, 2], 1), runs("other", totals, meanScore)], "totalRatio", false)).toMatchObject(
    expected,
  );
});

/** A fair coin shows 6 heads in a row, or 9 in 10, less than once in 40 times; 5 in a row, or 8 in 10, more often. */
test.each([
  [{ infinite: 1, worse: 4, better: 5 }, null, false],
  [{ infinite: 5, worse: 0, better: 5 }, null, false],
  [{ infinite: 6, worse: 0, better: 4 }, "steady", true],
  [{ infinite: 1, worse: 7, better: 2 }, null, false],
  [{ infinite: 1, worse: 8, better: 1 }, "steady", true],
  [{ infinite: 3, worse: 0, better: 0 }, "steady", false],
])("replications are counted where a mean is infinite: %o", ({ infinite, worse, better }, winner, isClear) => {
  const ratios = [...Array(infinite).fill(Infinity), ...Array(worse).fill(3), ...Array(better).fill(1)];
  for (const [metric, sign] of [
    ["worstRatio", 1],
    ["meanRatio", 1],
    ["meanUtility", -1],
  ]) {
    const runs = (label, values) => values.map((value, at) => ({ label, [metric]: sign * value, meanScore: at + 1 }));
    const lanes = [
      runs("other", ratios),
      runs(
        "steady",
        ratios.map(() => 2),
      ),
    ];
    expect(rank(lanes, metric, true)).toMatchObject({ winner, isClear });
  }
});

test("of two lanes with one law, neither wins because the other had an infinite replication", async () => {
  const play = (u, [a, b]) => ({ outcome: u < 0.007 ? 2 : Number(b > a) });
  const setting = {
    name: "auction",
    sense: "welfare",
    agents: 2,
    type: { number: [0.1, 1] },
    outcome: { integer: [0, 2] },
    value: ({ type, outcome, agent }) => (outcome === agent ? type : 0),
    mechanisms: [
      { name: "A", run: ({ reports, random }) => play(random(), reports) },
      { name: "B", run: ({ reports, random }) => play([random(), random()][1], reports) },
    ],
  };
  let lopsided = 0;
  for (let seed = 1; seed <= 6; seed++) {
    const summary = await sweep({ setting, seed, rounds: 10, advisor: "random", sweep: { metric: "worstRatio" } });
    const [{ mechanisms, winner }] = summary.points;
    if (mechanisms.filter(({ worstRatio }) => worstRatio === Infinity).length === 1) lopsided++;
    expect(winner).toBe(null);
    expect(sweepText(summary)).not.toMatch(/wins|earlier version/);
  }
  expect(lopsided).toBeGreaterThan(0);
});

test("identical replications are said to be so, and give no interval and no clear winner", async () => {
  const file = join(scratch({ "t.csv": "position\n0\n1\n10\n" }), "t.csv");
  const scenario = {
    setting: "facility-line",
    rounds: 3,
    instances: { file },
    advisor: "noisy",
    mechanisms: ["median", "mean"],
    sweep: { replications: 3 },
  };
  const summary = await sweep(scenario, { workers: 1 });
  const [point] = summary.points;
  expect(point).toMatchObject({ isIdentical: true, isClear: false, differences: [{ low: null, high: null }] });
  for (const text of [sweepText(summary), JSON.stringify(sweepReport(summary))]) {
    expect(text).toContain("The replications are identical");
    expect(text).not.toMatch(/±|wins/);
  }
  const [drawn] = (await sweep({ ...scenario, instances: { agents: 3 } }, { workers: 1 })).points;
  expect([drawn.isIdentical, drawn.differences[0].low]).toEqual([undefined, expect.any(Number)]);
});

test("an unknown metric is refused", () =>
  expect(sweep({ ...RESERVES, sweep: { metric: "totalratio" } })).rejects.toThrow(
    /sweep\.metric.*Did you mean "totalRatio"/,
  ));
