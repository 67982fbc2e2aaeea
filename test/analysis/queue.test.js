import { existsSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { Queue } from "bullmq";
import { describe, expect, onTestFinished, test } from "vitest";
import { connect, QUEUE_NAME } from "../../src/analysis/sweep/redis.ts";
import { loadScenario, sweep } from "../../src/index.ts";
import { VERSION } from "../../src/io/package.ts";
import { launch, mechsim, readText, scratch, start, until } from "../support/helpers.js";
import { isOnPath } from "../support/terminal.js";

const hasRedis = isOnPath("redis-server");

async function listen(onConnection) {
  const server = createServer(onConnection);
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  return { server, url: `redis://127.0.0.1:${server.address().port}` };
}

async function startRedis() {
  const { server, url } = await listen();
  await new Promise((done) => server.close(done));
  const { output } = launch("redis-server", [
    "--bind",
    "127.0.0.1",
    "--port",
    new URL(url).port,
    "--save",
    "",
    "--dir",
    scratch(),
  ]);
  await until(() => output.stdout.includes("Ready to accept"));
  return url;
}

async function startWorker(url, ...flags) {
  const worker = start(["worker", "--queue", url, "--workers", "1", ...flags], { cwd: scratch() });
  await until(() => worker.output.stderr.includes("ready"));
  return worker;
}

test("a Redis that hangs up is a prompt error that hides the password and leaves no folder", async () => {
  const { server, url } = await listen((socket) => socket.destroy());
  onTestFinished(() => server.close());
  const cwd = scratch();
  const { code, stderr } = await mechsim(
    ["sweep", "how-much-trust", "--queue", url.replace("//", "//:secret@"), "--out", "o"],
    { cwd },
  );
  expect([code, stderr.includes("secret"), existsSync(join(cwd, "o"))]).toEqual([3, false, false]);
  expect(stderr).toContain(`cannot reach Redis at ${new URL(url).host}`);
});

describe.skipIf(!hasRedis)(`on Redis${hasRedis ? "" : " (skipped: redis-server is not installed)"}`, () => {
  test("a killed worker's cell is redone once, and a cell that outlasts its lock keeps it", async () => {
    // While the file "slow" exists, a worker's first cell blocks its thread for longer than a lock lasts.
    const plugin = `import { existsSync } from "node:fs"; let isFirst = true;
      export default { run({ advice, params }) {
        if (isFirst && existsSync(params.slow)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 8000);
        isFirst = false;
        return { outcome: advice };
      } };`;
    const cwd = scratch({ "m.mjs": plugin, slow: "" });
    const scenario = {
      setting: "house-allocation",
      rounds: 5,
      advisor: "adversarial",
      mechanisms: [{ use: join(cwd, "m.mjs"), slow: join(cwd, "slow") }, "ttc"],
      sweep: { replications: 6 },
    };
    const url = await startRedis();
    const [victim, survivor] = await Promise.all([0, 1].map(() => startWorker(url, "--allow-plugins")));
    const swept = sweep(scenario, { queue: url, out: join(cwd, "queued") });
    await until(() => victim.output.stderr.includes("started"));
    victim.child.kill("SIGKILL");
    expect(await swept).toMatchObject({ complete: true, cells: 6 });
    expect(survivor.output.stderr.match(/^started/gm)).toHaveLength(6);
    expect(survivor.output.stderr).not.toMatch(/lock/i);

    rmSync(join(cwd, "slow"));
    await sweep(scenario, { out: join(cwd, "local"), workers: 1 });
    expect(readText(cwd, "queued/cells.csv")).toBe(readText(cwd, "local/cells.csv"));
    expect(readText(cwd, "queued/cells.csv")).toContain(",inf,");
  });

  test("jobs carry their data, and a plain worker refuses code, local paths and other versions", async () => {
    const cwd = scratch({
      "p.csv": "0,0\n6,0\n3,0\n",
      "private.csv": "1,1\n",
      "m.mjs": "export default { run: ({ advice }) => ({ outcome: advice }) };",
    });
    const url = await startRedis();
    const connection = await connect(url, false);
    onTestFinished(() => connection.disconnect());
    const queue = new Queue(QUEUE_NAME, { connection });
    const base = { setting: "facility-location", rounds: 1, sweep: { replications: 1 } };
    const swept = sweep({ ...base, instances: { file: join(cwd, "p.csv") } }, { queue: url });
    await until(async () => (await queue.getWaitingCount()) === 1);
    rmSync(join(cwd, "p.csv"));
    await startWorker(url);
    expect((await swept).points[0].mechanisms[0].meanWelfare.mean).toBe(-6);

    for (const mechanism of [join(cwd, "m.mjs"), { command: ["touch", join(cwd, "ran")] }]) {
      await expect(sweep({ ...base, mechanisms: [mechanism] }, { queue: url })).rejects.toThrow("--allow-plugins");
    }
    expect(existsSync(join(cwd, "ran"))).toBe(false);

    const outcomeOf = async (version, scenario) => {
      const { id } = await queue.add("cell", { version, scenario: JSON.stringify(scenario), files: {}, code: {} });
      return until(async () => ((job) => job.returnvalue ?? job.failedReason)(await queue.getJob(id)));
    };
    expect(await outcomeOf("0.0.0", await loadScenario(base))).toContain("refused a job of version 0.0.0");
    for (const part of [
      { instances: { file: join(cwd, "private.csv") } },
      { rounds: undefined, advisor: { model: "replay", file: join(cwd, "private.csv") } },
    ]) {
      expect(await outcomeOf(VERSION, { ...base, ...part })).toContain("reads no such path");
    }
  });
});
