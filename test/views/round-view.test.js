import { expect, test } from "vitest";
import { drawFrame } from "../../src/views/dashboard/frame.ts";
import { newRecording } from "../../src/views/dashboard/state.ts";
import { initialState } from "../../src/views/dashboard/updates.ts";
import { viewsOf } from "../../src/views/rounds/setting-views.ts";
import { snapshotOf } from "../../src/views/rounds/snapshot.ts";
import { range } from "../support/helpers.js";

const MEASURES = { score: 1, adviceScore: 1, optimum: 1, ratio: 1, quality: 1, guarantee: 1, exact: true };

/** One round of three lanes, in which the outcome is the optimum. */
function screenOf(setting, { types, names, outcome, ...rest }, width = 80, height = 24) {
  const info = { name: "test", setting, agents: types.length, params: {}, rounds: 1, labels: ["a", "b", "c"] };
  const state = { ...initialState(info, 0).screen, ...newRecording(info), played: 1, view: "round" };
  const payments = types.map(() => 0);
  const lane = { outcome, advice: outcome, reports: types, payments, lies: [], measures: MEASURES, ...rest };
  const round = { round: 0, types, optimum: outcome, names, lanes: [lane] };
  state.snapshots.add(snapshotOf(undefined, viewsOf(setting), [], round));
  const { rows } = drawFrame(state, width, height, { ascii: false, colour: true });
  return rows.map((cells) => cells.map(({ char }) => char).join("")).join("\n");
}

const aJobEach = (agents) => ({ types: range(agents).map(() => range(agents).map(() => 1)), outcome: range(agents) });

test("names that begin alike are told apart, and a type names its jobs", () => {
  const names = { agents: ["Lathe North", "Lathe South", "CNC"], parts: ["drill", "mill", "pack"] };
  const screen = screenOf("scheduling", { ...aJobEach(3), names });
  expect(screen).toMatch(/Lathe North █+drill.*drill.*drill[\s\S]*Lathe South █+mill/);
  expect(screen).toMatch(/CNC +drill: 1, mill: 1, pack: 1/);
});

test("the table gives way to the bars, and whatever is left out is said", () => {
  expect(screenOf("scheduling", aJobEach(8))).toMatch(/│ 7 █.*\n│ ↓ first \d of 8 agents/);
  expect(screenOf("scheduling", aJobEach(14))).toMatch(/│ +4 █.*\n│ ↑ only the first 5 bars {2}↓ first 4 of 14 agents/);
  expect(screenOf("scheduling", aJobEach(41), 200, 150)).toContain("only the first 40 bars");
  expect(screenOf("scheduling", aJobEach(3))).not.toContain("first");
});

test("a payment out of sight keeps its column, and a bidder's value stands clear of the marks", () => {
  const types = range(9).map((bidder) => 11 + bidder);
  const screen = screenOf("single-item", { types, outcome: 8, advice: 18.5, payments: [...Array(8).fill(0), 18] });
  expect(screen).toMatch(/agent +type +value +pays/);
  expect(screen).toMatch(/│ 7 18 █+▊ *◆ +│/);
});

test("a narrow table drops the lie before the type", () => {
  const { types, outcome } = aJobEach(8);
  const lie = { reports: types.with(0, Array(8).fill(2)), lies: [{ agent: 0, gain: 0 }] };
  expect(screenOf("scheduling", { types, outcome, ...lie }, 60)).toMatch(/agent +type +value/);
});
