import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { stream } from "../../src/core/random.ts";
import { cachedCsvNumber, parseCsvNumber } from "../../src/results/csv.ts";
import { RoundReader } from "../../src/results/round-reader.ts";
import { range, readJson, readText, scratch } from "../support/helpers.js";
import { saveRun } from "../views/saved-run.js";

test("every number reads back as itself, whatever the cache held before", () => {
  const random = stream("cells");
  const drawn = range(3000).map(() => (random() - 0.5) * 10 ** (60 * random() - 30));
  const numbers = [0, 1, 1024, null, Infinity, -Infinity, Number.MIN_VALUE, Number.MAX_VALUE, ...drawn];
  const twice = numbers.flatMap((number, at) => [number, number, numbers[at >> 1]]);
  expect(twice.map(cachedCsvNumber()).map(parseCsvNumber)).toEqual(twice);
});

test("rounds.csv spells out a label's control characters, and reads back with them spelt out or raw", async () => {
  const out = scratch();
  const label = "a\u001b[2Jb";
  await saveRun({ setting: "facility-line", rounds: 2, mechanisms: [{ use: "mean", label }] }, out);
  const written = readText(out, "rounds.csv");
  expect(written).toContain("a\\u001b[2Jb");
  for (const text of [written, written.replaceAll("\\u001b", "\u001b")]) {
    writeFileSync(join(out, "rounds.csv"), text);
    const rows = [];
    for await (const batch of new RoundReader(out).upTo(readJson(out, "summary.json"))) rows.push(...batch.flat());
    expect(rows.map(({ mechanism }) => mechanism)).toEqual([label, label]);
  }
});
