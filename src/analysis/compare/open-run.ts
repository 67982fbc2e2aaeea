import { asRunSummary, readSummary } from "../../results/reader.js";
import type { RunSummary } from "../../results/summary.js";

export interface OpenRun {
  readonly folder: string;
  readonly summary: RunSummary;
}

export const openRun = (folder: string): OpenRun => ({ folder, summary: asRunSummary(readSummary(folder), folder) });

export const labelsOf = ({ summary }: OpenRun): string[] => summary.mechanisms.map(({ label }) => label);
