// Today's build beside that of another commit, each as a whole process on the same input. Their answers must agree.
import { deepStrictEqual, ok } from "node:assert";
import { execFileSync, execSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Bench } from "tinybench";
import { commandIn, here, inMs, inTimes, node, printHeader, printRow, scratch } from "./measure.mjs";
import { bidLog, logNormalPoints, SMALL_ROUNDS } from "./workloads.mjs";

/** The commit to compare with unless BENCH_COMMIT names another. */
const COMMIT = process.env.BENCH_COMMIT ?? "74509a7";

/** It uses today's node_modules if they have all that it needs, so that the two builds differ in our code alone. */
function buildOf(commit) {
  const folder = join(scratch, "commit");
  if (existsSync(folder)) return folder;
  mkdirSync(folder);
  const archive = join(scratch, "commit.tar");
  execFileSync("git", ["archive", "--output", archive, commit], { cwd: here("..") });
  execFileSync("tar", ["-xf", archive], { cwd: folder });
  const { dependencies } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  if (Object.keys(dependencies).every((name) => existsSync(here(`../node_modules/${name}`))))
    symlinkSync(here("../node_modules"), join(folder, "node_modules"), "junction");
  else execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd: folder });
  execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: folder });
  return folder;
}

const cli = (name, scenario) => (root) => commandIn(root, name, scenario, "--json");
const library = (task) => (root) => node(here("library.mjs"), root, task);

function sameLanes(before, now) {
  const figures = ({ mechanisms }) => mechanisms.map(({ meanRatio, meanUtility }) => [meanRatio, meanUtility]);
  deepStrictEqual(figures(now), figures(before));
}

const inexactRounds = ({ mechanisms }) => mechanisms[0].inexactRounds;

function millionPoints() {
  const file = join(scratch, "points.csv");
  writeFileSync(file, `x,y\n${logNormalPoints(1e6).join("\n")}\n`);
  return { setting: "facility-location", rounds: 2, advisor: "noisy", instances: { file } };
}

function longLog() {
  const file = join(scratch, "bids.csv");
  writeFileSync(file, bidLog(150_000));
  const instances = { file, by: "auction" };
  return { setting: "single-item", instances, advisor: { model: "stale", lag: 1 }, mechanisms: ["second-price"] };
}

/** By name. `check` throws unless today's answer is as good, and may return a remark. */
const ROWS = {
  optima: {
    work: "10 rounds of 10 machines × 100 uniform jobs, noisy advice",
    iterations: 1,
    prepare: () => cli("run", { ...SMALL_ROUNDS, rounds: 10, instances: { agents: 10, jobs: 100 } }),
    check(before, now) {
      ok(inexactRounds(now) <= inexactRounds(before), "fewer optima are proven");
      return `optima proven: ${10 - inexactRounds(before)} before, ${10 - inexactRounds(now)} now`;
    },
  },
  responders: {
    work: "20 rounds of 200 best responders under `median-with-advice`",
    prepare: () =>
      cli("run", {
        setting: "facility-location",
        rounds: 20,
        instances: { agents: 200 },
        advisor: "noisy",
        bidders: [{ model: "best-response", count: 200 }],
        mechanisms: ["median-with-advice"],
      }),
    check: sameLanes,
  },
  files: {
    work: "100,000 rounds of 4 × 8, three lanes, with files",
    prepare: () => cli("run", { ...SMALL_ROUNDS, rounds: 100_000 }),
    check: sameLanes,
  },
  csv: {
    work: "two rounds on a CSV of a million points",
    prepare: () => cli("run", millionPoints()),
    check: sameLanes,
  },
  log: {
    work: "a log of 150,000 auctions with two bids each, with files",
    prepare: () => cli("run", longLog()),
    check: sameLanes,
  },
  frontier: {
    work: "`frontier` for 2 machines × 2 jobs on six numbers, at two consistencies",
    iterations: 1,
    prepare: () =>
      cli("frontier", {
        setting: "scheduling",
        instances: { agents: 2, jobs: 2 },
        domain: { numbers: [0, 1, 1.01, 2, 4, 100] },
        mechanisms: ["follow-advice"],
        frontier: { consistency: [1, 1.1] },
      }),
    check(before, now) {
      for (const [at, { robustness, certificate }] of now.points.entries())
        ok(
          certificate && Math.abs(robustness / before.points[at].robustness - 1) < 1e-6,
          "a point differs or has no proof",
        );
    },
  },
  stress: {
    work: "`stress` on six lanes",
    prepare: () =>
      cli("stress", {
        ...SMALL_ROUNDS,
        mechanisms: [1, 2, 4]
          .map((beta) => ({ use: "allocation-scaled-greedy", beta, label: `beta ${beta}` }))
          .concat("scaled-greedy", "vcg", "follow-advice"),
      }),
    check: (before, now) => deepStrictEqual(now.findings.length, before.findings.length),
  },
  rounds: {
    work: "50,000 rounds of 4 × 8 in the library, without files",
    prepare: () => library("rounds"),
    check: sameLanes,
  },
  points: {
    work: "`solve` on 500,000 points, the call alone",
    prepare: () => library("points"),
    check: (before, now) => deepStrictEqual(now.ratio, before.ratio),
  },
};

/** The two builds take turns, so that a slow minute on the machine slows both. */
function compare({ work, iterations = 5, prepare, check }) {
  const roots = [buildOf(COMMIT), here("..")];
  const run = prepare();
  const bench = new Bench({ time: 0, iterations: 1, warmup: false, throws: true });
  const runs = roots.map(() => []);
  for (let turn = 0; turn < iterations; turn++) {
    for (const [at, root] of roots.entries()) {
      const task = () => {
        const { stdout, ...usage } = run(root);
        const answer = JSON.parse(stdout);
        runs[at][turn] = { ...usage, answer };
        return answer.ms && { overriddenDuration: answer.ms };
      };
      bench.add(`${at} ${turn}`, task, { async: false });
    }
  }
  bench.runSync();
  const [before, now] = runs.map((own, at) => {
    const timed = own.map((one, turn) => ({ ...one, ms: bench.getTask(`${at} ${turn}`).result.latency.mean }));
    return timed.sort((a, b) => a.ms - b.ms)[timed.length >> 1];
  });
  const remark = check(before.answer, now.answer);
  const ratio = before.ms / now.ms;
  printRow(
    remark ? `${work} (${remark})` : work,
    inMs(before.ms),
    inMs(now.ms),
    inTimes(ratio),
    `${inMs(before.cpuMs)} → ${inMs(now.cpuMs)}`,
    `${Math.round(before.megabytes)} → ${Math.round(now.megabytes)} MB`,
  );
}

export function compareWithCommit(only) {
  if (only && !ROWS[only]) throw new Error(`choose from ${Object.keys(ROWS).join(", ")}`);
  printHeader("work", COMMIT, "this build", "speed", "processor time", "peak memory");
  for (const name of only ? [only] : Object.keys(ROWS)) compare(ROWS[name]);
}
