import { describe, expect, test } from "vitest";
import { SETTINGS } from "../../src/catalog.ts";
import { openScenario } from "../../src/scenario/load.ts";
import { prepare } from "../../src/scenario/prepare.ts";
import { drawFrame } from "../../src/views/dashboard/frame.ts";
import { newRecording, SnapshotBuffer } from "../../src/views/dashboard/state.ts";
import { initialState } from "../../src/views/dashboard/updates.ts";
import { viewsOf } from "../../src/views/rounds/setting-views.ts";
import { snapshotOf } from "../../src/views/rounds/snapshot.ts";
import { History } from "../../src/views/series/history.ts";
import { expectClose, range, roundsOf } from "../support/helpers.js";

const row = (ratio, quality = ratio) => ({
  ratio,
  score: 1,
  optimum: 1,
  quality,
  guarantee: quality,
  welfare: 1,
  revenue: 0,
  utility: 1,
  trust: null,
  maxGain: 0,
  predictionError: null,
  deviators: 0,
  exact: true,
});
function stateFor(labels, rounds, rest) {
  const info = { name: "test", setting: "scheduling", agents: 4, params: {}, rounds, labels, ...rest };
  return { ...initialState(info, 0).screen, ...newRecording(info), played: rounds };
}
const linesOf = (state, width, height) =>
  drawFrame(state, width, height, { ascii: false, colour: true }).rows.map((cells) =>
    cells.map(({ char }) => char).join(""),
  );

function expectTidy(state) {
  for (const [width, height] of [
    [60, 18],
    [80, 24],
    [97, 29],
    [213, 61],
  ]) {
    const lines = linesOf(state, width, height);
    expect(lines.join("\n")).not.toMatch(/NaN|undefined|Infinity|null/);
    for (const line of lines.slice(1, -1)) expect(line).toMatch(/^[╭│╰].*[╮│╯]$/);
  }
}

test.each([
  ["empty", []],
  ["one-point", [1.5]],
  ["constant", Array(50).fill(1)],
  ["infinite", Array(50).fill(Infinity)],
  ["wild", [1, 1e300, Infinity, 1 + 1e-15, 7]],
])("%s series draw within their frames", (_, ratios) => {
  const state = stateFor(["a", "名前がとても長いラベル".repeat(5)], Math.max(1, ratios.length));
  for (const ratio of ratios) state.history.add([row(ratio), row(1, ratio)]);
  for (const isLog of [false, true]) expectTidy(Object.assign(state, { isLog }));
  expect(linesOf(state, 80, 24).join("").includes("∞")).toBe(ratios.includes(Infinity));
});

test("a million rounds take bounded room, and keep their mean and their one spike", () => {
  const history = new History(1);
  for (let round = 0; round < 1e6; round++) history.add([row(round === 654_321 ? 7 : 1 + (round % 1000) / 1e4)]);
  const [lane] = history.lanes;
  expect(lane.series.ratio.length).toBeLessThanOrEqual(1024);
  expect(lane.series.ratio[Math.floor(654_321 / history.width)].peak).toBe(7);
  expect(lane.byQuality.dots.some(({ ratio }) => ratio === 7)).toBe(true);
  expectClose(lane.overall("ratio").mean, 1.04995 + (7 - 1.0321) / 1e6);
  const top = linesOf(Object.assign(stateFor(["a"], 1e6), { history }), 80, 24).slice(2, 8);
  expect(top.some((line) => line.slice(30, 45).includes("▲ 7"))).toBe(true);
});

test("the buffer keeps the latest rounds whole and a spread of the old", () => {
  const buffer = new SnapshotBuffer(100);
  for (const round of range(10_000)) buffer.add({ round });
  expect(buffer.at(9970).round).toBe(9970);
  expect(buffer.at(5000).round).toBeGreaterThan(4000);
});

test("a guarantee is named in full, with the rounds that it covers if some have none", () => {
  const state = {
    ...stateFor(["median-with-advice", "coordinatewise-median", "follow-advice"], 3),
    showsGuarantee: true,
  };
  for (const guarantee of [2, null, Infinity]) state.history.add(range(3).map(() => ({ ...row(1.5), guarantee })));
  expect(linesOf(state, 80, 24).join("\n")).toMatch(
    /g lane 1's guarantee [\s\S]*q the advice itself[\s\S]*g covers only 1 round/,
  );
});

test("both plots say that they are logarithmic, and a short such axis has ticks up to its top", () => {
  const state = { ...stateFor(["a"], 2, { name: "scheduling", params: { jobs: 8 } }), isLog: true };
  for (const ratio of [1, 4.3]) state.history.add([row(ratio)]);
  const [header, ...lines] = linesOf(state, 80, 24);
  expect(lines.join("\n")).toMatch(/\(log\)[\s\S]*\n│ +4┤[\s\S]*\(both log\)/);
  expect(header.match(/scheduling/g)).toHaveLength(1);
});

test("a cut-short optimum is marked", () => {
  const state = stateFor(["a"], 1);
  state.history.add([{ ...row(1.25), exact: false }]);
  expect(linesOf(state, 80, 24).join("\n")).toMatch(/≥1\.250[\s\S]*cut short/);
});

test("revenue is compared by totals, which a round without a sale does not make infinite", () => {
  const state = stateFor(["a"], 2, { sense: "welfare", scoresPayments: true });
  state.history.add([{ ...row(Infinity, 1), score: 0, optimum: 2 }]);
  state.history.add([{ ...row(1), score: 4, optimum: 4 }]);
  expect(linesOf(state, 80, 24).join("\n")).toMatch(/mechanism +total ratio.*\n.*1 a +1\.500 /);
});

test("periods label the axis, and a change is marked at its round", () => {
  const state = stateFor(["a"], 41);
  for (const round of range(41)) state.history.add([{ ...row(1), period: `day ${100 + round}` }]);
  const lines = linesOf({ ...state, changes: [{ round: 20, set: { "advisor.noise": 0.9 } }] }, 80, 24);
  const column = (text) => lines.find((line) => line.includes(text)).indexOf(text);
  expect(column("┊noise 0.9")).toBe(column("day 120") + 3);
});

test("the periods of charts side by side do not run together", () => {
  const state = { ...stateFor(["a"], 24), view: "welfare" };
  for (const round of range(24)) state.history.add([{ ...row(1), revenue: 1, period: `2024-${100 + round}-1` }]);
  expect(linesOf(state, 80, 24).find((line) => line.includes("2024"))).toMatch(/^│( +2024-\d+-1){6} +│$/);
});

test("a round shows names, and a lottery by its chances and expected values", async () => {
  const { instances } = await prepare(await openScenario({ setting: "house-allocation", instances: { agents: 2 } }));
  const lottery = [
    { probability: 0.75, outcome: [0, 1], payments: [0, 0] },
    { probability: 0.25, outcome: [1, 0], payments: [0, 0] },
  ];
  const types = range(2).map(() => [1, 0]);
  const lane = { ...lottery[1], lottery, values: [0.75, 0.25], advice: [0, 1], reports: types, lies: [] };
  const names = { agents: ["Ada", "Bo"], parts: ["mill", "barn"] };
  const measures = { ...row(1), adviceScore: 1 };
  const round = { round: 0, types, optimum: [0, 1], names, lanes: [{ ...lane, measures }] };
  const state = { ...stateFor(["a"], 1), view: "round" };
  state.snapshots.add(snapshotOf(instances.setting, viewsOf("house-allocation"), [], round));
  const screen = linesOf(state, 120, 40).join("\n");
  expect(screen).toContain("expectations over a lottery of 2 outcomes");
  expect(screen).toMatch(/Ada +mill: 1, barn: 0 +mill \(75%\) or barn \(25%\) +0\.75 /);
  expect(screen).toMatch(/Ada █+mill \(75%\)█+▊ 0\.75/);
});

describe.each(SETTINGS.map(({ definition }) => definition.name))("%s", (setting) => {
  test("the round view shows each agent's utility and its lie", async () => {
    const scenario = { setting, rounds: 1, advisor: "random", bidders: ["shading"] };
    const [[event], plan] = [await roundsOf(scenario), await prepare(await openScenario(scenario))];
    const state = Object.assign(
      stateFor(
        event.lanes.map(({ mechanism }) => mechanism),
        1,
        { setting, agents: event.types.length },
      ),
      { view: "round" },
    );
    state.history.add(event.lanes.map(({ measures }) => measures));
    state.snapshots.add(snapshotOf(plan.instances.setting, viewsOf(setting), [{ model: "shading", count: 1 }], event));
    expectTidy(state);
    for (const height of [18, 19, 20, 21])
      expect(linesOf(state, 60, height).slice(2, 4).join("")).toMatch(
        /^│ score \S+ {2}of the advice .*ratio \S+ {2}quality/,
      );
    const [{ values, payments }] = event.lanes;
    const own = linesOf(state, 213, 61).find((line) => line.includes("shading"));
    expect(own).toContain(String(Number((values[0] - payments[0]).toPrecision(4))));
    const [report] = event.lanes[0].reports;
    const [first] = JSON.stringify(report).match(/\d+\.\d+/);
    expect(own).toContain(String(Number(Number(first).toPrecision(3))));
  });
});
