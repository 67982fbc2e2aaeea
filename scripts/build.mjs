import { execSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { build } from "rolldown";

/** The library, the command, and each module that a thread starts from. */
const ENTRIES = [
  "index",
  "cli/main",
  "cli/memory-watcher",
  "cli/live/worker",
  "cli/report-worker",
  "threads/optimum-thread",
  "analysis/search/stress-task",
  "analysis/sweep/cell-thread",
  "analysis/frontier/tasks",
];

rmSync("dist", { recursive: true, force: true });
execSync("npx --no-install tsc", { stdio: "inherit" });

// Node takes about a millisecond to load a module, on every thread. So each entry is rewritten to load a few large
// chunks of our code in place of hundreds of files. Those files stay, for the scripts and the benchmarks.
await build({
  input: Object.fromEntries(ENTRIES.map((name) => [name, `dist/src/${name}.js`])),
  platform: "node",
  external: (name, importer) => importer !== undefined && !/^[./]|^\w:/.test(name),
  output: { dir: "dist/src", chunkFileNames: "chunks/[name].js" },
});
chmodSync("dist/src/cli/main.js", 0o755);
