/** Finds each lane's worst round in a saved run, where a data file gave names. */
import type { RunSummary } from "../../results/summary.js";
import { type SavedRound, savedRounds } from "../rounds/saved-rounds.js";
import type { Snapshot } from "../rounds/snapshot.js";

export interface WorstRounds {
  /** For each of the first lanes, the earliest round with its highest ratio. */
  readonly snapshots: readonly Snapshot[];
  /** How many rounds were compared. */
  readonly rounds: number;
}

export async function readWorstRounds(folder: string, summary: RunSummary, lanes: number): Promise<WorstRounds> {
  const worst: SavedRound[] = [];
  let rounds = 0;
  for await (const saved of savedRounds(folder, summary)) {
    if (!saved.traced || (rounds === 0 && saved.traced.record().names === undefined)) break;
    for (const [lane, { ratio }] of saved.rows.slice(0, lanes).entries())
      if (rounds === 0 || ratio > worst[lane].rows[lane].ratio) worst[lane] = saved;
    rounds++;
  }
  return { snapshots: worst.flatMap(({ traced }) => traced?.snapshot() ?? []), rounds };
}
