import { startThread, type Thread } from "../threads/thread.js";
import type { OutputFlags } from "./flags.js";
import type { FromWorker, ToReporter } from "./live/protocol.js";

export type Reporter = Thread<FromWorker>;

/** Starts the thread that will write the report, if one is wanted. */
export function startReporter({ report }: OutputFlags): Reporter | undefined {
  const reporter = report ? startThread<FromWorker>("dist/src/cli/report-worker.js") : undefined;
  // While it waits, it must not keep alive a program whose plug-in will never answer.
  reporter?.worker.unref();
  return reporter;
}

/** Writes a finished folder's report on that thread. If that fails it is done here, which raises the error. */
export async function reportOn(folder: string, reporter: Reporter | undefined): Promise<void> {
  reporter?.worker.ref();
  reporter?.worker.postMessage({ kind: "played", saved: { folder } } satisfies ToReporter);
  const answer = await reporter?.messages[Symbol.asyncIterator]()
    .next()
    .catch(() => undefined);
  if (answer?.value?.[0].kind !== "reported") await (await import("../views/report/report.js")).writeReport(folder);
}
