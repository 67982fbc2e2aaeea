/** Requests whose answers come from a separate solver that enumerates. */
import { describe, expect, test } from "vitest";
import { SETTINGS } from "../src/catalog.ts";
import { InputError, solve } from "../src/index.ts";
import { expectClose, jsonLines, ROOT, readText } from "./support/helpers.js";

const casesIn = (name) => jsonLines(readText(ROOT, "test/fixtures/cases", `${name}.jsonl`));
const names = SETTINGS.map(({ definition }) => definition.name);

describe.each([...names, "core", "lotteries"])("%s", (setting) => {
  test.each(casesIn(setting))("$name", async ({ request, expected }) => {
    // A utility of 0 is a difference of larger numbers, so it is right to within their rounding.
    const floor = 1e-12 * (Number.isFinite(expected.optimum) ? expected.optimum : 1);
    expectClose(await solve(request), expected, 1e-7, floor);
  });
});

test.each(casesIn("refused").filter(({ request }) => names.includes(request.setting)))(
  "refuses: $name",
  async ({ request, mentions }) => {
    const error = await solve(request).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    for (const text of mentions) expect(error.message).toContain(text);
  },
);
