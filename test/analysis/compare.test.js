import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { compare, InputError, simulate } from "../../src/index.ts";
import { pairedInterval } from "../../src/results/paired-interval.ts";
import { readSummary } from "../../src/results/reader.ts";
import { RoundSums } from "../../src/results/sums.ts";
import { runText } from "../../src/views/text/run-text.ts";
import { expectClose, IS_THOROUGH, mechsim, ROOT, range, readCsv, readText } from "../support/helpers.js";
import { saveRun } from "../views/saved-run.js";

const BY_MEAN = { metric: "meanRatio", sense: "cost" };

function blocksOf(rows) {
  const sums = new RoundSums();
  for (const [round, row] of rows.entries()) sums.add({ score: 1, optimum: 1, ...row, round }, row.ratio);
  return sums.blocksOf(rows.length);
}
const ratios = (count, ratioAt) => blocksOf(range(count).map((round) => ({ ratio: ratioAt(round) })));

describe("an interval from one stream", () => {
  test("is Student's over the means of ten batches", () => {
    const steps = ratios(2000, (round) => 2 + Math.floor(round / 200));
    const { mean, low, high, verdict } = pairedInterval(
      steps,
      ratios(2000, () => 1),
      BY_MEAN,
    );
    // The batches differ by 1 to 10, whose variance is 55/6, and t is 2.262157 with 9 degrees of freedom.
    expect([mean, verdict]).toEqual([5.5, "worse"]);
    for (const margin of [high - mean, mean - low]) expect(margin).toBeCloseTo(2.262157 * Math.sqrt(55 / 60), 1);
  });

  test("takes the same room for any number of rounds", () => {
    expect(ratios(200_000, () => 1).length).toBeLessThanOrEqual(320);
  });

  test("is missing from a short run, and finds no difference in rounding error", () => {
    const judge = (count, ratio) =>
      pairedInterval(
        ratios(count, () => ratio),
        ratios(count, () => 1),
        BY_MEAN,
      );
    expect(judge(19, 3)).toMatchObject({ mean: 2, low: null, high: null, verdict: "unclear" });
    expect(judge(20, 3).verdict).toBe("worse");
    expect(judge(500, 1 + 1e-13)).toMatchObject({ mean: 0, low: 0, high: 0, verdict: "unclear" });
  });

  test.each([
    ["one round", (round) => round === 7, () => false, Infinity, "unclear"],
    ["every tenth round", (round) => round % 10 === 0, () => false, Infinity, "worse"],
    ["both lanes", (round) => round % 10 === 0, (round) => round === 7, 0, "unclear"],
  ])("judges an infinite ratio in %s by counting", (_, own, theirs, mean, verdict) => {
    const [one, other] = [own, theirs].map((fails) => ratios(100, (round) => (fails(round) ? Infinity : 1)));
    expect(pairedInterval(one, other, BY_MEAN)).toMatchObject({ mean, low: null, high: null, verdict });
  });

  test.each([1e-12, 1, 1e12])("compares total ratios alike at a scale of %d", (scale) => {
    const lane = (every) =>
      blocksOf(range(100).map((at) => ({ ratio: 1, score: at % every ? scale : 0, optimum: scale })));
    const { mean, low, verdict } = pairedInterval(lane(4), lane(50), { metric: "totalRatio", sense: "welfare" });
    expectClose(mean, 100 / 75 - 100 / 98);
    expect([low > 0.2 && low < mean, verdict]).toEqual([true, "worse"]);
  });

  test("under drift, seldom parts two dictators, and finds that the median beats them", async () => {
    const seeds = IS_THOROUGH ? 200 : 20;
    const dictator = (agent) => ({ name: `dictator-${agent}`, run: ({ reports }) => ({ outcome: reports[agent] }) });
    const counts = { long: 0, short: 0, median: 0 };
    for (const seed of range(seeds)) {
      const lanes = [[], [], []];
      const mechanisms = [dictator(0), dictator(1), "median"];
      const scenario = {
        setting: "facility-line",
        seed,
        rounds: 2000,
        instances: { agents: 5, drift: 0.02 },
        mechanisms,
      };
      await simulate(scenario, { workers: 1 }).forEach((event) => {
        if (event.type === "round") for (const [at, { measures }] of event.lanes.entries()) lanes[at].push(measures);
      });
      const verdict = (lane, rounds) =>
        pairedInterval(blocksOf(lanes[lane].slice(0, rounds)), blocksOf(lanes[0].slice(0, rounds)), BY_MEAN).verdict;
      counts.long += verdict(1, 2000) !== "unclear";
      counts.short += verdict(1, 150) !== "unclear";
      counts.median += verdict(2, 2000) === "better";
    }
    expect(counts.long).toBeLessThanOrEqual(0.1 * seeds);
    expect(counts.short).toBeLessThanOrEqual(0.1 * seeds);
    expect(counts.median).toBeGreaterThanOrEqual(0.9 * seeds);
  });
});

describe("saved runs", () => {
  const LINE = {
    setting: "facility-line",
    rounds: 60,
    advisor: "random",
    mechanisms: ["median", "follow-advice", { use: "median", label: "twin" }],
  };
  const SCENARIOS = {
    base: LINE,
    swapped: { ...LINE, rounds: 50, mechanisms: [{ use: "follow-advice", label: "median" }, "mean"] },
    reseeded: { ...LINE, seed: 99 },
    short: { ...LINE, rounds: 8, mechanisms: ["follow-advice", "median"] },
    alone: { ...LINE, mechanisms: ["mean"] },
    revenue: {
      setting: "single-item",
      rounds: 60,
      mechanisms: ["second-price", { use: "second-price", reserve: 0.95, label: "high" }],
    },
    // The optimum is 1 in both.
    calm: { ...LINE, instances: { types: [0, 1], context: "calm" } },
    stormy: { ...LINE, instances: { types: [0, 1], context: "stormy" } },
    left: { ...LINE, instances: { types: [0, 1] } },
    right: { ...LINE, instances: { types: [5, 6] } },
  };
  let cwd;
  const at = (name) => join(cwd, name);
  beforeAll(async () => {
    cwd = mkdtempSync(join(tmpdir(), "mechsim-compare-"));
    for (const [name, scenario] of Object.entries(SCENARIOS)) {
      writeFileSync(at(`${name}.json`), JSON.stringify(scenario));
      await saveRun(at(`${name}.json`), at(name));
    }
    return () => rmSync(cwd, { recursive: true });
  });
  async function warned(...folders) {
    const warnings = [];
    const found = await compare(...folders, { warn: (text) => warnings.push(text) });
    return { ...found, warnings: warnings.join("\n") };
  }

  test("each lane is compared with the first, as the run's own table has it", async () => {
    const [summary, { metric, differences }] = [readSummary(at("base")), await compare(at("base"))];
    expect(differences.map(({ mechanism, against, verdict }) => [mechanism, against, verdict])).toEqual([
      ["follow-advice", "median", "worse"],
      ["twin", "median", "unclear"],
    ]);
    expectClose(differences[0].mean, summary.mechanisms[1].meanRatio - 1);
    expect(summary.standings).toEqual({ metric, differences });
    expect(runText(summary)).toMatch(/behind\n[\s\S]* ± [\s\S]*“median” and “twin” did best/);
  });

  test("higher welfare is better, and revenue is compared by totals", async () => {
    const { differences } = await compare(at("base"), { baseline: "follow-advice", metric: "meanWelfare" });
    const welfare = readCsv(cwd, "base/rounds.csv").map((row) => Number(row.welfare));
    expectClose(
      differences[0].mean,
      range(60).reduce((sum, round) => sum + welfare[3 * round] - welfare[3 * round + 1], 0) / 60,
    );
    expect(differences[0].verdict).toBe("better");
    const [plain, high] = readSummary(at("revenue")).mechanisms;
    const revenue = await compare(at("revenue"));
    expect(revenue.metric).toBe("totalRatio");
    expectClose(revenue.differences[0].mean, high.totalRatio - plain.totalRatio);
  });

  test("two folders pair namesakes over the rounds that both have", async () => {
    const { differences, warnings } = await warned(at("base"), at("swapped"));
    expect(differences).toMatchObject([{ mechanism: "median", against: "median", verdict: "worse" }]);
    expect(warnings).toMatch(/only the first 50 have a pair[\s\S]*namesake: follow-advice, twin and mean/);
  });

  test("a short or unfinished run says so", async () => {
    expect((await warned(at("short"))).warnings).toContain("too short to judge");
    expect(runText(readSummary(at("short")))).toMatch(
      /“median” had the lowest mean ratio, 1.000, but there are\stoo\sfew/,
    );
    cpSync(at("base"), at("stopped"), { recursive: true });
    const summary = { ...JSON.parse(readText(cwd, "base/summary.json")), rounds: 30, complete: false };
    writeFileSync(at("stopped/summary.json"), JSON.stringify(summary));
    expect((await warned(at("stopped"))).warnings).toContain("stopped after 30 of 60 rounds");
  });

  test.each([
    [["base", "reseeded"], {}, /instances differ/],
    [["left", "right"], {}, /round 0 has other types/],
    [["calm", "stormy"], {}, /round 0 has another context/],
    [["base", "revenue"], {}, /its setting is not facility-line/],
    [["base", "alone"], {}, /no lane here has a namesake/],
    [["alone"], {}, /only one lane/],
    [["base"], { baseline: "mode" }, /"mode" is not among its lanes/],
    [["base"], { metric: "worstRatio" }, /metric/],
  ])("%j with %j is refused", async (names, options, message) => {
    const error = await compare(...names.map(at), options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  test("without a trace, the optima show that instances differ", async () => {
    await saveRun(at("reseeded.json"), at("untraced"), { trace: "none" });
    await expect(compare(at("base"), at("untraced"))).rejects.toThrow(/round 0 has an optimum of/);
  });

  test("the command fails on a worse lane only when asked to", async () => {
    const [plain, strict] = await Promise.all([
      mechsim(["compare", "base"], { cwd }),
      mechsim(["compare", "base", "swapped", "--json", "--fail-if-worse"], { cwd }),
    ]);
    expect([plain.code, strict.code]).toEqual([0, 1]);
    expect(plain.stdout).toMatch(/^follow-advice +[\d.]+ ± [\d.]+ +worse$/m);
    const { differences, ...rest } = JSON.parse(strict.stdout);
    expect(rest).toEqual({ metric: "meanRatio" });
    expect(Object.keys(differences[0])).toEqual(["mechanism", "against", "mean", "low", "high", "verdict"]);
  });

  test.each(["format-1", "release-2"])("a folder of %s gives the total ratios of its rows", async (release) => {
    const folder = join(ROOT, "test/fixtures/stored", release, "run");
    const rows = readCsv(folder, "rounds.csv");
    const total = (label, key) => rows.reduce((sum, row) => sum + (row.mechanism === label ? Number(row[key]) : 0), 0);
    const ratio = (label) => Math.exp(Math.abs(Math.log(total(label, "score") / total(label, "optimum"))));
    const { differences } = await compare(folder, { metric: "totalRatio", warn() {} });
    expect(differences.length).toBeGreaterThan(0);
    for (const { mechanism, against, mean } of differences) expectClose(mean, ratio(mechanism) - ratio(against));
  });
});
