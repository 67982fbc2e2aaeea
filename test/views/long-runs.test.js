import { produce } from "immer";
import { describe, expect, test } from "vitest";
import { drawFrame } from "../../src/views/dashboard/frame.ts";
import { pressKey } from "../../src/views/dashboard/keys.ts";
import { newRecording } from "../../src/views/dashboard/state.ts";
import { shownRounds, trendFor } from "../../src/views/dashboard/time-chart.ts";
import { initialState } from "../../src/views/dashboard/updates.ts";
import { qualityCurves } from "../../src/views/series/quality-curves.ts";
import { heightsOf } from "../../src/views/series/trend.ts";
import { fitLabels } from "../../src/views/text/labels.ts";
import { fittedTable } from "../../src/views/text/text-table.ts";
import { expectClose, range } from "../support/helpers.js";

const IDLE = { score: 1, optimum: 1, guarantee: null, welfare: 1, revenue: 0, utility: 1, trust: null, maxGain: 0 };
const row = (ratio, quality) => ({ ...IDLE, ratio, quality, predictionError: null, deviators: 0, exact: true });

/** Noise from 0 to 1, the same in every run. */
const noise = (round) => Math.abs(Math.sin(round * round * 12.9898) * 43758.5453) % 1;

/** Gives a function from keys to the dashboard after they are pressed. */
function played(labels, rounds, rowsAt) {
  const info = { name: "test", setting: "scheduling", agents: 4, params: {}, rounds, labels };
  const recording = newRecording(info);
  for (const round of range(rounds)) recording.history.add(rowsAt(round));
  return (...keys) => {
    const { screen } = produce(initialState(info, 0), (state) => {
      state.screen.played = rounds;
      for (const key of keys) pressKey(state, key, recording);
    });
    return { ...screen, ...recording };
  };
}

const screenOf = (data, width = 80, height = 24) =>
  drawFrame(data, width, height, { ascii: false, colour: false })
    .rows.map((cells) => cells.map(({ char }) => char).join(""))
    .join("\n");

const withAdvice = (rounds, qualityAt) => played(["a"], rounds, (round) => [row(1, qualityAt(round))]);

describe("the default smoothing", () => {
  test.each([
    [3000, 200],
    [3000, 40],
    [30_000, 700],
  ])("keeps a swing from 1 to 2.25 in %i rounds with a period of %i", (rounds, period) => {
    const swing = (round) => 1 + 0.625 * (1 - Math.cos((2 * Math.PI * round) / period)) * (0.5 + noise(round));
    const line = trendFor(withAdvice(rounds, swing)(), 54).line(0, "quality");
    const periods = range(Math.floor(rounds / period)).map((at) =>
      heightsOf([line.filter(([x]) => Math.floor(x / period) === at)]),
    );
    const mean = (pick) => periods.reduce((total, heights) => total + pick(...heights), 0) / periods.length;
    expect(mean(Math.min)).toBeLessThan(1.1);
    expect(mean(Math.max)).toBeGreaterThan(2.15);
  });

  test("keeps a short failure, and still calms mere noise", () => {
    const failing = withAdvice(3000, (round) => (round >= 1500 && round < 1530 ? 3 : 1) + noise(round) / 10)();
    expect(Math.max(...heightsOf([trendFor(failing, 54).line(0, "quality")]))).toBeGreaterThan(2.9);
    expect(trendFor(withAdvice(3000, (round) => 1 + noise(round))(), 54).window).toBe(101);
  });
});

describe("keys", () => {
  const after = played(["first", "second", "third"], 3000, (round) =>
    [1, 2, 50].map((ratio) => row(ratio, 1 + noise(round))),
  );

  test("zoom in on the cursor or the latest round, and out again", () => {
    expect(shownRounds(after("i", "i"))).toEqual({ from: 2250, to: 3000 });
    expect(shownRounds(after("i", "i", "home"))).toEqual({ from: 0, to: 750 });
    for (const keys of ["iioo", "ii0", "o"]) expect(shownRounds(after(...keys))).toEqual({ from: 0, to: 3000 });
    expect(screenOf(after(..."i".repeat(20)))).toMatch(/2984 +\d+/);
  });

  test("halve and double the smoothing, down to none", () => {
    expect(screenOf(after(">"))).toContain("smoothed over 202 rounds");
    expect(screenOf(after("<"))).toContain("smoothed over 51 rounds");
    expect(screenOf(after(..."<".repeat(9)))).not.toContain("smoothed");
  });

  test("hide a lane, which then sets no scale", () => {
    expect(screenOf(after())).toContain("(log)");
    const hidden = screenOf(after("3", "x"));
    expect(hidden).toMatch(/1 lane hidden[\s\S]*▸· third/);
    expect(hidden).not.toContain("(log)");
    expect([after("x", "x"), after("2", "a"), after("a", "a")].map(({ hidden }) => hidden)).toEqual([[], [0, 2], []]);
    for (const views of range(4)) expect(screenOf(after("a", "x", ..."v".repeat(views)))).not.toMatch(/NaN|undefined/);
  });
});

describe("the curves by advice quality", () => {
  const quality = (round) => (round === 5 ? 1e6 : round === 6 ? Infinity : 1 + 2 * noise(round));
  const after = played(["follows", "ignores", "slips"], 1000, (round) =>
    [quality(round), 1.5, round === 9 ? 1e9 : 1.2].map((ratio) => row(ratio, quality(round))),
  );

  test("are means in bins, whose scale no outlier sets", () => {
    const { curves, top, leftOut } = qualityCurves(after().history, [0, 1, 2]);
    expect(curves[0].length).toBeGreaterThan(6);
    for (const bin of curves[0]) expectClose(bin.ratio, bin.quality);
    for (const bin of curves[1]) expectClose(bin.ratio, 1.5);
    expect([leftOut, top < 3, curves[0].at(-1).quality < 3]).toEqual([2, true, true]);
  });

  test("are the fourth view, which says what it leaves out", () => {
    expect(screenOf(after("v", "v", "v"))).toMatch(
      /mean ratio by advice quality ─[\s\S]*▲[\s\S]*2 rounds off to the right/,
    );
  });

  test("keep a failure that is rare but no accident", () => {
    const { history } = withAdvice(1000, (round) => (round < 990 ? 1 : 5))();
    expect(qualityCurves(history, [0]).leftOut).toBe(0);
  });
});

describe("long labels", () => {
  const advisors = ["noisy noise=0.1", "noisy noise=0.5", "sudden failure", "adversarial"];
  const labels = [1, 2, 4].flatMap((beta) => advisors.map((name) => `allocation-scaled-greedy beta=${beta} / ${name}`));

  test.each([[labels], [range(4).map((at) => `a long start, ${at}, and a long end`)]])("stay apart when cut", (all) => {
    for (const room of [12, 19, 30]) {
      const fitted = fitLabels(all, room);
      expect(new Set(fitted).size).toBe(all.length);
      expect(Math.max(...fitted.map(({ length }) => length))).toBeLessThanOrEqual(room);
    }
  });

  test("all have a place in the legend at 80 × 24", () => {
    const screen = screenOf(played(labels, 10, () => labels.map(() => row(1, 1)))());
    expect(screen).toMatch(/1234 \S+=1 +5678 \S+=2 +9ABC \S+=4[\s\S]*159 \S+1 +26A \S+5 +37B sud[\s\S]*48C adv/);
  });

  test("are never cut in a printed table, which goes on below", () => {
    const rows = [
      ["lane", "one", "two"],
      ["a-long-label", "1", "2"],
    ];
    expect(fittedTable(rows, 20)).toBe(
      "lane          one\na-long-label    1\n\nlane          two\na-long-label    2\n",
    );
  });
});
