/** Full runs of learners. */
import { simulate } from "../dist/src/index.js";
import { EQUILIBRIA, play } from "./equilibria.mjs";
import { printHeader, printRow } from "./measure.mjs";

const ROUNDS = 20_000;
const MOST_DISTANCE = 0.05;
const MOST_REVENUE_ERROR = 0.05;
const MOST_SECONDS = { "single-item": 15, combinatorial: 90 };

const span = (values, digits) => `${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)}`;

export async function measureLearners(seeds = 5) {
  printHeader("auction", "distance", "revenue ÷ theory", "regret", "CPU seconds", "runs near the theory");
  for (const auction of EQUILIBRIA) {
    const runs = [];
    for (let seed = 0; seed < seeds; seed++) {
      const before = process.cpuUsage();
      const { distance, revenue, regret } = await play(simulate, auction, ROUNDS, seed);
      const { user, system } = process.cpuUsage(before);
      runs.push({ distance, regret, share: revenue / (auction.revenue ?? revenue), seconds: (user + system) / 1e6 });
    }
    const near = runs.filter(
      ({ distance, share, seconds }) =>
        distance <= MOST_DISTANCE &&
        Math.abs(share - 1) <= MOST_REVENUE_ERROR &&
        seconds <= MOST_SECONDS[auction.scenario.setting],
    );
    const column = (key, digits) =>
      span(
        runs.map((run) => run[key]),
        digits,
      );
    const revenue = auction.revenue ? column("share", 3) : "";
    printRow(
      auction.name,
      column("distance", 3),
      revenue,
      column("regret", 4),
      column("seconds", 1),
      `${near.length} of ${runs.length}`,
    );
  }
}
