/** A sweep's folder: what sweep it is, and a file for each finished cell. */

import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../core/errors.js";
import { z } from "../core/params.js";
import type { Fields } from "../core/plain.js";
import { errorIn } from "../data/text.js";
import type { LaneSummary } from "../engine/events.js";
import { SWEEP_KEYS, type SweepMetric } from "../scenario/shape.js";
import { type CommandDestination, checkDestination, createFolder, type Writer, writeAtomically } from "./folder.js";
import { type FolderLock, inTurn, lockFolder } from "./lock.js";
import { readStored, storedAs } from "./reader.js";
import { writeStamped } from "./search-writer.js";

/** sweep.json: all that is needed to tell a sweep from another, and to sum up its cells without running anything. */
export interface Manifest {
  readonly id: string;
  readonly setting: string;
  readonly keys: readonly string[];
  readonly points: readonly Readonly<Fields>[];
  readonly replications: number;
  readonly rounds: number;
  /** As the scenario states it. No cell depends on it, so it is no part of the id. */
  readonly metric?: SweepMetric | undefined;
  readonly scoresPayments?: boolean | undefined;
}

export interface Cell {
  readonly cell: number;
  readonly seed: number;
  readonly mechanisms: readonly LaneSummary[];
}

const MANIFEST = z.object({
  id: z.string(),
  keys: z.array(z.string()),
  points: z.array(z.looseObject({})).min(1),
  replications: z.int().min(1),
  metric: SWEEP_KEYS.shape.metric,
});
const CELL = z.object({
  sweep: z.string(),
  cell: z.int(),
  seed: z.number(),
  mechanisms: z.array(z.object({ label: z.string(), claims: z.array(z.string()) })).min(1),
});

export function readManifest(folder: string): Manifest {
  const path = join(folder, "sweep.json");
  if (!existsSync(path)) throw errorIn(folder, "there is no sweep.json here, so it is not a sweep's folder");
  const stored = storedAs<Manifest>(MANIFEST, readStored(path), path);
  const { id, setting, keys, points, replications, rounds, metric, scoresPayments } = stored;
  return { id, setting, keys, points, replications, rounds, metric, scoresPayments };
}

/** Adds a folder's cells to `cells`. A damaged file counts as not done, as does an old one that lacks the metric. */
export function readCells(folder: string, { id, metric }: Manifest, cells: Map<number, Cell>): void {
  const within = join(folder, "cells");
  for (const name of existsSync(within) ? readdirSync(within) : []) {
    if (!/^\d+\.json$/.test(name) || cells.has(Number.parseInt(name, 10))) continue;
    const path = join(within, name);
    let stored: Cell & { sweep: string };
    try {
      stored = storedAs(CELL, readStored(path), path);
    } catch (error) {
      if (error instanceof InputError && !error.reason.includes("upgrade")) continue;
      throw error;
    }
    if (stored.sweep !== id) throw errorIn(path, "this cell belongs to another sweep; move it out of the folder");
    if (metric && !stored.mechanisms.every((lane) => metric in lane)) continue;
    cells.set(stored.cell, { cell: stored.cell, seed: stored.seed, mechanisms: stored.mechanisms });
  }
}

export class SweepStore {
  readonly cells = new Map<number, Cell>();
  /** Absent until there is something to save. */
  folder: string | undefined;

  private readonly lock: FolderLock | undefined;
  private readonly writer: Writer;
  private readonly describedAtFirst: number | undefined;

  /** Takes up the cells that `out` already holds, and refuses a folder that holds anything else. */
  constructor(
    readonly manifest: Manifest,
    private readonly destination: CommandDestination,
    private readonly origin: {
      readonly name: string;
      readonly scenarioYaml: string;
      readonly inputs: readonly string[];
    },
  ) {
    this.writer = { command: "sweep", inputs: origin.inputs };
    this.lock = destination.out === undefined ? undefined : lockFolder(destination.out, manifest.id);
    try {
      this.describedAtFirst = this.describedAt();
      this.inTurn(() => {
        this.folder = destination.force ? undefined : this.startedFolder();
        if (!this.folder) checkDestination(destination, this.writer);
      });
      if (this.folder) readCells(this.folder, manifest, this.cells);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Leaves the folder to other commands, unless this one has a report still to write. */
  close(): void {
    if (!this.destination.staysLocked) this.lock?.release();
  }

  save(cell: Cell): void {
    const name = `${String(cell.cell).padStart(6, "0")}.json`;
    writeStamped(join(this.open(), "cells", name), { sweep: this.manifest.id, ...cell });
    this.cells.set(cell.cell, cell);
  }

  open(): string {
    this.folder ??= this.inTurn(() => this.start());
    const { folder } = this;
    if (!existsSync(join(folder, "scenario.yaml")))
      writeAtomically(join(folder, "scenario.yaml"), this.origin.scenarioYaml);
    return folder;
  }

  private inTurn<V>(work: () => V): V {
    return this.destination.out === undefined ? work() : inTurn(this.destination.out, work);
  }

  /** Another shard may have started the folder since this one did, and even --force leaves a working shard its cells. */
  private start(): string {
    const started = !this.destination.force || this.isSharedWithShard() ? this.startedFolder() : undefined;
    if (started) return started;
    const folder = createFolder(this.destination, `${this.origin.name}-sweep`, this.writer);
    this.describeIn(folder);
    return folder;
  }

  /** When the destination's sweep.json was written. */
  private describedAt(): number | undefined {
    const { out } = this.destination;
    return out === undefined ? undefined : statSync(join(out, "sweep.json"), { throwIfNoEntry: false })?.mtimeMs;
  }

  /** Whether another shard of this sweep is at work there, or has come and gone since this one began. */
  private isSharedWithShard(): boolean {
    if (!this.lock?.isShared() && this.describedAt() === this.describedAtFirst) return false;
    try {
      return readManifest(this.destination.out ?? "").id === this.manifest.id;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  private describeIn(folder: string): void {
    writeStamped(join(folder, "sweep.json"), this.manifest);
    writeAtomically(join(folder, "scenario.yaml"), this.origin.scenarioYaml);
  }

  /** The destination, if this sweep has already been started there. */
  private startedFolder(): string | undefined {
    const { out } = this.destination;
    if (out === undefined || !existsSync(join(out, "sweep.json"))) return undefined;
    const stored = readManifest(out);
    if (stored.id !== this.manifest.id) {
      throw errorIn(
        out,
        "it holds a sweep of another scenario, or of other data or plug-in code; choose another --out, or replace it with --force",
      );
    }
    // The same cells are now ranked by another figure.
    if (stored.metric !== this.manifest.metric) this.describeIn(out);
    return out;
  }
}
