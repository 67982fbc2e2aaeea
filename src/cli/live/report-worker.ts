/** Loads the chart library and reads the saved rounds while later ones are played, so that the report follows at once. */
import { on } from "node:events";
import { parentPort } from "node:worker_threads";
import { writeReport } from "../../views/report/report.js";
import { SavedHistory } from "../../views/report/saved-history.js";
import { failureOf, type ToReporter } from "./protocol.js";

if (!parentPort) throw new Error("This module runs as a worker thread.");

try {
  let saved: SavedHistory | undefined;
  for await (const [message] of on(parentPort, "message")) {
    const { folder, summary, isLast }: ToReporter = message;
    saved ??= new SavedHistory(folder, summary);
    await saved.upTo(summary);
    if (!isLast) continue;
    await writeReport(folder, saved);
    parentPort.postMessage({ kind: "reported" });
  }
} catch (error) {
  parentPort.postMessage(failureOf(error));
}
