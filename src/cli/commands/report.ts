import { toJson } from "../../core/json.js";
import { asRunSummary, readSummary } from "../../results/reader.js";
import { writeReport } from "../../views/report/report.js";
import { SavedHistory } from "../../views/report/run/saved-run.js";
import { EXIT, print } from "../output.js";

export async function main(folder: string, flags: { json?: boolean; smooth?: number }): Promise<number> {
  const { smooth } = flags;
  const saved =
    smooth === undefined ? undefined : new SavedHistory(folder, asRunSummary(readSummary(folder), folder), smooth);
  const report = await writeReport(folder, saved);
  print(`${flags.json ? toJson({ report }) : report}\n`);
  return EXIT.fine;
}
