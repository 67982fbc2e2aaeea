/**
 * The thread that writes a report. While the command works, it loads the chart library, which takes half a second, and
 * reads the rounds that a run has saved.
 */
import { on } from "node:events";
import { setFlagsFromString } from "node:v8";
import { parentPort } from "node:worker_threads";
import { writeReport } from "../views/report/report.js";
import { SavedHistory } from "../views/report/run/saved-run.js";
import { type FromWorker, failureOf, type ToReporter } from "./live/protocol.js";

if (!parentPort) throw new Error("This module runs as a worker thread.");

try {
  let history: SavedHistory | undefined;
  for await (const [message] of on(parentPort, "message")) {
    const { kind, saved }: ToReporter = message;
    if (saved?.summary) {
      // V8 may take the rows that stream by for long-lived, which costs up to 200 MB. Reading a data file gains from
      // such guesses, so they are turned off only now.
      if (!history) setFlagsFromString("--no-allocation-site-pretenuring");
      history ??= new SavedHistory(saved.folder, saved.summary);
      await history.readUpTo(saved.summary);
    }
    if (kind === "saved") continue;
    if (saved) await writeReport(saved.folder, history);
    parentPort.postMessage({ kind: "reported", folder: saved?.folder } satisfies FromWorker);
  }
} catch (error) {
  parentPort.postMessage(failureOf(error));
}
