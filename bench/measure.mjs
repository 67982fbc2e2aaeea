import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Bench } from "tinybench";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const scratch = mkdtempSync(join(tmpdir(), "mechsim-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

function saved(name, data) {
  writeFileSync(join(scratch, name), JSON.stringify(data));
  return join(scratch, name);
}

/** The median milliseconds of `work`. `beforeEach` is not timed. */
export async function medianMs(work, { iterations = 15, warmupIterations = 3, beforeEach } = {}) {
  const bench = new Bench({
    time: 0,
    iterations,
    warmup: warmupIterations > 0,
    warmupTime: 0,
    warmupIterations,
    throws: true,
  });
  const [task] = await bench.add("work", work, { beforeEach, async: true }).run();
  return task.result.latency.p50;
}

const REPORT_USAGE = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => process.stderr.write("\\nusage " + JSON.stringify(process.resourceUsage())))`;

/** Runs Node, and gives what it printed, its peak memory, and the processor time of all its threads. */
export function node(...args) {
  const options = { encoding: "utf8", maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", REPORT_USAGE, ...args], options);
  if (status !== 0) throw new Error(stderr);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(/usage (.*)$/.exec(stderr)[1]);
  return { stdout, megabytes: maxRSS / 1024, cpuMs: (userCPUTime + systemCPUTime) / 1000 };
}

/** Runs a command of the build in the folder `root` on a scenario, with files and report. */
export function commandIn(root, name, scenario, ...flags) {
  const main = join(root, "dist/src/cli/main.js");
  return node(main, name, saved("s.json", scenario), "--out", join(scratch, "out"), "--force", ...flags);
}

export const command = (...args) => commandIn(here(".."), ...args);

const PYTHON = ["/usr/bin/python3", "python3"].find(
  (path) => spawnSync(path, ["-c", "from scipy.optimize import milp"]).status === 0,
);

/** A peer's own timing, or nothing where no Python has SciPy. */
export function python(task, data, script = "peers.py") {
  if (!PYTHON) return undefined;
  // A pinned kernel would hold NumPy back.
  const { OPENBLAS_CORETYPE: _, ...env } = process.env;
  const { status, stdout, stderr } = spawnSync(
    PYTHON,
    [here(script), task, ...(data ? [saved("data.json", data)] : [])],
    { encoding: "utf8", env },
  );
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout.trim().split("\n").at(-1));
}

export const inMs = (ms) =>
  ms >= 1000 ? `${Number((ms / 1000).toPrecision(3))} s` : `${Number(ms.toPrecision(3))} ms`;

export const inTimes = (ratio) => `${Number(ratio.toPrecision(3))}×`;

export const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

export function printHeader(...cells) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => "---"));
}
