import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import Papa from "papaparse";
import { filter, lastValueFrom, toArray } from "rxjs";
import { expect, onTestFinished } from "vitest";
import { simulate } from "../../src/index.ts";

export const ROOT = resolve(import.meta.dirname, "../..");

/** The quick suite must end within about three minutes. CI runs the thorough one. */
export const IS_THOROUGH = Boolean(process.env.TEST_SLOW);

/** All the cases in the thorough suite, and every `step`th in the quick one. */
export const thinned = (cases, step = 2) => cases.filter((_, at) => IS_THOROUGH || at % step === 0);

export const MAIN = join(ROOT, "dist/src/cli/main.js");

/** A folder that holds `files` and lasts for one test. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "mechsim-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  }
  return folder;
}

/** Starts a program. `ended` gives its exit code and all that it printed. */
export function launch(command, args, { input = "", ...options } = {}) {
  const child = spawn(command, args, options);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (chunk) => {
      output[name] += chunk;
    });
  }
  child.stdin.on("error", () => undefined).end(input);
  onTestFinished(() => child.kill("SIGKILL"));
  return {
    child,
    output,
    ended: new Promise((done) => child.on("close", (code, signal) => done({ code, signal, ...output }))),
  };
}

export const start = (args, options) => launch(process.execPath, [MAIN, ...args], options);

export const mechsim = (args, options) => start(args, options).ended;

export async function until(condition, what = "the condition", seconds = 30) {
  for (const end = Date.now() + seconds * 1000; Date.now() < end; await new Promise((done) => setTimeout(done, 25))) {
    const result = await condition();
    if (result) return result;
  }
  throw new Error(`timed out waiting for ${typeof what === "function" ? what() : what}`);
}

export const readText = (...path) => readFileSync(join(...path), "utf8");
export const readJson = (...path) => JSON.parse(readText(...path));
export const readCsv = (...path) => Papa.parse(readText(...path), { header: true, skipEmptyLines: true }).data;
export const jsonLines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

export const eventsOf = (scenario, type, options) =>
  lastValueFrom(
    simulate(scenario, options).pipe(
      filter((event) => !type || event.type === type),
      toArray(),
    ),
  );

export const roundsOf = (scenario, options) => eventsOf(scenario, "round", options);

export const summaryOf = async (scenario, options) => (await eventsOf(scenario, "end", options))[0].mechanisms;

/** A score and the optimum, with the one that cannot be the larger first. */
export const inOrderOfSize = (setting, score, optimum) =>
  ["facility-location", "facility-line", "scheduling", "two-facilities", "candidates"].includes(setting)
    ? [optimum, score]
    : [score, optimum];

export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const mean = (values) => total(values) / values.length;
export const range = (length) => [...Array(length).keys()];

/** Numbers to a relative tolerance, through lists and records. Only the keys of `expected` are compared. */
export function expectClose(actual, expected, tolerance = 1e-9, floor = 0, place = "value") {
  if (expected === "inf" || expected === "-inf")
    return expectClose(actual, expected === "inf" ? Infinity : -Infinity, 0, 0, place);
  if (Number.isFinite(expected)) {
    expect(typeof actual, place).toBe("number");
    const allowed = tolerance * Math.abs(expected) + floor;
    return expect(Math.abs(actual - expected), `${place}: ${actual} against ${expected}`).toBeLessThanOrEqual(allowed);
  }
  if (typeof expected !== "object" || expected === null) return expect(actual, place).toBe(expected);
  if (Array.isArray(expected)) expect(actual, place).toHaveLength(expected.length);
  for (const [key, part] of Object.entries(expected))
    expectClose(actual[key], part, tolerance, floor, `${place}.${key}`);
}

/** Every list whose i-th entry is one of `choices[i]`. */
export function product(choices) {
  return choices.reduce((lists, options) => lists.flatMap((list) => options.map((option) => [...list, option])), [[]]);
}
