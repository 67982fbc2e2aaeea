import { readRunSummary } from "../../results/reader.js";
import { writeReport } from "../../views/report/report.js";
import { SavedHistory } from "../../views/report/run/saved-run.js";
import { EXIT, printResult } from "../output.js";

export async function main(folder: string, flags: { json?: boolean; smooth?: number }): Promise<number> {
  const { smooth } = flags;
  const saved = smooth === undefined ? undefined : new SavedHistory(folder, readRunSummary(folder), smooth);
  const report = await writeReport(folder, saved);
  printResult(flags, { report }, () => `${report}\n`);
  return EXIT.fine;
}
