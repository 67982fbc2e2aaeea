import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { entriesAsTheyCome } from "../../src/cli/json-stream.ts";
import { escapeControls } from "../../src/core/text.ts";
import { jsonEntries } from "../../src/data/documents.ts";
import { asText, decode } from "../../src/data/text.ts";
import { csvText } from "../../src/results/csv.ts";
import { launch, MAIN, mechsim, range, scratch, thinned } from "../support/helpers.js";
import { inTerminal, isOnPath } from "../support/terminal.js";

const REQUEST = JSON.stringify({ setting: "facility-line", types: [0, 2], mechanism: "mean" });
const SMALL = { setting: "facility-line", rounds: 2, instances: { agents: 2 }, sweep: { replications: 1 } };
const inShell = (line, cwd) => launch("sh", ["-c", line, process.execPath, MAIN], { cwd }).ended;

describe.skipIf(!existsSync("/dev/full"))("standard output", () => {
  test.each(thinned(["--version", "list", "solve r.json", "run s.json --no-report"]))(
    "on a full disk fails %s",
    async (line) => {
      const ended = await inShell(`"$0" "$1" ${line} >/dev/full`, scratch({ "r.json": REQUEST, "s.json": SMALL }));
      expect(ended).toMatchObject({ code: 3, stderr: expect.stringContaining("could not write the output") });
    },
  );

  test("that takes only a part of the last write fails too", async () => {
    expect((await inShell('ulimit -f 1; "$0" "$1" --help >out', scratch())).code).toBe(3);
  });

  test("that its reader closes ends an endless solve quietly", async () => {
    const { stdout, stderr } = await inShell(
      `yes '${REQUEST}' 2>/dev/null | { "$0" "$1" solve -; echo $? >&2; } | head -1`,
    );
    expect([JSON.parse(stdout).outcome, stderr]).toEqual([1, "0\n"]);
  });
});

test.each([["run"], ["sweep", "--workers", "1"]])(
  "%s shows all that a plug-in printed before it threw",
  async (...line) => {
    const cwd = scratch({
      "s.json": { ...SMALL, mechanisms: ["./m.js"] },
      "m.js": `export default { run() {
      for (let at = 0; at < 5000; at++) (at % 2 ? console.log : console.error)("line " + at + " ".repeat(50));
      throw new Error("the end");
    } };`,
    });
    const { code, stderr } = await mechsim([...line, "s.json", "--no-report"], { cwd });
    expect([code, stderr.match(/(?<=^line )\d+|the end/gm)]).toEqual([3, [...range(5000).map(String), "the end"]]);
  },
);

test.skipIf(!isOnPath("tmux"))("a plug-in's last words follow the dashboard, even if it ends its thread", async () => {
  const cwd = scratch({
    "s.json": { ...SMALL, mechanisms: ["./m.js"] },
    "m.js":
      'export default { run() { for (const word of ["one", "two", "three"]) console.log(word); process.exit(0); } };',
  });
  await inTerminal(cwd, "run s.json --no-report").shows(/one\ntwo\nthree\n[\s\S]*EXIT 3/);
});

test("solve - answers each line before the next is sent", async () => {
  const child = spawn(process.execPath, [MAIN, "solve", "-"]);
  onTestFinished(() => child.kill("SIGKILL"));
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  for (const [line, key] of [
    ["{oops", "error"],
    [REQUEST, "outcome"],
    ['{"setting":', "error"],
    [REQUEST, "outcome"],
  ]) {
    child.stdin.write(`${line}\n`);
    expect(JSON.parse((await answers.next()).value)).toHaveProperty(key);
  }
  child.stdin.end();
  expect((await once(child, "exit"))[0]).toBe(2);
});

test.each([
  '{"a":"é"}\r\n\r\n{"a":2}',
  '\ufeff{"a":1}\nnonsense\n{"a":\n{"a":Infinity}\n',
  '{"a":1\n{"a":2}\n',
  '\n{\n  "a": ["}",\n{"b":1}\n]\n}\n',
  '{"a":1\n,"b":2}',
  '[\n{"a":1},\n{"a":2}\n]',
  '[{"a":1},{"a":2}]',
  '{\n  "a": 1,\n  "b": oops\n}',
  '{\n  "a": 1,\n',
  "",
  gzipSync('{"a":1}\n{"a":2}\n'),
  Buffer.from('\ufeff{"a":1}\n{"a":2}\n', "utf16le"),
])("a stream, a byte at a time, is read as the file would be (%#)", async (content) => {
  const bytes = Buffer.from(content);
  const outcomeOf = ({ line, read }) => {
    try {
      return [line, read()];
    } catch (error) {
      return [line, error.origin];
    }
  };
  async function* trickle() {
    for (const byte of bytes) yield Uint8Array.of(byte);
  }
  const streamed = [];
  for await (const entry of entriesAsTheyCome("in", trickle())) streamed.push(outcomeOf(entry));
  expect(streamed).toEqual(jsonEntries(asText(decode("in", bytes))).map(outcomeOf));
});

test("a user's text cannot steer a terminal through list, JSON or CSV", async () => {
  const text = "a\u001b[2J\u009b\u0007\u202e\rb";
  const steers = /(?!\n)[\p{Cc}\u202e]/u;
  expect(csvText(text)).not.toMatch(steers);
  expect(JSON.parse(escapeControls(JSON.stringify(text)))).toBe(text);
  const cwd = scratch({
    "s.js": `const text = ${JSON.stringify(text)};
      export default { name: "s", about: text, sense: "welfare", type: { number: [0, 1] }, outcome: { integer: [0, 1] },
        value: () => 1, mechanisms: [{ name: text, about: text, params: { p: text }, run: () => ({ outcome: 0 }) }] };`,
  });
  const { code, stdout } = await mechsim(["list", "./s.js"], { cwd });
  expect([code, steers.test(stdout), stdout.includes("[2J")]).toEqual([0, false, true]);
});
