import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { scenarioSchema } from "../../scripts/scenario-schema.mjs";
import { SETTINGS } from "../../src/catalog.ts";
import { loadScenario } from "../../src/index.ts";
import { bundledScenarios } from "../../src/scenario/load.ts";
import { starterScenario } from "../../src/views/text/starter-scenario.ts";
import { ROOT, readText } from "../support/helpers.js";

const shipped = readText(ROOT, "scenario.schema.json");
const isValid = new Ajv({ allowUnionTypes: true, code: { optimize: false } }).compile(JSON.parse(shipped));

test("the shipped schema is current", () => {
  expect(shipped === scenarioSchema(), "run: npm run regenerate -- schema").toBe(true);
});

test("it accepts the bundled scenarios, as written and with defaults filled in, and what init prints", async () => {
  for (const path of [...bundledScenarios().map(({ path }) => path), `${ROOT}/examples/plug-ins.yaml`]) {
    expect(isValid(parse(readText(path))), path).toBe(true);
    expect(isValid(await loadScenario(path)), path).toBe(true);
  }
  for (const entry of SETTINGS) expect(isValid(parse(starterScenario(entry, ""))), entry.definition.name).toBe(true);
});

test.each([
  { round: 5 },
  { objective: "egalitarian" },
  { instances: { agents: 4, units: 3 } },
  { advisor: { model: "noisy", noise: -1 } },
  { advisor: { model: "noisy", noise: { from: 0 } } },
  { bidders: [{ model: "best-respons" }] },
  { mechanisms: [{ use: "ttc" }] },
  { mechanisms: [{ use: "vcg", beta: 2 }] },
])("like the program, it refuses %j", async (keys) => {
  const scenario = { setting: "scheduling", ...keys };
  expect(isValid(scenario)).toBe(false);
  await expect(loadScenario(scenario)).rejects.toMatchObject({ name: "InputError" });
});
