// Whatever it is given, a parser answers with a result that holds no NaN, or with our own error.
import fc from "fast-check";
import { expect, test } from "vitest";
import { SETTINGS } from "../../src/catalog.ts";
import { readInstance } from "../../src/core/instance.ts";
import { jsonEntries } from "../../src/data/documents.ts";
import { parseNumeral } from "../../src/data/numerals.ts";
import { decode } from "../../src/data/text.ts";
import { solve } from "../../src/index.ts";
import { openScenario } from "../../src/scenario/load.ts";
import { findSetting } from "../../src/scenario/lookup.ts";
import { parseYaml } from "../../src/scenario/yaml.ts";
import { starterScenario } from "../../src/views/text/starter-scenario.ts";
import { readAdvice, readAs, SAMPLES } from "../support/formats.js";
import { jsonLines, ROOT, readText, roundsOf } from "../support/helpers.js";

const RUNS = 4 * fc.readConfigureGlobal().numRuns;

const PIECES = [
  ..."\n\t ,;:.-#%\"'{}[]&*!|>\0\u001f\u008b0159e",
  "1e999",
  "99999999999",
  "NaN",
  "inf",
  "null",
  "__proto__",
  "sep=",
  "\r\n",
  "\ufeff",
  "−",
];

/** The text, with a few stretches cut out, repeated or replaced. */
const mutated = (text) =>
  fc
    .array(fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(12), fc.constantFrom("", undefined, ...PIECES)), {
      minLength: 1,
      maxLength: 4,
    })
    .map((edits) =>
      edits.reduce((whole, [place, length, piece], step) => {
        const at = place % (whole.length + 1);
        const end = at + (step % 2 ? length : length % 3);
        return whole.slice(0, at) + (piece ?? whole.slice(at, end).repeat(3)) + whole.slice(end);
      }, text),
    );

const ODD_VALUES = [
  null,
  undefined,
  true,
  "",
  "1",
  "inf",
  "adaptive",
  -1,
  0,
  0.5,
  3,
  1e12,
  1e300,
  5e-324,
  Infinity,
  Number.NaN,
  [],
  [[]],
  [null],
  {},
  { from: 1 },
  { steps: [0], every: 1 },
];

function placesIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) => [[key], ...placesIn(part).map((path) => [key, ...path])]);
}

/** The value, with one of its parts replaced. */
const altered = (value) =>
  fc
    .tuple(fc.noBias(fc.constantFrom(...placesIn(value))), fc.noBias(fc.constantFrom(...ODD_VALUES)))
    .map(([path, odd]) => {
      const copy = structuredClone(value);
      path.slice(0, -1).reduce((part, key) => part[key], copy)[path.at(-1)] = odd;
      return copy;
    });

const holdsNaN = (value) =>
  typeof value === "object" && value !== null ? Object.values(value).some(holdsNaN) : Number.isNaN(value);

async function survives(inputs, read, numRuns = RUNS) {
  const met = new Set();
  const property = fc.asyncProperty(inputs, async (input) => {
    let result;
    try {
      result = await read(input);
    } catch (error) {
      if (error.name !== "InputError") throw error;
      met.add("refused");
      return;
    }
    met.add("read");
    expect(holdsNaN(result)).toBe(false);
  });
  await fc.assert(property, { numRuns });
  expect([...met].sort()).toEqual(["read", "refused"]);
}

const sourceOf = (text) => decode("data", Buffer.from(text));

test.each(SAMPLES)("$name", ({ setting, text }) => {
  const { definition } = findSetting(setting);
  return survives(fc.tuple(mutated(text), fc.boolean()), ([changed, skipInvalid]) => {
    const { types, stated } = readAs(setting, changed, { skipInvalid });
    return readInstance(definition, definition.options.parse({}), { ...stated, types }).types;
  });
});

test.each([
  ["facility-location", "x,y\n0.5,1\n2,3\n"],
  ["scheduling", '{"round":0,"advice":[0,1]}\n{"round":1,"advice":[1,1],"prediction":[[1,2],[3,4]]}\n'],
  ["house-allocation", "round,ann,bo\n0,1,0\n1,,1\n"],
  ["multi-unit", "[1,1]\n[0,2]\n"],
  ["combinatorial", "0 1,-\n1,0\n"],
])("advice for %s", async (name, text) => {
  expect((await readAdvice(name, sourceOf(text))).recorded).toHaveLength(2);
  return survives(mutated(text), (changed) => readAdvice(name, sourceOf(changed)));
});

test("JSON Lines", () =>
  survives(mutated('{"a":[1,2.5,"inf"]}\n{"b":{"c":null}}\n'), (text) =>
    jsonEntries(sourceOf(text)).map(({ read }) => read()),
  ));

test("numerals", () =>
  fc.assert(
    fc.property(mutated("-1,234.5e3"), fc.constantFrom(".", ","), (text, mark) => {
      expect(parseNumeral(text, mark)).not.toBeNaN();
      if (!/\d/.test(text)) expect(parseNumeral(text, mark)).not.toBe(0);
    }),
    { numRuns: RUNS },
  ));

test("a scenario's text", () =>
  survives(
    mutated(readText(ROOT, "scenarios/how-much-trust.yaml").replace(/#.*\n/g, "")),
    async (text) => (await openScenario(parseYaml(sourceOf(text)).value ?? {})).scenario,
  ));

test.each(SETTINGS.map((entry) => [entry.definition.name, entry]))("a scenario of %s, played", (_, entry) => {
  const { sweep: _grid, ...scenario } = parseYaml(sourceOf(starterScenario(entry, ""))).value;
  return survives(
    altered({ ...scenario, bidders: [{ model: "shading", count: 1, factor: 2 }] }),
    (changed) => roundsOf(changed, { rounds: 2 }),
    RUNS / 2,
  );
});

test.each(SETTINGS.map(({ definition }) => definition.name))("a request of %s", (name) => {
  const requests = jsonLines(readText(ROOT, "test/fixtures/cases", `${name}.jsonl`)).map(({ request }) => request);
  return survives(
    fc.oneof(...requests.filter((request) => JSON.stringify(request).length < 600).map(altered)),
    (request) => solve(request),
  );
});
