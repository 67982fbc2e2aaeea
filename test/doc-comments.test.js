import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../src/index.ts";
import { ROOT, readText } from "./support/helpers.js";

const MAIN_EXPORTS = [
  "solve",
  "simulate",
  "audit",
  "stress",
  "frontier",
  "sweep",
  "loadScenario",
  "defineSetting",
  "defineMechanism",
  "rangeAuction",
];

/** The doc comment that stands directly above the first declaration of `name`, if there is one. */
function commentOn(name, source) {
  const at = source.search(new RegExp(`^export (?:async )?(?:function|class|interface|type|const) ${name}\\b`, "m"));
  const before = source.slice(0, Math.max(0, at));
  return before.endsWith("*/\n") ? before.slice(before.lastIndexOf("/**")) : undefined;
}

const comments = new Map(
  [...readText(ROOT, "src/index.ts").matchAll(/export (?:type )?\{([^}]*)\} from "(.*)\.js"/g)].flatMap(
    ([, names, path]) => {
      const source = readText(join(ROOT, "src", `${path}.ts`));
      return [...names.matchAll(/(?:type )?(\w+)/g)].map(([, name]) => [name, commentOn(name, source)]);
    },
  ),
);

test("every export has a doc comment", () => {
  expect([...comments.keys()]).toEqual(expect.arrayContaining(Object.keys(library)));
  expect([...comments.keys()].filter((name) => !comments.get(name))).toEqual([]);
});

test("the main exports have an example", () => {
  expect(MAIN_EXPORTS.filter((name) => !comments.get(name)?.includes("@example"))).toEqual([]);
});
