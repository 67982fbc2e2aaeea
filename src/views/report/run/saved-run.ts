import type { Change } from "../../../core/schedule.js";
import { RoundReader } from "../../../results/round-reader.js";
import type { RunSummary } from "../../../results/summary.js";
import { History } from "../../series/history.js";

/** What each section of a run's report is made from. */
export interface SavedRun {
  readonly folder: string;
  readonly summary: RunSummary;
  readonly history: History;
  /** Those that came before the run's end. */
  readonly changes: readonly Change[];
  /** The lanes' names in charts. */
  readonly series: readonly string[];
}

const STRETCHES = 256;

/** Shared among the lanes, so that the page's size does not grow with the run. */
const DOTS = 2400;

/** A saved run's history, as finely as a report draws it. */
export class SavedHistory {
  private readonly reader: RoundReader;
  private readonly history: History;

  constructor(folder: string, summary: RunSummary) {
    const lanes = summary.mechanisms.length;
    this.reader = new RoundReader(folder);
    this.history = new History(
      lanes,
      summary,
      lanes > 20 ? STRETCHES / 4 : STRETCHES,
      Math.ceil(DOTS / Math.max(3, lanes)),
    );
  }

  async upTo(summary: RunSummary): Promise<History> {
    for await (const batch of this.reader.upTo(summary)) for (const rows of batch) this.history.add(rows);
    return this.history;
  }
}
