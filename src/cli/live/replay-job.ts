import { basename, join, resolve } from "node:path";
import { concat, from, type Observable, of } from "rxjs";
import { z } from "../../core/params.js";
import { readInstance } from "../../core/setting.js";
import type { Measures } from "../../engine/events.js";
import { readTrace, storedAs } from "../../results/reader.js";
import { RoundReader } from "../../results/round-reader.js";
import { findSetting } from "../../scenario/lookup.js";
import { readOptions } from "../../scenario/setting.js";
import { type RoundRecord, type Snapshot, snapshotOf } from "../../views/snapshot.js";
import { inBatches, type ShownRound } from "./batches.js";
import type { RunControls } from "./controls.js";
import type { FromWorker, ReplayJob } from "./protocol.js";

const TRACE_OUTLINE = z.object({
  round: z.int(),
  types: z.array(z.unknown()),
  lanes: z.array(z.object({ lies: z.array(z.unknown()) })),
});

function snapshotFromTrace({ folder, summary }: ReplayJob, line: unknown, rows: readonly Measures[]): Snapshot {
  const { context, bidders } = summary;
  const entry = findSetting(summary.setting);
  const record = storedAs<RoundRecord>(TRACE_OUTLINE, line, join(folder, "trace.jsonl"));
  const { options } = readOptions(entry, context);
  const { setting } = readInstance(entry.definition, options, { ...context, types: record.types });
  const lanes = record.lanes.map((lane, index) => ({ ...lane, measures: rows[index] }));
  return snapshotOf(setting, entry.views, bidders, { ...record, lanes });
}

async function* savedRounds(job: ReplayJob, { gate, signal }: RunControls): AsyncGenerator<ShownRound> {
  const trace = readTrace(job.folder);
  for await (const batch of new RoundReader(job.folder).upTo(job.summary)) {
    for (const rows of batch) {
      await gate(rows[0].round);
      if (signal.aborted) return;
      const line = await trace.next();
      yield { rows, snapshot: line.done ? undefined : () => snapshotFromTrace(job, line.value(), rows) };
    }
  }
}

/** Feeds a saved run to the dashboard. Nothing is simulated, and no plug-in is loaded. */
export function replayJob(job: ReplayJob, controls: RunControls): Observable<FromWorker> {
  const { setting, agents, context, rounds, mechanisms } = job.summary;
  const labels = mechanisms.map(({ label }) => label);
  const info = { name: basename(resolve(job.folder)), setting, agents, context, rounds, labels, isReplay: true };
  return concat(
    of<FromWorker>({ kind: "start", info }),
    from(savedRounds(job, controls)).pipe(inBatches(controls.waiting$)),
    of<FromWorker>({ kind: "played" }),
  );
}
