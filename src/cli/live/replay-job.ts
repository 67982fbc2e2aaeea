import { basename, resolve } from "node:path";
import { concat, from, type Observable, of } from "rxjs";
import type { Change } from "../../core/schedule.js";
import { readScenarioFacts } from "../../results/saved-scenario.js";
import { settingParamsOf } from "../../results/summary.js";
import { savedRounds } from "../../views/rounds/saved-rounds.js";
import { SavedReadings } from "../../views/series/readings.js";
import { inBatches, type ShownRound } from "./batches.js";
import type { RunControls } from "./controls.js";
import type { FromWorker, ReplayJob } from "./protocol.js";

async function* shownRounds(
  { folder, summary }: ReplayJob,
  planned: readonly Change[],
  { gate, signal }: RunControls,
): AsyncGenerator<ShownRound> {
  const readings = new SavedReadings(folder, summary);
  for await (const { rows, traced } of savedRounds(folder, summary)) {
    await gate(rows[0].round);
    if (signal.aborted) return;
    yield {
      rows: readings.addTo([rows])[0],
      changes: planned.filter(({ round }) => round === rows[0].round),
      snapshot: traced?.snapshot,
    };
  }
}

/** Feeds a saved run to the dashboard. Nothing is simulated, and no plug-in is loaded. */
export function replayJob(job: ReplayJob, controls: RunControls): Observable<FromWorker> {
  const { setting, agents, sizeRanges, sense, scoresPayments, budgets, rounds, mechanisms } = job.summary;
  const { name = basename(resolve(job.folder)), changes } = readScenarioFacts(job.folder);
  const labels = mechanisms.map(({ label }) => label);
  const info = {
    name,
    setting,
    agents,
    sizeRanges,
    params: settingParamsOf(job.summary),
    sense,
    scoresPayments,
    budgets,
    leadsByLiquid: mechanisms[0].liquidRatio !== undefined,
    rounds,
    labels,
    isReplay: true,
  };
  return concat(
    of<FromWorker>({ kind: "start", info }),
    from(shownRounds(job, changes, controls)).pipe(inBatches(controls.waiting$)),
    of<FromWorker>({ kind: "played" }),
  );
}
