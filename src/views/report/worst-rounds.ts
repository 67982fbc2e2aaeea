/** Finds each lane's worst round in a saved run, where a data file gave names. */
import { join } from "node:path";
import { z } from "../../core/params.js";
import { readInstance } from "../../core/setting.js";
import { readTrace, storedAs } from "../../results/reader.js";
import { RoundReader, type RoundRow } from "../../results/round-reader.js";
import type { RunSummary } from "../../results/summary.js";
import { readOptions } from "../../scenario/setting.js";
import { builtInSetting } from "../setting-views.js";
import { type RoundRecord, type Snapshot, snapshotOf } from "../snapshot.js";

const OUTLINE = z.object({
  round: z.int(),
  types: z.array(z.unknown()),
  lanes: z.array(z.object({ lies: z.array(z.unknown()) })),
});

interface SavedRound {
  readonly rows: readonly RoundRow[];
  readonly record: () => RoundRecord;
}

/** The trace may end before the run does. */
async function* tracedRounds(folder: string, summary: RunSummary): AsyncGenerator<SavedRound> {
  const trace = readTrace(folder);
  try {
    for await (const batch of new RoundReader(folder).upTo(summary)) {
      for (const rows of batch) {
        const line = await trace.next();
        if (line.done) return;
        yield { rows, record: () => storedAs(OUTLINE, line.value(), join(folder, "trace.jsonl")) };
      }
    }
  } finally {
    await trace.return(undefined);
  }
}

function snapshotFrom({ setting: name, settingFile, context, bidders }: RunSummary, saved: SavedRound): Snapshot {
  const entry = settingFile === undefined ? builtInSetting(name) : undefined;
  const record = saved.record();
  const { setting } = entry
    ? readInstance(entry.definition, readOptions(entry, context).options, { ...context, types: record.types })
    : {};
  const lanes = record.lanes.map((lane, index) => ({ ...lane, measures: saved.rows[index] }));
  return snapshotOf(setting, entry?.views ?? {}, bidders, { ...record, lanes });
}

export interface WorstRounds {
  /** For each of the first lanes, the earliest round with its highest ratio. */
  readonly snapshots: readonly Snapshot[];
  /** How many rounds were compared. */
  readonly rounds: number;
}

export async function readWorstRounds(folder: string, summary: RunSummary, lanes: number): Promise<WorstRounds> {
  const worst: SavedRound[] = [];
  let rounds = 0;
  for await (const saved of tracedRounds(folder, summary)) {
    if (rounds === 0 && saved.record().names === undefined) break;
    for (const [lane, { ratio }] of saved.rows.slice(0, lanes).entries())
      if (rounds === 0 || ratio > worst[lane].rows[lane].ratio) worst[lane] = saved;
    rounds++;
  }
  return { snapshots: worst.map((saved) => snapshotFrom(summary, saved)), rounds };
}
