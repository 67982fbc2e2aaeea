import { toJson } from "../../core/json.js";
import { ThreadPool } from "../../scenario/threads.js";
import type { OutputFlags } from "../flags.js";
import { note, print } from "../output.js";

type Reporter = ThreadPool<string, true>;

/** The chart library takes half a second to load, which another thread can spend while the command works. */
export function startReporter({ report }: OutputFlags): Reporter | undefined {
  const reporter = report ? new ThreadPool<string, true>("dist/src/cli/report-thread.js", 1) : undefined;
  void reporter?.start();
  return reporter;
}

/** Prints a command's result, writes its report, and says where it all is. */
export async function finish(
  folder: string,
  flags: OutputFlags,
  json: object,
  text: () => string,
  reporter?: Reporter,
): Promise<void> {
  print(flags.json ? `${toJson(json)}\n` : text());
  if (flags.report && !(await reporter?.run(folder)))
    await (await import("../../views/report/report.js")).writeReport(folder);
  note(`Results are in ${folder}`);
}
