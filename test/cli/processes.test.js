import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import {
  IS_THOROUGH,
  launch,
  mechsim,
  ROOT,
  readJson,
  readText,
  scratch,
  start,
  thinned,
  until,
} from "../support/helpers.js";
import { startRedis, startWorker } from "../support/redis.js";
import { inTerminal, isOnPath } from "../support/terminal.js";

const isWindows = process.platform === "win32";
const hasRedis = isOnPath("redis-server");

const requestFor = (mechanism) => ({
  setting: "house-allocation",
  types: [
    [1, 0],
    [0, 1],
  ],
  advice: [0, 1],
  mechanism,
});

/** A folder with a scenario and a request for one mechanism. */
function folderFor(mechanism, files, scenario = {}) {
  return scratch({
    ...files,
    "s.json": {
      setting: "house-allocation",
      rounds: 2,
      instances: { agents: 2 },
      mechanisms: [mechanism],
      sweep: { replications: 1 },
      ...scenario,
    },
    "r.json": requestFor(mechanism),
  });
}

const withModule = (source, scenario) => folderFor({ use: "./m.mjs" }, { "m.mjs": source }, scenario);

const OUTPUT = ["--out", "o", "--force", "--no-report", "--json"];
const LINES = {
  run: ["run", "s.json", ...OUTPUT],
  sweep: ["sweep", "s.json", "--workers", "1", ...OUTPUT],
  audit: ["audit", "s.json", "--budget", "50", ...OUTPUT],
  stress: ["stress", "s.json", "--budget", "50", ...OUTPUT],
  solve: ["solve", "r.json"],
};
/** `stress` runs its plug-ins just as `audit` does. */
const COMMANDS = Object.keys(LINES).filter((command) => !!IS_THOROUGH || command !== "stress");

const NEVER = "export default { run: () => new Promise(() => {}) };";
const THROWS_LATE = `export default { run({ advice }) {
  setTimeout(() => { throw new Error("too late"); }, 1);
  return new Promise((done) => setTimeout(done, 50, { outcome: advice }));
} };`;

/** This program gives up after a minute, so that a failing test leaves nothing running. */
const BUSY = `const fs = require("node:fs");
  process.stdin.once("data", () => {
    fs.writeFileSync("draft", String(process.pid));
    fs.renameSync("draft", "pid");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60000);
  });`;
const answering = (atEnd) => `const fs = require("node:fs");
  require("node:readline").createInterface({ input: process.stdin })
    .on("line", (line) => console.log(JSON.stringify({ outcome: JSON.parse(line).advice })))
    .on("close", () => { ${atEnd} });`;
const SAVES = answering('setTimeout(() => fs.writeFileSync("saved", "all"), Number(process.argv[2]))');

const wrapped = (prefix = "") => ({ "busy.cjs": BUSY, "wrap.sh": `${prefix} '${process.execPath}' busy.cjs\ntrue\n` });

/** A process that has died but has not been collected yet counts as gone. */
const isRunning = (pid) => /^\s*[^Z\s]/.test(spawnSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" }).stdout);
const pidIn = (cwd) => until(() => existsSync(join(cwd, "pid")) && readText(cwd, "pid"), "the program to start");
const gone = (pid) => until(() => !isRunning(pid), "the program to end", 5);

describe("a JavaScript plug-in", () => {
  test.each(
    thinned(
      [
        ["never settles", NEVER, /replication 0: the mechanism "m" .* in round 0, never answered/],
        ["exits", "export default { run: () => process.exit(0) };", /in round 0, never answered/],
        [
          "never finishes loading",
          "await new Promise(() => {}); export default {};",
          /m\.mjs, while loading, never answered/,
        ],
        ["throws from a timer", THROWS_LATE, /threw: too late \(m\.mjs:2\)/],
      ],
      3,
    ),
  )("that %s fails a sweep with the cause", async (_, source, cause) => {
    const { code, stderr } = await mechsim(LINES.sweep, { cwd: withModule(source) });
    expect(stderr).toMatch(cause);
    expect(code).toBe(3);
  });

  test("that never settles is noticed beside an idle process", async () => {
    const mechanisms = [{ command: [process.execPath, "p.cjs"] }, { use: "./m.mjs" }];
    const cwd = folderFor("ttc", { "m.mjs": NEVER, "p.cjs": answering("") }, { mechanisms });
    const { code, stderr } = await mechsim(LINES.run, { cwd });
    expect([code, stderr]).toEqual([3, expect.stringContaining("never answered")]);
  });

  test.runIf(IS_THOROUGH)("that waits for work outside its thread is not taken for stuck", async () => {
    const cwd = withModule(`import { pbkdf2 } from "node:crypto";
      export default { run: ({ advice }) =>
        new Promise((done) => pbkdf2("a", "b", 50000, 32, "sha512", () => done({ outcome: advice }))) };`);
    expect((await mechsim(LINES.sweep, { cwd })).code).toBe(0);
  });

  test.each(thinned(COMMANDS))("cannot print into the JSON of %s", async (command) => {
    const cwd = withModule(`import { stdout } from "node:process";
      process.stdout.write("loading\\n");
      export default { run: ({ advice }) => new Promise((done) => stdout.write("chatter\\n", () => done({ outcome: advice }))) };`);
    const { code, stdout, stderr } = await mechsim(LINES[command], { cwd });
    expect(JSON.parse(stdout)).toBeTypeOf("object");
    expect([code, stderr]).toEqual([0, expect.stringContaining("chatter")]);
  });

  const LOOP = 'writeFileSync("pid", String(process.pid)); for (;;);';
  test.skipIf(isWindows).each(
    thinned(
      [
        ["audit", `export default { run() { ${LOOP} } };`],
        ["sweep", `export default { run() { ${LOOP} } };`],
        ["sweep", LOOP],
      ],
      3,
    ),
  )("that loops is stopped by Ctrl-C in %s (%#)", async (command, source) => {
    const cwd = withModule(`import { writeFileSync } from "node:fs"; ${source}`);
    const { child, ended } = start(LINES[command], { cwd });
    await pidIn(cwd);
    child.kill("SIGINT");
    const { code, signal } = await ended;
    expect([130, "SIGINT"]).toContain(code ?? signal);
  });
});

describe.skipIf(isWindows)("a busy program behind a wrapper", () => {
  const mechanism = { command: ["sh", "wrap.sh"], timeout: 60 };

  test.each(
    thinned(
      [
        ["run", "SIGQUIT", 130],
        ["sweep", "SIGTERM", 130],
        ["sweep", "SIGHUP", 130],
        ["audit", "SIGTERM", "SIGTERM"],
        ["stress", "SIGINT", "SIGINT"],
        ["solve", "SIGKILL", "SIGKILL"],
      ],
      3,
    ),
  )("ends when %s gets %s", async (command, sent, ending) => {
    const cwd = folderFor(mechanism, wrapped());
    const { child, ended } = start(LINES[command], { cwd });
    const pid = await pidIn(cwd);
    expect(isRunning(pid)).toBe(true);
    child.kill(sent);
    const { code, signal } = await ended;
    expect(code ?? signal).toBe(ending);
    await gone(pid);
  });

  test.runIf(IS_THOROUGH)("ends at its timeout, even in a process group of its own", async () => {
    const folder = scratch(wrapped(isOnPath("timeout") && isOnPath("pgrep") ? "timeout 60" : ""));
    await expect(solve(requestFor({ ...mechanism, timeout: 1.5 }), { folder })).rejects.toThrow("no answer within");
    await gone(readText(folder, "pid"));
  });

  test.skipIf(!hasRedis || !IS_THOROUGH)("ends with a worker, which outlives stuck and throwing plug-ins", async () => {
    const url = await startRedis();
    const worker = await startWorker(url, "--allow-plugins");
    const line = [...LINES.sweep, "--queue", url];
    const sweepIn = (cwd) => mechsim(line, { cwd });
    expect(await sweepIn(withModule(NEVER))).toMatchObject({
      code: 3,
      stderr: expect.stringContaining("never answered"),
    });

    // One plug-in throws while its thread is idle, and again during a cell of another sweep.
    const trigger = join(scratch(), "trigger");
    const leavesATimer = (when) => `import { existsSync } from "node:fs";
      export default { run({ advice }) {
        setInterval(() => { if (${when}) throw new Error("too late"); }, 100);
        return { outcome: advice };
      } };`;
    await sweepIn(withModule(leavesATimer("true")));
    await until(() => /replaced a thread: .*too late/.test(worker.output.stderr));
    expect((await sweepIn(withModule(leavesATimer(`existsSync(${JSON.stringify(trigger)})`)))).code).toBe(0);
    const innocent = withModule(`import { writeFileSync } from "node:fs";
      export default { run({ advice }) {
        writeFileSync(${JSON.stringify(trigger)}, "");
        return new Promise((done) => setTimeout(done, 120, { outcome: advice }));
      } };`);
    expect((await sweepIn(innocent)).code).toBe(0);

    const cwd = folderFor(mechanism, wrapped());
    start(line, { cwd });
    const pid = await pidIn(cwd);
    worker.child.kill("SIGTERM");
    expect((await worker.ended).code).toBe(130);
    await gone(pid);
  });
});

describe("at a normal end", () => {
  const saving = (ms) => ({ command: [process.execPath, "p.cjs", ms] });

  test.each(thinned(COMMANDS))("%s waits for a program to save its work", async (command) => {
    const cwd = folderFor(saving(200), { "p.cjs": SAVES });
    expect((await mechsim(LINES[command], { cwd })).code).toBe(0);
    expect(readText(cwd, "saved")).toBe("all");
  });

  test.skipIf(isWindows || !IS_THOROUGH)("the library waits too, and then ends a program that stays", async () => {
    const stays = 'setTimeout(() => fs.writeFileSync("pid", String(process.pid)), 200); setTimeout(() => {}, 60000);';
    const folder = scratch({ "p.cjs": answering(stays) });
    await solve(requestFor(saving(0)), { folder });
    expect(isRunning(readText(folder, "pid"))).toBe(false);
  });

  test("the advisor that saw imagined rounds saves nothing", async () => {
    const advisor = `const fs = require("node:fs");
      fs.writeFileSync("started-" + process.pid, "");
      require("node:readline").createInterface({ input: process.stdin })
        .on("line", () => console.log("[0, 1]"))
        .on("close", () => fs.writeFileSync("saved-" + process.pid, ""));`;
    const cwd = folderFor(
      "ttc",
      { "p.cjs": advisor },
      { advisor: { command: [process.execPath, "p.cjs"] }, bidders: [{ model: "far-sighted" }] },
    );
    expect((await mechsim(LINES.run, { cwd })).code).toBe(0);
    const count = (prefix) => readdirSync(cwd).filter((name) => name.startsWith(prefix)).length;
    expect([count("started"), count("saved")]).toEqual([2, 1]);
  });

  test.skipIf(!isOnPath("tmux") || !IS_THOROUGH)("quitting the dashboard waits for a slow save", async () => {
    const cwd = folderFor(saving(1500), { "p.cjs": SAVES }, { rounds: 100000 });
    const terminal = inTerminal(cwd, "run s.json --out o --no-report");
    await terminal.shows(/ [1-9][\d,]*\/100,?000/);
    terminal.press("q");
    await terminal.shows(/EXIT 0 icanon/);
    expect(readText(cwd, "saved")).toBe("all");
  });
});

test.skipIf(!isOnPath("tmux") || !IS_THOROUGH)("SIGQUIT interrupts the dashboard, which saves what ran", async () => {
  const cwd = withModule(
    `import { writeFileSync } from "node:fs";
    writeFileSync("pid", String(process.pid));
    export default { run: ({ advice }) => ({ outcome: advice }) };`,
    { rounds: 100000 },
  );
  const terminal = inTerminal(cwd, "run s.json --out o --no-report");
  await terminal.shows(/ [1-9][\d,]*\/100,?000/);
  process.kill(Number(await pidIn(cwd)), "SIGQUIT");
  await terminal.shows(/EXIT 130 icanon/);
  expect(terminal.isRestored()).toBe(true);
  expect(readJson(cwd, "o/summary.json").complete).toBe(false);
});

test.skipIf(isWindows)("told that it is on Windows, mechsim hands a .cmd file to the command interpreter", async () => {
  const cwd = scratch({
    "p.cmd": "",
    "main.mjs": `import { chmodSync } from "node:fs";
      chmodSync("interpreter", 0o755);
      Object.defineProperty(process, "platform", { value: "win32" });
      const { ProcessTree } = await import(${JSON.stringify(join(ROOT, "dist/src/plugins/process-tree.js"))});
      const tree = new ProcessTree(["./p.cmd"], { cwd: undefined, env: process.env });
      tree.root.stdout.pipe(process.stdout);
      await tree.close(10000);`,
    interpreter: '#!/bin/sh\necho "$@"\n',
  });
  const env = { ...process.env, comspec: join(cwd, "interpreter") };
  expect((await launch(process.execPath, ["main.mjs"], { cwd, env }).ended).stdout).toMatch(/\/c ".*p\.cmd"/);
});

test.runIf(isWindows)("a .cmd file can be a mechanism", async () => {
  const folder = scratch({ "p.cjs": answering(""), "p.cmd": `@"${process.execPath}" p.cjs\r\n` });
  expect((await solve(requestFor({ command: ["p.cmd"] }), { folder })).outcome).toEqual([0, 1]);
});
