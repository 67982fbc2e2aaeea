import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cellsCsv } from "../../src/analysis/sweep/cells-csv.ts";
import { compare, sweep } from "../../src/index.ts";
import { asRunSummary, readSummary } from "../../src/results/reader.ts";
import { drawFrame } from "../../src/views/dashboard/frame.ts";
import { pressKey } from "../../src/views/dashboard/keys.ts";
import { newRecording } from "../../src/views/dashboard/state.ts";
import { initialState } from "../../src/views/dashboard/updates.ts";
import { runReport } from "../../src/views/report/run/run-report.ts";
import { SavedHistory } from "../../src/views/report/run/saved-run.ts";
import { sweepReport } from "../../src/views/report/sweep-report.ts";
import { savedRounds } from "../../src/views/rounds/saved-rounds.ts";
import { History } from "../../src/views/series/history.ts";
import { SavedReadings } from "../../src/views/series/readings.ts";
import { sharedTop } from "../../src/views/series/scale.ts";
import { memoryNotes } from "../../src/views/text/domain-text.ts";
import { runText } from "../../src/views/text/run-text.ts";
import { changeLabel } from "../../src/views/text/scenario-text.ts";
import { expectClose, mean, range, readCsv, scratch, summaryOf, total } from "../support/helpers.js";
import { saveRun } from "./saved-run.js";

const PACED = {
  setting: "single-item",
  rounds: 200,
  instances: { agents: 3 },
  budgets: { amounts: [1, 2, "inf"], every: 20 },
  bidders: [{ model: "pacing", label: "careful" }],
  mechanisms: [
    { use: "second-price", label: "open" },
    { use: "second-price", reserve: 0.9, label: 'dear, "very"' },
  ],
};

async function saved(scenario, files = {}) {
  const cwd = scratch({ "run.json": scenario, ...files });
  const folder = join(cwd, "out");
  await saveRun(join(cwd, "run.json"), folder);
  const summary = asRunSummary(readSummary(folder), folder);
  return { folder, summary, read: () => new SavedHistory(folder, summary).finish(summary, []) };
}

/** The screens of a replay, one for each press of `v`. */
async function screensOf({ folder, summary }, presses, rest = {}) {
  const info = { ...summary, name: "test", labels: summary.mechanisms.map(({ label }) => label), ...rest };
  const [recording, readings, state] = [newRecording(info), new SavedReadings(folder, summary), initialState(info, 0)];
  for await (const { rows, traced } of savedRounds(folder, summary)) {
    recording.history.add(readings.addTo([rows])[0]);
    if (rows[0].round === summary.rounds - 1) recording.snapshots.add(traced.snapshot());
  }
  return range(presses).map(() => {
    const data = { ...state.screen, ...recording, played: summary.rounds };
    pressKey(state, "v", recording);
    const { rows } = drawFrame(data, 80, 24, { ascii: false, colour: false });
    return rows.map((cells) => cells.map(({ char }) => char).join("")).join("\n");
  });
}

/** Each episode's liquid welfare in a lane, from agents.csv. */
function episodesOf(folder, lane, every) {
  const won = [];
  for (const { round, agent, value, mechanism } of readCsv(folder, "agents.csv")) {
    const episode = Math.floor(round / every);
    won[episode] ??= [0, 0, 0];
    if (mechanism === lane) won[episode][agent] += Number(value);
  }
  return won.map(([first, second, third]) => Math.min(1, first) + Math.min(2, second) + third);
}

describe("under budgets", () => {
  test("the liquid ratio leads and gives the verdict, and no lie is weighed", async () => {
    const run = await saved(PACED);
    expect(run.summary.mechanisms[0]).toMatchObject({
      maxGain: null,
      gainfulRounds: null,
      bidders: [{ meanGain: null }],
    });
    const text = runText(run.summary);
    expect(text).toMatch(/^mechanism +liquid ratio +liquid welfare +liquid optimum/m);
    expect(text).toMatch(/^open +careful +1 /m);
    expect(text.replaceAll("\n", " ")).toMatch(/“open” had the lowest liquid ratio, .* too few episodes/);
    const { opening, sections } = await runReport(await run.read());
    expect(opening[0]).toContain("lowest liquid ratio");
    expect(sections[0].table[0][1]).toBe("liquid ratio");
    const words = text + opening + JSON.stringify(sections.map(({ title, notes, table }) => [title, notes, table]));
    expect(words).not.toMatch(/lie paid|mean gain|Gains from/);

    const screens = await screensOf(run, 7, { leadsByLiquid: true });
    expect(screens[0]).toMatch(new RegExp(`1 open +${run.summary.mechanisms[0].liquidRatio.toFixed(3)}`));
    expect(screens[1]).toContain("budget left");
    expect(screens.join()).not.toMatch(/lie's gain|no lie gained|NaN|undefined/);
    expect(screens[4]).toMatch(/spending \(careful\).*spending \(truthful\)/);
    expect(screens[5]).toContain("multiplier (bidder 0, careful)");
    expect(screens[6]).toBe(screens[0]);
  });

  test("a run that is stopped in its first episode is ranked by its liquid welfare", async () => {
    const { folder, summary } = await saved({ ...PACED, rounds: 30, budgets: { amounts: [1, 2, "inf"] } });
    const rows = readCsv(folder, "rounds.csv").filter(({ round }) => round === "9");
    const mechanisms = summary.mechanisms.map((lane, at) => {
      return { ...lane, liquidWelfare: Number(rows[at].liquidWelfare), liquidOptimum: null, liquidRatio: null };
    });
    const stopped = { ...summary, rounds: 10, complete: false, mechanisms };
    const { opening, sections } = await runReport(await new SavedHistory(folder, stopped).finish(stopped, []));
    expect(opening[0]).toMatch(/“open” had the highest liquid welfare, .* too few episodes/);
    expect(sections[0].table[0][1]).toBe("liquid welfare");
    expect(sections[0].notes[0]).toContain("no episode has ended");
  });

  test("a capped report is no lie", async () => {
    const { folder, summary } = await saved({ ...PACED, rounds: 1, bidders: [], budgets: { amounts: [0, 5, 5] } });
    for await (const { traced } of savedRounds(folder, summary)) {
      const [poor, rich] = traced.snapshot().lanes[0].agents;
      expect([poor.capped, poor.lie, rich.capped, rich.lie]).toEqual(["0", undefined, undefined, undefined]);
    }
    expect((await screensOf({ folder, summary }, 2))[1]).toContain("0 capped");
  });

  test("spending is that of agents.csv, against an even pace in a last short episode too", async () => {
    const { folder, read } = await saved({ ...PACED, rounds: 30 });
    const paid = readCsv(folder, "agents.csv").filter(({ mechanism, agent }) => mechanism === "open" && agent === "1");
    const spent = total(paid.slice(20, 25).map(({ payment }) => Number(payment)));
    const row = readCsv(folder, "spending.csv").find((one) => one.round === "24" && one.group === "truthful");
    expectClose([row.budget, row.spent, row.evenPace].map(Number), [2, spent, 1]);
    const topic = (await read()).history.topics.all.find(({ title }) => title === "spending (truthful)");
    expectClose(topic.lanes[0][24].mean, (100 * (spent - 1)) / 2);
  });

  test("compare pairs episodes", async () => {
    const { folder, summary } = await saved({ ...PACED, budgets: { ...PACED.budgets, every: 10 } });
    const [open, dear] = summary.mechanisms.map(({ label }) => episodesOf(folder, label, 10));
    const batches = range(10).map((at) => total([0, 1].map((own) => dear[2 * at + own] - open[2 * at + own])));
    const variance = total(batches.map((gap) => (gap - mean(batches)) ** 2)) / 9;
    const [found] = (await compare(folder, { metric: "liquidWelfare" })).differences;
    expectClose(found, { mean: total(batches), verdict: "worse" });
    // The interval may be widened beyond Student's, and never narrowed.
    const widening = (found.high - found.mean) / (2.262 * Math.sqrt(10 * variance));
    expect(widening).toBeGreaterThan(0.999);
    expect(widening).toBeLessThan(1.5);
    const byRatio = await compare(folder);
    expect(byRatio.metric).toBe("liquidRatio");
    expectClose(byRatio.differences[0].mean, summary.mechanisms[1].liquidRatio - summary.mechanisms[0].liquidRatio);
    expect(byRatio).toEqual(summary.standings);

    const warnings = [];
    const few = await saved(PACED);
    const { differences } = await compare(few.folder, { warn: (text) => warnings.push(text) });
    expect([differences[0].verdict, differences[0].low]).toEqual(["unclear", null]);
    expect(warnings.join()).toContain("too few episodes");
    await expect(compare(folder, few.folder, { metric: "liquidWelfare" })).rejects.toThrow("cannot be paired");
    const free = await saved({ ...PACED, rounds: 2, budgets: undefined });
    await expect(compare(free.folder, { metric: "liquidWelfare" })).rejects.toThrow("no `budgets`");
  });

  test("a sweep ranks by liquid welfare, and leaves the gains blank", async () => {
    const scenario = { ...PACED, rounds: 40, sweep: { replications: 3, metric: "liquidWelfare" } };
    const out = join(scratch(), "out");
    const { points } = await sweep(scenario, { out, workers: 1 });
    expect(points[0].winner).toBe("open");
    const rows = readCsv(out, "cells.csv");
    expect(Object.keys(rows[0]).slice(-4)).toEqual(["totalRatio", "liquidWelfare", "liquidOptimum", "liquidRatio"]);
    expect([rows[0].maxGain, rows[0].gainfulRounds]).toEqual(["", ""]);
    const own = rows.filter(({ mechanism }) => mechanism === "open").map(({ liquidWelfare }) => Number(liquidWelfare));
    expectClose(points[0].mechanisms[0].liquidWelfare.mean, mean(own));

    const free = { ...scenario, budgets: undefined };
    await expect(sweep(free)).rejects.toThrow(/sweep.metric.*needs `budgets`/);
    const cells = new Map([[0, { cell: 0, seed: 1, mechanisms: await summaryOf(free) }]]);
    expect(cellsCsv({ keys: [], points: [{}], replications: 1 }, cells)).not.toContain("liquid");
  });
});

describe("logs", () => {
  const CROWD = { ...PACED, rounds: 40, instances: { agents: 48 }, budgets: { amounts: 0.2 } };

  test("many bidders are charted as their group's mean", async () => {
    const { folder, read } = await saved({ ...CROWD, bidders: [{ model: "pacing", count: 48 }] });
    const logs = (await read()).history.topics.all.filter(({ kind }) => kind === "log");
    expect(logs.map(({ title }) => title)).toEqual(["multiplier (pacing, mean of 48)"]);
    const last = readCsv(folder, "logs.csv").filter(({ round, mechanism }) => round === "39" && mechanism !== "open");
    expectClose(logs[0].lanes[1][39].mean, mean(last.map(({ value }) => Number(value))));

    const path = join(folder, "logs.csv");
    writeFileSync(path, readFileSync(path, "utf8").replace("\n3,open,", "\n3,shut,"));
    await expect(read()).rejects.toThrow("was changed after it was written");
  });

  test("memory stays flat, and an advisor's share counts the rounds before it was first followed", () => {
    const history = new History(1, {}, 8);
    for (const round of range(1000)) {
      const readings = [{ kind: "log", title: `name ${round}`, value: 1 }];
      history.add([{ round, quality: 1, ratio: 1, readings, followed: round < 700 ? "early" : "late" }]);
    }
    const { all, cut } = history.topics;
    expect([all.length, [...cut]]).toEqual([2 + 24, ["log"]]);
    expectClose(
      all[1].lanes[0].map((stretch) => stretch.mean),
      [0, 0, 0, 0, 0, (100 * (768 - 700)) / 128, 100, 100],
    );
  });
});

describe("several advisors", () => {
  const ADVISED = {
    setting: "facility-line",
    rounds: 60,
    advisors: ["exact", { model: "random", label: "a / b" }],
    mechanisms: [{ use: "follow-advice", label: "trusting" }, { use: "median" }],
  };

  test("a scorecard has mechanisms in rows and advisors in columns", async () => {
    const { summary, read } = await saved(ADVISED);
    const figures = summary.mechanisms.map(({ meanRatio }) => meanRatio.toFixed(3));
    const { sections, opening } = await runReport(await read());
    const [{ table, shades, remarks }] = sections;
    expect(table).toEqual([
      ["mean ratio", "exact", "a / b"],
      ["trusting", ...figures.slice(0, 2)],
      ["median", ...figures.slice(2)],
    ]);
    expectClose(shades[0], [0, 1], 0, 1e-9);
    expect(remarks[1].text).toMatch(/^With the advisor “a \/ b”, “median” did best/);
    expect(opening.join()).not.toContain("good advice");
    expect(runText(summary)).toMatch(/^mean ratio +exact +a \/ b$/m);
  });

  test("a sweep's chart names advisors, and draws no line between them", async () => {
    const scenario = { ...ADVISED, rounds: 5, advisors: undefined };
    const vary = { advisor: ["exact", { model: "noisy", noise: 2 }] };
    const [{ spec }] = sweepReport(await sweep({ ...scenario, sweep: { replications: 2, vary } }, { workers: 1 }))
      .sections[0].charts;
    expect(spec.params.find(({ name }) => name === "xNames").value).toEqual(["exact", "noisy noise=2"]);
    expect(spec.layer.map(({ mark }) => mark.type)).not.toContain("line");
  });

  test("a mark names the advisor that changed", () => {
    const labelOf = (set) => changeLabel({ round: 1, set }, ["a", "b", "c"]);
    expect(labelOf({ "advisors.1.noise": 0.5 })).toBe("b: noise 0.5");
    expect(labelOf({ "advisors.0.noise": 1, "advisors.1.noise": 1, "advisors.2.lag": 2 })).toBe("3 changes");
  });
});

test("a search says which states it used, and that it left budgets out", () => {
  const notes = memoryNotes([
    { mechanism: "a", states: { count: 40, rounds: 50 }, withoutBudgets: true },
    { mechanism: "b", states: { count: 1, rounds: 0 } },
  ]);
  expect(notes.join("\n")).toMatch(
    /a, .*40 states .* 50 rounds.*\n.*b, .*initial state only.*\n.*budgets were left out/,
  );
});

test("a replay shows no optimal outcome where a setting has only a benchmark", async () => {
  const setting = `export default {
    name: "site", sense: "cost", agents: 3, type: { number: [0, 1] }, outcome: { number: [0, 1] },
    context: { integer: [7, 7] },
    value: ({ type, outcome }) => -Math.abs(type - outcome),
    benchmark: () => 0.1,
    mechanisms: { first: { run: ({ reports }) => ({ outcome: reports[0] }) } },
  };`;
  const { read } = await saved({ setting: "./site.mjs", rounds: 2 }, { "site.mjs": setting });
  const { sections } = await runReport(await read());
  const [{ facts, notes }] = sections.find(({ title }) => title === "The worst rounds").remarks[0].panels;
  expect(facts.map(([name]) => name)).toEqual(["outcome", "advice"]);
  expect(notes[0]).toBe("The context is 7.");
});

test("with several advisors, a minority of lanes that are far out does not set a shared scale", () => {
  expect(sharedTop([1, 3000, 2, 4], ["a", "b"])).toBe(4);
  expect(sharedTop([1, 3000, 2, 4], [])).toBe(3000);
  expect(sharedTop([1, 3000, 2, 4000], ["a", "b"])).toBe(4000);
  expect(sharedTop([1, 30, 2, 4], ["a", "b"])).toBe(30);
});
