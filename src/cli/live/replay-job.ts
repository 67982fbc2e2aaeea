import { basename, join, resolve } from "node:path";
import { concat, from, type Observable, of } from "rxjs";
import { z } from "../../core/params.js";
import type { Change } from "../../core/schedule.js";
import { readInstance } from "../../core/setting.js";
import type { Measures } from "../../engine/events.js";
import { readTrace, storedAs } from "../../results/reader.js";
import { RoundReader } from "../../results/round-reader.js";
import { readScenarioFacts } from "../../results/saved-scenario.js";
import { fullContextOf } from "../../results/summary.js";
import { readOptions } from "../../scenario/setting.js";
import { builtInSetting } from "../../views/setting-views.js";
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
  const entry = summary.settingFile === undefined ? builtInSetting(summary.setting) : undefined;
  const record = storedAs<RoundRecord>(TRACE_OUTLINE, line, join(folder, "trace.jsonl"));
  const { setting } = entry
    ? readInstance(entry.definition, readOptions(entry, context).options, { ...context, types: record.types })
    : {};
  const lanes = record.lanes.map((lane, index) => ({ ...lane, measures: rows[index] }));
  return snapshotOf(setting, entry?.views ?? {}, bidders, { ...record, lanes });
}

async function* savedRounds(
  job: ReplayJob,
  planned: readonly Change[],
  { gate, signal }: RunControls,
): AsyncGenerator<ShownRound> {
  const trace = readTrace(job.folder);
  for await (const batch of new RoundReader(job.folder).upTo(job.summary)) {
    for (const rows of batch) {
      await gate(rows[0].round);
      if (signal.aborted) return;
      const line = await trace.next();
      const changes = planned.filter(({ round }) => round === rows[0].round);
      yield { rows, changes, snapshot: line.done ? undefined : () => snapshotFromTrace(job, line.value(), rows) };
    }
  }
}

/** Feeds a saved run to the dashboard. Nothing is simulated, and no plug-in is loaded. */
export function replayJob(job: ReplayJob, controls: RunControls): Observable<FromWorker> {
  const { setting, agents, sizeRanges, sense, scoresPayments, rounds, mechanisms } = job.summary;
  const { name = basename(resolve(job.folder)), changes } = readScenarioFacts(job.folder);
  const labels = mechanisms.map(({ label }) => label);
  const info = {
    name,
    setting,
    agents,
    sizeRanges,
    context: fullContextOf(job.summary),
    sense,
    scoresPayments,
    rounds,
    labels,
    isReplay: true,
  };
  return concat(
    of<FromWorker>({ kind: "start", info }),
    from(savedRounds(job, changes, controls)).pipe(inBatches(controls.waiting$)),
    of<FromWorker>({ kind: "played" }),
  );
}
