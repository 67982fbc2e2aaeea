/** What passes between the main thread and the worker that plays a run. Solvers block their thread; keys must not wait. */
import { asError } from "../../core/errors.js";
import type { Measures } from "../../engine/events.js";
import type { WriterOptions } from "../../results/run-writer.js";
import type { RunSummary } from "../../results/summary.js";
import type { RunInfo } from "../../views/dashboard/state.js";
import type { Snapshot } from "../../views/snapshot.js";
import type { ScenarioFlags } from "../flags.js";

export interface RunFlags extends ScenarioFlags, WriterOptions {
  readonly plain?: boolean;
  readonly ascii?: boolean;
}

export type Job = RunJob | ReplayJob;

export interface ReplayJob {
  readonly kind: "replay";
  readonly folder: string;
  readonly summary: RunSummary;
  readonly isWatched: true;
}

export interface RunJob {
  readonly kind: "run";
  readonly source: string;
  readonly flags: RunFlags;
  /** Whether a dashboard wants every round, and sets the pace. */
  readonly isWatched: boolean;
}

export interface Saved {
  readonly folder: string;
  readonly summary: RunSummary;
}

export interface ToReporter extends Saved {
  readonly isLast: boolean;
}

export type FromWorker =
  | { readonly kind: "start"; readonly info: RunInfo }
  | { readonly kind: "rounds"; readonly played: number; readonly rows: Measures[][]; readonly snapshots: Snapshot[] }
  | { readonly kind: "status" | "warning" | "note"; readonly text: string }
  | { readonly kind: "saved"; readonly saved: Saved }
  | { readonly kind: "closing"; readonly isDone: boolean }
  | { readonly kind: "played" | "reported" }
  | { readonly kind: "failed"; readonly name: string; readonly message: string; readonly stack: string | undefined };

export function failureOf(thrown: unknown): FromWorker {
  const { name, message, stack } = asError(thrown);
  return { kind: "failed", name, message, stack };
}

export type ToWorker = { readonly kind: "allow"; readonly rounds: number } | { readonly kind: "stop" };

/** Held by the worker while it saves, and by the main thread to end the worker between saves. */
export class SaveLock {
  constructor(readonly memory = new Int32Array(new SharedArrayBuffer(4))) {}

  tryTake(): boolean {
    return Atomics.compareExchange(this.memory, 0, 0, 1) === 0;
  }

  hold(work: () => void): void {
    if (!this.tryTake()) return;
    try {
      work();
    } finally {
      Atomics.store(this.memory, 0, 0);
    }
  }
}
