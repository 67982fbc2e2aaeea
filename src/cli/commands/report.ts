import { toJson } from "../../core/json.js";
import { writeReport } from "../../views/report/report.js";
import { EXIT, print } from "../output.js";

export async function main(folder: string, flags: { json?: boolean }): Promise<number> {
  const report = await writeReport(folder);
  print(`${flags.json ? toJson({ report }) : report}\n`);
  return EXIT.fine;
}
