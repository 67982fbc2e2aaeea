import { InputError } from "../../core/errors.js";
import { sequences } from "../../core/iterables.js";
import { checkMatrixSize, LIMITS } from "../../core/limits.js";
import { mechanismOf } from "../../core/mechanism.js";
import { z } from "../../core/params.js";
import { andThen, indices, listOf, maxOf, memoize, memoizeLatest } from "../../core/plain.js";
import { type Random, randomIndex } from "../../core/random.js";
import { quotient } from "../../core/ratio.js";
import { readEach, readIndex, readList, unexpected } from "../../core/read.js";
import type { Recommendation, Setting, SettingDefinition, Shape } from "../../core/setting.js";
import { minimizeMakespan } from "../../solvers/makespan/makespan.js";
import { nodeBudgetKey, numbered, withNoise } from "../common.js";
import { noLosses } from "../money-properties.js";
import { readTime, schedulingMoves, timesSpace } from "./moves.js";
import { type Allocation, loadOf, loadsOf, type Times } from "./times.js";

function readPredictedTime(raw: unknown): number {
  if (raw === 0) throw unexpected("a predicted time above 0", raw);
  return readTime(raw);
}

function checkTypes(types: readonly Times[]): void {
  for (let job = 0; job < types[0].length; job++) {
    let able = 0;
    for (let machine = 0; machine < types.length && able < 2; machine++) if (types[machine][job] < Infinity) able++;
    if (able < 2) {
      throw new InputError(
        `job ${job} can run on ${able === 0 ? "no machine" : "only one machine"}; it needs two, or its payment is unbounded`,
      );
    }
  }
}

const value = (times: Times, allocation: Allocation, machine: number): number => 0 - loadOf(times, allocation, machine);

const makespan = (types: readonly Times[], allocation: Allocation): number => maxOf(loadsOf(types, allocation));

function largestError(prediction: readonly Times[], types: readonly Times[]): number {
  let error = 1;
  for (let machine = 0; machine < types.length; machine++) {
    const times = types[machine];
    const predicted = prediction[machine];
    for (let job = 0; job < times.length; job++) {
      const factor = Math.abs(quotient(Math.max(times[job], predicted[job]), Math.min(times[job], predicted[job])));
      if (factor > error) error = factor;
    }
  }
  return error;
}

/** Up to this many cells an optimum takes microseconds, and is cheaper to find again than to keep. */
const FEW_CELLS = 40;

/** Each job goes to any machine that can run it. */
function randomAllocation(machines: number, jobs: number, random: Random, types?: readonly Times[]): Allocation {
  return listOf(jobs, (job) => {
    let machine = randomIndex(random, machines);
    const isRunnable = types?.some((times) => times[job] < Infinity);
    while (isRunnable && types?.[machine][job] === Infinity) machine = randomIndex(random, machines);
    return machine;
  });
}

function create({ agents, size: jobs, options }: Shape): Setting<Times, Allocation> {
  checkMatrixSize(agents, jobs);
  const space = timesSpace(jobs);
  const remember = agents * jobs <= FEW_CELLS ? memoizeLatest : memoize;
  const errorOf = memoizeLatest((prediction: readonly Times[]) =>
    memoizeLatest((types: readonly Times[]) => largestError(prediction, types)),
  );
  return {
    name: "scheduling",
    sense: "cost",
    agents,
    size: jobs,
    sizeKey: "jobs",
    nodeBudget: Number(options.nodeBudget),
    params: {},
    hasMoney: true,
    properties: [noLosses(value)],
    moves: schedulingMoves,
    typeSpace: () => space,
    checkTypes,
    readPredictedType: (raw) => readEach(readList(raw, "a time for each job", jobs), readPredictedTime),
    readOutcome: (raw) =>
      readEach(readList(raw, "a machine for each job", jobs), (machine) => readIndex(machine, "a machine", agents)),
    values: (types, allocation) => loadsOf(types, allocation).map((load) => 0 - load),
    value,
    score: makespan,
    optimum: remember((types) =>
      andThen(minimizeMakespan(types, Number(options.nodeBudget)), ({ machineOf, isProven, bound }) => {
        const score = makespan(types, machineOf);
        return { outcome: machineOf, score, bound: isProven ? score : Math.min(score, bound), exact: isProven };
      }),
    ),
    shareOf: (allocation, machine, names) =>
      numbered(
        "job",
        indices(jobs).filter((job) => allocation[job] === machine),
        names,
      ),
    predictionError: (types, { prediction }: Recommendation<Times>) => (prediction ? errorOf(prediction)(types) : null),
    allOutcomes: () => sequences(jobs, () => indices(agents)),
    randomOutcome: (random, near) => randomAllocation(agents, jobs, random, near),
    addNoise: (types, noise, random) =>
      types.map((times) => times.map((time) => (time === Infinity ? time : withNoise(time, noise, random)))),
  };
}

export const definition: SettingDefinition<Times, Allocation, "scheduling"> = {
  name: "scheduling",
  about: "Give jobs to machines, which are paid for their time. The score is the makespan.",
  options: z.strictObject({ nodeBudget: nodeBudgetKey }),
  agents: { least: 2, usual: 4 },
  size: { key: "jobs", usual: 8, most: LIMITS.matrixCells / 2, isRowLength: true },
  create,
};

export const schedulingMechanism = mechanismOf(definition);
