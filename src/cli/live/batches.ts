import { buffer, connect, filter, map, merge, type Observable, type OperatorFunction } from "rxjs";
import type { Change } from "../../core/schedule.js";
import type { Batch } from "../../views/dashboard/state.js";
import type { Snapshot } from "../../views/rounds/snapshot.js";
import type { ChartedRow } from "../../views/series/readings.js";
import { oncePer } from "./operators.js";

export const SEND_EVERY_MS = 40;

/** A quick run sends only its latest few rounds in detail. */
const SNAPSHOTS_PER_BATCH = 8;

export interface ShownRound {
  readonly rows: readonly ChartedRow[];
  readonly changes: readonly Change[];
  readonly snapshot: (() => Snapshot) | undefined;
}

const asBatch = (rounds: readonly ShownRound[]): Batch => ({
  kind: "rounds",
  rows: rounds.map(({ rows }) => rows),
  changes: rounds.flatMap(({ changes }) => changes),
  snapshots: rounds
    .flatMap(({ snapshot }) => snapshot ?? [])
    .slice(-SNAPSHOTS_PER_BATCH)
    .map((make) => make()),
});

/** Gathers rounds for the dashboard, and sends them about once a frame, or at once when the run has to wait. */
export const inBatches = (waiting$: Observable<void>): OperatorFunction<ShownRound, Batch> =>
  connect((rounds$) =>
    rounds$.pipe(
      buffer(merge(rounds$.pipe(oncePer(SEND_EVERY_MS)), waiting$)),
      filter(({ length }) => length > 0),
      map(asBatch),
    ),
  );
