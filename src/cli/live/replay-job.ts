import { basename, join, resolve } from "node:path";
import { z } from "../../core/params.js";
import type { Fields } from "../../core/plain.js";
import { readInstance } from "../../core/setting.js";
import type { Measures } from "../../engine/events.js";
import { readTrace, storedAs } from "../../results/reader.js";
import { RoundReader } from "../../results/round-reader.js";
import { findSetting } from "../../scenario/lookup.js";
import { readOptions } from "../../scenario/resolve.js";
import { type RoundRecord, type Snapshot, snapshotOf } from "../../views/snapshot.js";
import type { Link } from "./link.js";
import type { ReplayJob } from "./protocol.js";

const TRACE_OUTLINE = z.object({
  round: z.int(),
  types: z.array(z.unknown()),
  lanes: z.array(z.object({ lies: z.array(z.unknown()) })),
});

/** Feeds a saved run to the dashboard. Nothing is simulated, and no plug-in is loaded. */
export async function replayJob({ folder, summary }: ReplayJob, link: Link): Promise<void> {
  const { setting, agents, context, rounds, mechanisms, bidders } = summary;
  const entry = findSetting(setting);
  const options: Fields = readOptions(entry, context).options;
  const snapshot = (line: unknown, rows: readonly Measures[]): Snapshot => {
    const record = storedAs<RoundRecord>(TRACE_OUTLINE, line, join(folder, "trace.jsonl"));
    const sized = readInstance(entry.definition, options, { ...context, types: record.types }).setting;
    return snapshotOf(sized, bidders, {
      ...record,
      lanes: record.lanes.map((lane, index) => ({ ...lane, measures: rows[index] })),
    });
  };

  const labels = mechanisms.map(({ label }) => label);
  link.send({
    kind: "start",
    info: { name: basename(resolve(folder)), setting, agents, context, rounds, labels, isReplay: true },
  });
  const trace = readTrace(folder);
  for await (const batch of new RoundReader(folder).upTo(summary)) {
    for (const rows of batch) {
      await link.gate(rows[0].round);
      if (link.signal.aborted) return;
      const line = await trace.next();
      link.addRound(rows, line.done ? undefined : () => snapshot(line.value(), rows));
    }
  }
  link.flush();
}
