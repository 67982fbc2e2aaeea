import { expect, test } from "vitest";
import { jsonEntries } from "../../src/data/documents.ts";

function readable(text) {
  return jsonEntries({ name: "data", text }).map(({ read }) => {
    try {
      return read();
    } catch {
      return "bad";
    }
  });
}

test.each([
  ['{"a":1,\n{"a":2}\n{"a":3}', ["bad", { a: 2 }, { a: 3 }]],
  ['{\n{"a":2}', ["bad", { a: 2 }]],
  ['{"a":1},\n{"a":2}', ["bad", { a: 2 }]],
  ["{oops\n{oops", ["bad", "bad"]],
  ['{\n  "a": [\n    {"b":1}\n  ],\n}', ["bad"]],
  ['[\n{"a":1}\n{"a":2}\n]', ["bad"]],
  ['{\n"a": 1\n}', [{ a: 1 }]],
])("%j is read as %j", (text, values) => expect(readable(text)).toEqual(values));
