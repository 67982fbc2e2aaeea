// How time and memory grow: each at a usual size, and at ten times it.
import { SETTINGS } from "../dist/src/catalog.js";
import { decide } from "../dist/src/core/decide.js";
import { listOf } from "../dist/src/core/plain.js";
import { stream } from "../dist/src/core/random.js";
import { command, inMs, medianMs, printHeader, printRow } from "./measure.mjs";
import { SMALL_ROUNDS } from "./workloads.mjs";

/** Agents and the other size, with ten times the agents in the second pair. */
const SIZES = {
  "facility-location": [
    [10_000, 0],
    [100_000, 0],
  ],
  scheduling: [
    [10, 500],
    [100, 500],
  ],
  "house-allocation": [
    [100, 1000],
    [1000, 1000],
  ],
  "multi-unit": [
    [50, 1e12],
    [500, 1e12],
  ],
  combinatorial: [
    [5, 8],
    [50, 8],
  ],
};

/** The peers cover `optimal`. The lotteries and the core payments are out of reach at these sizes. */
const LEFT_OUT = ["optimal", "follow-advice", "random-dictator", "probabilistic-serial", "core-selecting"];

/** The mechanism alone, payments included, on a new instance each time. */
function timeMechanism(definition, mechanism, [agents, size]) {
  const setting = definition.create({ agents, size, options: definition.options.parse({}) });
  const [random, params] = [stream("scaling"), mechanism.params.parse({})];
  let [types, context] = [];
  const beforeEach = () => {
    types = listOf(agents, (agent) => setting.typeSpace(agent).draw(random));
    context = {
      setting,
      params,
      seed: 1,
      advice: setting.randomOutcome(random),
      prediction: mechanism.needsPrediction && setting.addNoise(types, 0.3, random),
    };
  };
  return medianMs(() => decide(mechanism, types, context), { beforeEach, warmupIterations: 10 });
}

export async function measureScaling() {
  printHeader("setting", "mechanism", "agents", "time", "with 10× the agents", "growth");
  for (const { definition, mechanisms } of SETTINGS) {
    const sizes = SIZES[definition.name];
    if (!sizes) continue;
    for (const mechanism of mechanisms.filter(({ name }) => !LEFT_OUT.includes(name))) {
      const [usual, tenfold] = [
        await timeMechanism(definition, mechanism, sizes[0]),
        await timeMechanism(definition, mechanism, sizes[1]),
      ];
      printRow(
        definition.name,
        mechanism.name,
        sizes[0][0].toLocaleString("en-US"),
        inMs(usual),
        inMs(tenfold),
        `${Number((tenfold / usual).toPrecision(2))}×`,
      );
    }
  }
}

export function measureMemory() {
  printHeader("run, with files and report", "peak memory", "at 10×");
  const row = (name, scenarioAt) =>
    printRow(name, ...[1, 10].map((factor) => `${Math.round(command("run", scenarioAt(factor)).megabytes)} MB`));
  row("100,000 rounds of 4 × 8", (factor) => ({ ...SMALL_ROUNDS, rounds: 100_000 * factor }));
  row("20 rounds of 20,000 points", (factor) => ({
    setting: "facility-location",
    rounds: 20,
    advisor: "noisy",
    instances: { agents: 20_000 * factor },
  }));
  row("20 rounds of 100 agents and 1,000 houses", (factor) => ({
    setting: "house-allocation",
    rounds: 20,
    advisor: "noisy",
    instances: { agents: 100 * factor, houses: 1000 },
  }));
}
