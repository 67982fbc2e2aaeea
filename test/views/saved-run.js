import { filter, lastValueFrom, tap } from "rxjs";
import { playPlan } from "../../src/engine/simulation.ts";
import { RunWriter } from "../../src/results/run-writer.ts";
import { openScenario } from "../../src/scenario/load.ts";
import { prepare } from "../../src/scenario/prepare.ts";

/** Saves a run without the command line, which takes longer to start than a small run takes to play. */
export async function saveRun(file, out, options = {}) {
  const loaded = await openScenario(file);
  const plan = await prepare(loaded);
  const writer = new RunWriter(loaded, plan, { out, ...options });
  const rounds$ = playPlan(() => plan).pipe(filter(({ type }) => type === "round"));
  await lastValueFrom(rounds$.pipe(tap((round) => writer.add(round))));
  writer.save();
  writer.close();
}
