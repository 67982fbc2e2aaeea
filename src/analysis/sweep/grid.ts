/** A sweep's cells: each point of the grid, times each replication. */

import { dirname, isAbsolute, relative } from "node:path";
import { InputError, type Path } from "../../core/errors.js";
import { cartesian } from "../../core/iterables.js";
import { LIMITS } from "../../core/limits.js";
import { check } from "../../core/params.js";
import { type Fields, isSame } from "../../core/plain.js";
import { seedFor } from "../../core/random.js";
import { withCommas } from "../../core/text.js";
import { closePlan, type Plan } from "../../engine/plan.js";
import { inputsOf } from "../../results/inputs.js";
import { METRICS } from "../../results/metrics.js";
import { type Loaded, openScenario } from "../../scenario/load.js";
import { applyOverrides, dotted } from "../../scenario/overrides.js";
import { prepare } from "../../scenario/prepare.js";
import { type Scenario, SWEEP_KEYS, type SweepMetric } from "../../scenario/shape.js";

export interface GridPoint {
  readonly values: Readonly<Fields>;
  readonly scenario: Scenario;
  /** The data files and the files of code that it reads. */
  readonly data: readonly string[];
  readonly code: readonly string[];
}

export interface Grid {
  readonly keys: readonly string[];
  readonly points: readonly GridPoint[];
  readonly replications: number;
  readonly cells: number;
  readonly metric: SweepMetric | undefined;
  /** Whether the score depends on the payments at some point. */
  readonly scoresPayments: boolean;
}

/** Cells go replication by replication, so that the early ones sample the whole grid. */
export const placeOf = ({ points }: Pick<Grid, "points">, cell: number): { point: number; replication: number } => ({
  point: cell % points.length,
  replication: Math.floor(cell / points.length),
});

/** A replication has one seed across the grid, which pairs the comparisons. Hashing keeps two sweeps' seeds apart. */
export function scenarioOf(grid: Grid, cell: number): Scenario {
  const { point, replication } = placeOf(grid, cell);
  const { scenario } = grid.points[point];
  return { ...scenario, seed: seedFor(scenario.seed, "replication", replication) % 2 ** 48 };
}

/** Varied paths are absolute by now. They are shown from the folder that they share, so results do not depend on where it is. */
function pathShortener(vary: Readonly<Record<string, readonly unknown[]>>): (value: unknown) => unknown {
  const isPath = (value: unknown): value is string => typeof value === "string" && isAbsolute(value);
  const paths = Object.values(vary).flat().filter(isPath);
  let shared = dirname(paths[0] ?? "");
  while (shared !== dirname(shared) && paths.some((path) => relative(shared, path).startsWith("..")))
    shared = dirname(shared);
  return (value) => (isPath(value) ? relative(shared, value) : value);
}

/** A label that does not state the value of any of these keys. */
const withoutValues = (label: string, keys: readonly unknown[]): string =>
  label
    .split(" ")
    .map((word) => (keys.includes(word.split("=")[0]) && word.includes("=") ? `${word.split("=")[0]}=varied` : word))
    .join(" ");

/** The label that a lane or an advisor keeps across the grid. It gets a number if an earlier one would have the same. */
function pinnedLabel(all: readonly { label: string }[], index: number, keys: readonly unknown[]): string {
  const labels = all.map(({ label }) => withoutValues(label, keys));
  return labels.indexOf(labels[index]) < index ? `${labels[index]} #${index}` : labels[index];
}

/** The varied keys of one entry of a scenario's list. */
const variedKeys = (paths: Iterable<Path>, list: "advisors" | "mechanisms", index: number): unknown[] =>
  [...paths].filter(([section, at]) => section === list && at === index).map((path) => path[2]);

function pinnedAdvisors(
  { scenario, advisors, listsAdvisors }: Loaded,
  varied: Fields,
): Pick<Scenario, "advisor" | "advisors"> {
  if (!listsAdvisors) return { advisor: scenario.advisor };
  const { paths } = applyOverrides({ ...scenario }, varied);
  const pinned = advisors.map(({ written, model }, index) => {
    const keys = variedKeys(paths.values(), "advisors", index);
    if (keys.includes("model") || "label" in model.params.shape) return written;
    return { ...written, label: pinnedLabel(advisors, index, keys) };
  });
  return { advisor: pinned[0], advisors: pinned };
}

function pinnedLanes({ scenario, lanes }: Loaded, varied: Fields, shown: Fields): Fields[] {
  const { paths } = applyOverrides({ ...scenario }, varied);
  return scenario.mechanisms.map((written, index) => {
    const switched = [...paths].find(([, path]) => isSame(path, ["mechanisms", index, "use"]))?.[0];
    if (switched) return shown[switched] === varied[switched] ? written : { label: shown[switched], ...written };
    return { ...written, label: pinnedLabel(lanes, index, variedKeys(paths.values(), "mechanisms", index)) };
  });
}

function whyNoLiquidRatio({ instances, episodes }: Plan): string | undefined {
  if (!instances.setting.sellsOneItem) return "is known only where each round sells one item; use liquidWelfare";
  return episodes?.isOptimumAffordable
    ? undefined
    : "is not known for episodes this large; use liquidWelfare, or lower budgets.every";
}

const FIXED_KEYS = /^(?:sweep|setting)\b/;

/** Up to this many points are made ready before any runs. Past it, each value still is, once. */
const ALL_CHECKED_UP_TO = 100;

export async function gridOf(loaded: Loaded): Promise<Grid> {
  const { sweep, description: _, ...base } = loaded.scenario;
  const { replications, vary, metric } = check(SWEEP_KEYS, sweep ?? {});
  const keys = Object.keys(vary);
  const cells = keys.reduce((count, key) => count * vary[key].length, replications);
  const refuse = (reason: string, key?: string): unknown =>
    loaded.locate(new InputError(reason, key ? ["sweep", "vary", key] : ["sweep"]));
  if (cells > LIMITS.sweepCells)
    throw refuse(
      `${withCommas(cells)} cells are past the limit of ${withCommas(LIMITS.sweepCells)}; use fewer values or replications`,
    );
  const unfit = keys.find(
    (key) =>
      FIXED_KEYS.test(key) ||
      vary[key].some((value, at) => at < 1000 && vary[key].findIndex((other) => isSame(other, value)) < at),
  );
  if (unfit) throw refuse(FIXED_KEYS.test(unfit) ? "this key cannot be varied" : "a value is listed twice", unfit);

  const combinations = Array.from(
    cartesian(Object.values(vary)),
    (values): Fields => Object.fromEntries(keys.map((key, at) => [key, values[at]])),
  );
  const points: GridPoint[] = [];
  let scoresPayments = false;
  const shorten = pathShortener(vary);
  for (const values of combinations) {
    const shown = Object.fromEntries(keys.map((key) => [key, shorten(values[key])]));
    let lacks: string | undefined;
    try {
      const own = await openScenario(
        { ...base, ...pinnedAdvisors(loaded, values), mechanisms: pinnedLanes(loaded, values, shown) },
        { set: values, warn: loaded.warn, note: loaded.note },
      );
      if (metric && METRICS[metric].isLiquid && !own.budgets)
        lacks = "needs `budgets`, which the scenario does not have";
      const departures = keys.filter((key) => values[key] !== vary[key][0]).length;
      if (departures <= 1 || (combinations.length <= ALL_CHECKED_UP_TO && own.instances.kind !== "file")) {
        const plan = await prepare(own);
        scoresPayments ||= plan.instances.setting.scoresPayments === true;
        if (metric === "liquidRatio") lacks ??= whyNoLiquidRatio(plan);
        await closePlan(plan);
      }
      points.push({ values: shown, scenario: own.scenario, ...inputsOf(own) });
    } catch (error) {
      if (!(error instanceof InputError) || (error.origin !== undefined && error.origin !== "--set")) throw error;
      const bare = new InputError(error.reason, error.path);
      const blamedKey = keys.find((key) => dotted(bare.message).startsWith(dotted(key)));
      throw keys.length > 0 ? refuse(`at ${JSON.stringify(values)}, ${bare.message}`, blamedKey) : loaded.locate(bare);
    }
    const place = keys.some((key) => key.startsWith("budgets")) ? `at ${JSON.stringify(values)}, ` : "";
    if (lacks) throw loaded.locate(new InputError(`${place}${metric} ${lacks}`, ["sweep", "metric"]));
  }
  return { keys, points, replications, cells, metric, scoresPayments };
}
