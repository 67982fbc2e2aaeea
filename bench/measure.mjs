import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Bench } from "tinybench";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "mechsim-bench-"));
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

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>process.stderr.write("\\npeak "+process.resourceUsage().maxRSS))';

/** Runs the real command on a scenario, and gives its peak memory in MB. */
export function command(name, scenario, ...flags) {
  const args = [
    "--import",
    REPORT_PEAK,
    here("../dist/src/cli/main.js"),
    name,
    saved("s.json", scenario),
    "--out",
    join(scratch, "out"),
    "--force",
    ...flags,
  ];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return Number(/peak (\d+)$/.exec(stderr)[1]) / 1024;
}

const PYTHON = "/usr/bin/python3";
const hasSciPy = spawnSync(PYTHON, ["-c", "from scipy.optimize import milp"]).status === 0;

/** A peer's own timing, or nothing where Debian's python3-scipy is absent. */
export function python(task, data) {
  if (!hasSciPy) return undefined;
  // A pinned kernel would hold NumPy back.
  const { OPENBLAS_CORETYPE: _, ...env } = process.env;
  const { status, stdout, stderr } = spawnSync(
    PYTHON,
    [here("peers.py"), task, ...(data ? [saved("data.json", data)] : [])],
    { encoding: "utf8", env },
  );
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout.trim().split("\n").at(-1));
}

export const inMs = (ms) =>
  ms >= 1000 ? `${Number((ms / 1000).toPrecision(3))} s` : `${Number(ms.toPrecision(3))} ms`;

export const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

export function printHeader(...cells) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => "---"));
}
