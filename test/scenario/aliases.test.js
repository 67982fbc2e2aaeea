import { expect, test } from "vitest";
import { parseYaml } from "../../src/scenario/yaml.ts";
import { range } from "../support/helpers.js";

const read = (text) => parseYaml({ name: "s.yaml", text }).value;
const copies = (count, value) => Array(count).fill(value);
const levels = (count, holding) =>
  ["a0: &a0 { x: 1 }", ...range(count).map((at) => `a${at + 1}: &a${at + 1} ${holding(`*a${at}`)}`)].join("\n");

test("an anchor may have exactly 100 aliases, however large it is and whatever others have", () => {
  const value = read(`a: &a [${range(2000)}]\nb: &b 7\nc: [${copies(100, "*a")}]\nd: [${copies(100, "*b")}]`);
  expect([value.c.length, value.c[99], value.d]).toEqual([100, range(2000), copies(100, 7)]);
});

test("aliases may be nested", () => {
  expect(read(levels(20, (alias) => `[${alias}]`)).a20.flat(20)).toEqual([{ x: 1 }]);
  expect(read(levels(20, (alias) => `{ <<: ${alias} }`)).a20).toEqual({ x: 1 });
  expect(read(levels(2, (alias) => `[${copies(10, alias)}]`)).a2).toEqual(copies(10, copies(10, { x: 1 })));
});

test.each([
  ["101 aliases", `a: &a 1\nb: [${copies(101, "*a")}]`, /line 2: &a has more than the limit of 100 aliases/],
  ["a flood of lists", levels(40, (alias) => `[${alias}, ${alias}]`), /line \d+: .*limit of 100,000 values/],
  ["a flood of merges", levels(40, (alias) => `{ <<: [${alias}, ${alias}] }`), /limit of 100,000 values/],
  ["a loop", "x: 1\na: &a { <<: *a }", /line 2: \*a stands inside &a/],
  ["an alias without an anchor", "a: *b", /Unresolved alias/],
])("%s is refused", (_, text, message) => {
  expect(() => read(text)).toThrow(message);
});
