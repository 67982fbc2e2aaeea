/** The messages between a run's threads. A run has a thread of its own, because a solver blocks it and keys must not wait. */
import { asError } from "../../core/errors.js";
import type { WriterOptions } from "../../results/run-writer.js";
import type { RunSummary } from "../../results/summary.js";
import type { ThreadOptions } from "../../threads/workers.js";
import type { Batch, RunInfo } from "../../views/dashboard/state.js";
import type { ScenarioFlags } from "../flags.js";

export interface RunFlags extends ScenarioFlags, WriterOptions, ThreadOptions {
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

/** A line for stderr. */
export interface Notice {
  readonly kind: "warning" | "note";
  readonly text: string;
}

export type SavedMessage = { readonly kind: "saved"; readonly saved: Saved };

/** The last round has been played. `saved` is absent for a replay, and where no round ended. */
export type PlayedMessage = { readonly kind: "played"; readonly saved?: Saved | undefined };

/** The report's thread hears of each save, and of the end. Only a run has a summary to send. */
export interface ToReporter {
  readonly kind: "saved" | "played";
  readonly saved?: { readonly folder: string; readonly summary?: RunSummary } | undefined;
}

export type FromWorker =
  | { readonly kind: "output"; readonly text: string }
  | { readonly kind: "start"; readonly info: RunInfo }
  | { readonly kind: "progress"; readonly played: number }
  | { readonly kind: "status"; readonly text: string }
  | { readonly kind: "closing"; readonly isDone: boolean }
  | { readonly kind: "reported"; readonly folder: string | undefined }
  | { readonly kind: "failed"; readonly name: string; readonly message: string; readonly stack: string | undefined }
  | Batch
  | Notice
  | SavedMessage
  | PlayedMessage;

export function failureOf(thrown: unknown): FromWorker {
  const { name, message, stack } = asError(thrown);
  return { kind: "failed", name, message, stack };
}
