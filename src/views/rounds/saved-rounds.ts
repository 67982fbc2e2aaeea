/** The rounds of a saved run, as a replay and a report show them. No plug-in is loaded. */

import { join } from "node:path";
import { readInstance } from "../../core/instance.js";
import { z } from "../../core/params.js";
import { readTrace, storedAs } from "../../results/reader.js";
import { RoundReader, type RoundRow } from "../../results/round-reader.js";
import type { RunSummary } from "../../results/summary.js";
import { readOptions } from "../../scenario/setting.js";
import { builtInSetting } from "./setting-views.js";
import { type RoundRecord, type Snapshot, snapshotOf } from "./snapshot.js";

const TRACE_OUTLINE = z.object({
  round: z.int(),
  types: z.array(z.unknown()),
  lanes: z.array(z.object({ lies: z.array(z.unknown()) })),
});

export interface SavedRound {
  readonly rows: readonly RoundRow[];
  /** Absent once the trace has ended, which it may do before the run. */
  readonly traced?: { record(): RoundRecord; snapshot(): Snapshot };
}

function snapshotFrom(summary: RunSummary, record: RoundRecord, rows: readonly RoundRow[]): Snapshot {
  const { settingFile, context: params, bidders, hidesOptimum = false } = summary;
  const entry = settingFile === undefined ? builtInSetting(summary.setting) : undefined;
  const { setting } = entry
    ? readInstance(entry.definition, readOptions(entry, params).options, { ...params, types: record.types })
    : {};
  const lanes = record.lanes.map((lane, index) => ({ ...lane, measures: rows[index] }));
  return snapshotOf(setting, entry?.views ?? { hidesOptimum }, bidders, { ...record, lanes });
}

export async function* savedRounds(folder: string, summary: RunSummary): AsyncGenerator<SavedRound> {
  const trace = readTrace(folder);
  try {
    for await (const batch of new RoundReader(folder).upTo(summary)) {
      for (const rows of batch) {
        const line = await trace.next();
        if (line.done) {
          yield { rows };
          continue;
        }
        const record = (): RoundRecord => storedAs(TRACE_OUTLINE, line.value(), join(folder, "trace.jsonl"));
        yield { rows, traced: { record, snapshot: () => snapshotFrom(summary, record(), rows) } };
      }
    }
  } finally {
    await trace.return(undefined);
  }
}
