import { expect, test } from "vitest";
import { SETTINGS } from "../dist/src/catalog.js";
import { PLAYTHROUGHS, playthrough } from "../scripts/playthroughs.mjs";
import { ROOT, readText } from "./support/helpers.js";

test.each(SETTINGS.map((entry) => [entry.definition.name, entry]))("%s plays as it did", async (name, entry) => {
  const remedy = "if the change is meant: npm run regenerate -- playthroughs";
  expect(await playthrough(entry), remedy).toBe(readText(ROOT, PLAYTHROUGHS, `${name}.txt`));
});
