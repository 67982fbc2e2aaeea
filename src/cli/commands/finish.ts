import { toJson } from "../../core/json.js";
import type { OutputFlags } from "../flags.js";
import { note, print } from "../output.js";
import { type Reporter, reportOn } from "../reporter.js";

export { startReporter } from "../reporter.js";

/** Prints a command's result, writes its report, and says where it all is. */
export async function finish(
  folder: string,
  flags: OutputFlags,
  json: object,
  text: () => string,
  reporter?: Reporter,
): Promise<void> {
  print(flags.json ? `${toJson(json)}\n` : text());
  if (flags.report) await reportOn(folder, reporter);
  note(`Results are in ${folder}`);
}
