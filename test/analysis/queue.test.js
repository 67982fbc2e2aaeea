import { existsSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Queue } from "bullmq";
import { describe, expect, onTestFinished, test } from "vitest";
import runCell from "../../src/analysis/sweep/cell.ts";
import { gridOf } from "../../src/analysis/sweep/grid.ts";
import { jobMaker, taskFrom } from "../../src/analysis/sweep/job.ts";
import { connect, QUEUE_NAME, workerHint } from "../../src/analysis/sweep/redis.ts";
import { VERSION } from "../../src/core/package.ts";
import { loadScenario, sweep } from "../../src/index.ts";
import { openScenario } from "../../src/scenario/load.ts";
import { IS_THOROUGH, mechsim, readText, scratch, until } from "../support/helpers.js";
import { listen, startRedis, startWorker } from "../support/redis.js";
import { isOnPath } from "../support/terminal.js";

const hasRedis = isOnPath("redis-server");

async function openQueue(url) {
  const connection = await connect(url, false);
  onTestFinished(() => connection.disconnect());
  return { connection, queue: new Queue(QUEUE_NAME, { connection }) };
}

const SMALL = { setting: "facility-location", rounds: 1, sweep: { replications: 2 } };

test.each(["rediss", "REDISS", " Rediss"])("%j opens with a TLS handshake, not with the password", async (scheme) => {
  const chunks = [];
  const { server, url } = await listen((socket) =>
    socket.once("data", (chunk) => {
      chunks.push(chunk);
      socket.destroy();
    }),
  );
  onTestFinished(() => server.close());
  await expect(connect(url.replace("redis://", `${scheme}://:secret@`), false)).rejects.toThrow("cannot reach");
  const TLS_HANDSHAKE = 22;
  expect([chunks[0][0], chunks[0].includes("secret")]).toEqual([TLS_HANDSHAKE, false]);
});

test.each([
  ["redis://host:6379", "redis://host:6379"],
  ["REDISS://me:secret@host:6380/3", "rediss://host:6380/3"],
  ["redis://:secret@[::1]/12/", "redis://[::1]/12"],
  ["redis://host?db=2&password=secret", "redis://host/2"],
])("the hint for %s names %s", (url, shown) => {
  const hint = workerHint(url);
  expect(hint.split("--queue ")[1]).toBe(shown);
  expect([hint.includes("secret"), hint.includes("credentials")]).toEqual([false, url.includes("secret")]);
});

test.each([
  ...["/two", "/2x", "/-1", "/1.5", "/1/2", "?db=two"].map((end) => [`redis://:secret@host${end}`, /whole number/]),
  ...["secret%", "%secret", "secret%ff", "secret/", "1/secret", "1#secret", "1?secret"].map((password) => [
    `redis://me:${password}@host`,
    /write % as %25/,
  ]),
])("%s is refused with its cause and without its password", (url, cause) => {
  expect(() => workerHint(url)).toThrow(cause);
  expect(() => workerHint(url)).toThrow(/^--queue: (?!.*secret)/);
});

test.each(["C:\\Users\\me\\", "\\\\server\\share\\", "/home/me/"])(
  "a job whose data lay in %s runs here",
  async (folder) => {
    const cwd = scratch({ "p.csv": "0,0\n6,0\n3,0\n", "a.csv": "x,y\n3,4\n" });
    const advisor = { model: "replay", file: join(cwd, "a.csv") };
    const grid = await gridOf(await openScenario({ ...SMALL, instances: { file: join(cwd, "p.csv") }, advisor }));
    const job = jobMaker(grid)(0);
    const inJson = (text) => JSON.stringify(text).slice(1, -1);
    const foreign = {
      ...job,
      scenario: job.scenario.replaceAll(inJson(join(cwd, "/")), inJson(folder)),
      files: Object.fromEntries(Object.entries(job.files).map(([path, data]) => [folder + basename(path), data])),
    };
    const answer = await runCell(taskFrom(foreign, false));
    expect(answer).toHaveProperty("mechanisms");
    expect(answer).toEqual(await runCell(taskFrom(job, false)));
  },
);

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
  test.runIf(IS_THOROUGH)(
    "a killed worker's cell is redone once, and a cell that outlasts its lock keeps it",
    async () => {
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
    },
  );

  test("jobs carry their data, and a plain worker refuses code, local paths and other versions", async () => {
    const cwd = scratch({
      "p.csv": "0,0\n6,0\n3,0\n",
      "private.csv": "1,1\n",
      "m.mjs": "export default { run: ({ advice }) => ({ outcome: advice }) };",
    });
    const url = await startRedis();
    const { queue } = await openQueue(url);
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

  test("an escaped password and a database number are used, and a database that is not there is refused", async () => {
    const url = (await startRedis("--requirepass", "50%25", "--databases", "4")).replace("//", "//:50%2525@");
    const { connection } = await openQueue(`${url}/3`);
    expect(await connection.client("INFO")).toContain(" db=3 ");
    await expect(connect(`${url}/4`, false)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringContaining("has no database 4"),
    });
    await expect(connect(url.replace("%2525", "%25"), false)).rejects.toThrow(/WRONGPASS.*write % as %25/);
    await expect(connect(url.replace(":50%2525@", ""), false)).rejects.toThrow("it needs a password");
  });

  test.runIf(IS_THOROUGH)(
    "of the jobs that an earlier run left, results are used and failures are run again",
    async () => {
      const cwd = scratch({ "m.mjs": "export default { run: ({ advice }) => ({ outcome: advice }) };" });
      const scenario = { ...SMALL, mechanisms: [join(cwd, "m.mjs")], sweep: { replications: 3 } };
      const url = await startRedis();
      const { queue } = await openQueue(url);
      const stop = new AbortController();
      const first = sweep(scenario, { queue: url, signal: stop.signal });
      await until(async () => (await queue.getWaitingCount()) === 3);
      const [good, failed, refused] = await queue.getWaiting();
      stop.abort();
      await first;
      const leave = async (jobs, ...flags) => {
        const worker = await startWorker(url, ...flags);
        for (const { name, data, id } of jobs) await queue.add(name, data, { jobId: id });
        await until(async () =>
          (await Promise.all(jobs.map(({ id }) => queue.getJob(id)))).every((job) => job.finishedOn),
        );
        return worker;
      };
      const plain = await leave([failed, { ...refused, data: { ...refused.data, version: "0.0.0" } }]);
      plain.child.kill("SIGKILL");
      await plain.ended;
      const worker = await leave([good], "--allow-plugins");

      expect(await sweep(scenario, { queue: url })).toMatchObject({ complete: true, cells: 3 });
      expect(worker.output.stderr.match(/^started/gm)).toHaveLength(3);
      expect(await queue.getJobCountByTypes("completed", "failed", "waiting")).toBe(0);
    },
  );

  test("a running worker takes up an edited plug-in", async () => {
    const cwd = scratch();
    const url = await startRedis();
    await startWorker(url, "--allow-plugins");
    const scenario = { ...SMALL, instances: { types: [[0, 0]] }, mechanisms: [join(cwd, "m.mjs")] };
    for (const distance of [3, 4]) {
      writeFileSync(join(cwd, "m.mjs"), `export default { run: () => ({ outcome: [${distance}, 0] }) };`);
      expect((await sweep(scenario, { queue: url })).points[0].mechanisms[0].meanWelfare.mean).toBe(-distance);
    }
  });

  test.runIf(IS_THOROUGH)("a Redis that is full or refuses to write is not called lost", async () => {
    const url = await startRedis();
    const { connection, queue } = await openQueue(url);
    const swept = sweep(SMALL, { queue: url });
    await until(async () => (await queue.getWaitingCount()) === 2);
    await connection.config("SET", "maxmemory", "1");
    await expect(swept).rejects.toThrow(/^Redis at \S+ is full; .*maxmemory/);
    expect(await queue.getWaitingCount()).toBe(0);
    await expect(sweep(SMALL, { queue: url })).rejects.toThrow("is full");

    await connection.config("SET", "maxmemory", "0", "min-replicas-to-write", "1");
    await expect(sweep(SMALL, { queue: url })).rejects.toThrow(/refused a command .*NOREPLICAS/);
  });
});
