import { toJson } from "../../core/json.js";
import type { OutputFlags } from "../flags.js";
import { note, print } from "../output.js";

/** Prints a command's result, writes its report, and says where it all is. */
export async function finish(folder: string, flags: OutputFlags, json: object, text: () => string): Promise<void> {
  print(flags.json ? `${toJson(json)}\n` : text());
  if (flags.report) await (await import("../../views/report/report.js")).writeReport(folder);
  note(`Results are in ${folder}`);
}
