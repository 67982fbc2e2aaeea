import { join } from "node:path";
import { InputError, PluginError } from "../../core/errors.js";
import { toJson } from "../../core/json.js";
import { check, z } from "../../core/params.js";
import { indices } from "../../core/plain.js";
import { errorIn, readSource } from "../../data/text.js";
import { type CommandDestination, type Destination, writeAtomically } from "../../results/folder.js";
import { filesReadBy, identityOf } from "../../results/inputs.js";
import { saveSummary } from "../../results/search-writer.js";
import { type Cell, type Manifest, readCells, readManifest, SweepStore } from "../../results/sweep-store.js";
import { holdsInlinePlugin } from "../../scenario/inline.js";
import { type LoadOptions, openScenario, type ScenarioSource } from "../../scenario/load.js";
import { savedScenarioText } from "../../scenario/saved.js";
import type { InlineScenario } from "../../scenario/shape.js";
import { WORKERS } from "../../threads/workers.js";
import { type SweepSummary, summarizeSweep } from "./aggregate.js";
import type { CellAnswer } from "./cell.js";
import { cellsCsv } from "./cells-csv.js";
import { digestOf, digestsOf, portable } from "./fingerprint.js";
import { type Grid, type GridPoint, gridOf, placeOf, scenarioOf } from "./grid.js";

/** The options of `sweep`. */
export interface SweepOptions extends LoadOptions, Destination {
  /** Threads; by default one for each core. */
  readonly workers?: number | undefined;
  /** Does one of `count` equal shares. Indices may run from 0 or from 1: shard `count` is shard 0. */
  readonly shard?: { readonly index: number; readonly count: number } | undefined;
  /** A Redis address. Cells then go to `mechsim worker` processes instead of threads. */
  readonly queue?: string | undefined;
  /** Ends the sweep early, with the cells that have finished. */
  readonly signal?: AbortSignal | undefined;
  /** Called at the start and after each cell, with the counts for this call's share of the cells. */
  readonly progress?: ((done: number, total: number) => void) | undefined;
}

const KEYS = z.object({
  workers: WORKERS,
  shard: z
    .object({ index: z.int().min(0), count: z.int().min(1) })
    .refine(({ index, count }) => index <= count, "the index must be at most the count")
    .default({ index: 0, count: 1 }),
});

function manifestOf(grid: Grid, setting: string, isInline: boolean): Manifest {
  const { keys, points, replications, metric, scoresPayments } = grid;
  const digests = digestsOf(points);
  // A command names its script by a relative path, which `portable` leaves as it is.
  const printOf = ({ scenario, code }: GridPoint): string =>
    digestOf([toJson(portable(scenario, digests)), ...code.map((path) => digests.get(path))].join(""));
  const id = isInline ? "inline" : digestOf(toJson([keys, replications, points.map(printOf)]));
  const { rounds } = points[0].scenario;
  const values = points.map((point) => point.values);
  return { id, setting, keys, points: values, replications, rounds, metric, scoresPayments };
}

function cellFrom(grid: Grid, cell: number, answer: CellAnswer): Cell {
  if ("mechanisms" in answer) return { cell, seed: scenarioOf(grid, cell).seed, mechanisms: answer.mechanisms };
  const { point, replication } = placeOf(grid, cell);
  const place = `replication ${replication}${grid.keys.length > 0 ? ` at ${toJson(grid.points[point].values)}` : ""}`;
  const { name, message } = answer.failure;
  throw name === "InputError"
    ? new InputError(message, [], place)
    : new (name === "PluginError" ? PluginError : Error)(`${place}: ${message}`);
}

/** Writes the summary, and cells.csv once no cell is missing. Shards may share the folder, so it is read again first. */
function conclude(store: SweepStore): SweepSummary {
  const { manifest, cells, folder } = store;
  if (folder) readCells(folder, manifest, cells);
  const summary = summarizeSweep(manifest, cells);
  if (!folder) return summary;
  if (summary.complete) writeAtomically(join(folder, "cells.csv"), cellsCsv(manifest, cells));
  saveSummary(folder, summary);
  const known = cells.size;
  readCells(folder, manifest, cells);
  return cells.size > known ? conclude(store) : summary;
}

export interface Swept {
  readonly summary: SweepSummary;
  readonly folder: string | undefined;
}

export async function runSweep(
  source: ScenarioSource | InlineScenario,
  options: SweepOptions,
  keepsFiles: boolean,
): Promise<Swept> {
  const { workers, shard } = check(KEYS, options);
  const { progress, signal = new AbortController().signal } = options;
  const loaded = await openScenario(source, options);
  const grid = await gridOf(loaded);
  const { warn } = loaded;
  for (const key of grid.keys.filter((varied) => varied in (options.set ?? {})))
    warn(`${key} is varied by the sweep, so setting it has no effect; set sweep.vary.${key} instead`);
  const isInline = holdsInlinePlugin(loaded.scenario);
  const barred = isInline && (options.queue !== undefined ? "queue" : keepsFiles && "out");
  if (barred)
    throw new InputError(
      "the scenario holds a plug-in as an object, which can be neither saved nor sent to a worker; put it in a file and give its path, or leave this option out",
      [barred],
    );
  const manifest = manifestOf(grid, loaded.entry.definition.name, isInline);
  // These are loaded only now, so that importing the library stays quick.
  const { inPlace, onThreads } = await import("./executors.js");
  const { queue } = options;
  const local = isInline ? inPlace : onThreads(workers);
  const execute =
    queue === undefined ? local : (await import("./queue.js")).onQueue(queue, manifest.id, options.warn ?? warn);
  const store = new SweepStore(manifest, options, {
    name: loaded.name,
    scenarioYaml: isInline ? "" : savedScenarioText(loaded.name, loaded.scenario),
    inputs: [...filesReadBy(loaded, source), ...new Set(grid.points.flatMap(({ data, code }) => [...data, ...code]))],
  });

  // Dealt out point by point, so that no shard is left with all of a costly one.
  const share = indices(grid.cells).filter((cell) => {
    const { point, replication } = placeOf(grid, cell);
    return (point * grid.replications + replication) % shard.count === shard.index % shard.count;
  });
  const missing = share.filter((cell) => !store.cells.has(cell));
  let done = share.length - missing.length;
  const deliver = (cell: number, answer: CellAnswer): void => {
    for (const warning of answer.warnings ?? []) warn(warning);
    if (keepsFiles) store.save(cellFrom(grid, cell, answer));
    else store.cells.set(cell, cellFrom(grid, cell, answer));
    progress?.(++done, share.length);
  };
  try {
    progress?.(done, share.length);
    if (share.length === 0 && keepsFiles) store.open();
    if (missing.length > 0) await execute(grid, missing, deliver, signal);
    return { summary: conclude(store), folder: store.folder };
  } catch (error) {
    const summary = conclude(store);
    // Ctrl-C reaches a plug-in's process too, and its death is then no fault of its own.
    if (signal.aborted) return { summary, folder: store.folder };
    throw error;
  } finally {
    store.close();
  }
}

/**
 * Runs a scenario's grid of values and seeds. Given `out`, it saves each finished cell in that folder and resumes from
 * what is there. Otherwise it writes no file.
 *
 * @example
 * const { points } = await sweep(
 *   { setting: "facility-line", advisor: "noisy", sweep: { replications: 3, vary: { "advisor.noise": [0, 2] } } },
 *   { rounds: 20, workers: 1 },
 * );
 */
export async function sweep(
  scenario: ScenarioSource | InlineScenario,
  options: SweepOptions = {},
): Promise<SweepSummary> {
  return (await runSweep(scenario, options, options.out !== undefined)).summary;
}

/** Gathers the cells of shards that ran in folders of their own. */
export function mergeShards(folders: readonly string[], destination: CommandDestination): Swept {
  const manifest = readManifest(folders[0]);
  const cells = new Map<number, Cell>();
  for (const folder of folders) {
    if (readManifest(folder).id !== manifest.id)
      throw errorIn(folder, `this is another sweep than the one in ${folders[0]}`);
    readCells(folder, manifest, cells);
  }
  const isAShard = folders.some(
    (folder) => destination.out !== undefined && identityOf(folder) === identityOf(destination.out),
  );
  const scenarioYaml = readSource(join(folders[0], "scenario.yaml")).text;
  const force = destination.force && !isAShard;
  const store = new SweepStore(manifest, { ...destination, force }, { name: "merged", scenarioYaml, inputs: [] });
  try {
    const folder = store.open();
    for (const cell of cells.values()) if (!store.cells.has(cell.cell)) store.save(cell);
    return { summary: conclude(store), folder };
  } finally {
    store.close();
  }
}
