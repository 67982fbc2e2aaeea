// Calls the library of the build in a folder, and prints its answer. Usage: library.mjs FOLDER TASK
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { medianMs } from "./measure.mjs";
import { logNormalPoints, SMALL_ROUNDS } from "./workloads.mjs";

const [root, task] = process.argv.slice(2);
const { simulate, solve } = await import(pathToFileURL(join(root, "dist/src/index.js")));

async function rounds() {
  let mechanisms;
  await simulate({ ...SMALL_ROUNDS, rounds: 50_000 }).forEach((event) => {
    if (event.type === "end") ({ mechanisms } = event);
  });
  return { mechanisms };
}

/** The call alone is timed, since making its input takes far longer. */
async function points() {
  const types = logNormalPoints(500_000);
  const request = { setting: "facility-location", types, advice: [2, 2], mechanism: "median-with-advice" };
  let solution;
  const ms = await medianMs(async () => {
    solution = await solve(request);
  });
  return { ms, ratio: solution.ratio };
}

console.log(JSON.stringify(await { rounds, points }[task]()));
