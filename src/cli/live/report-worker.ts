/** Loads the chart library and reads the saved rounds while later ones are played, so that the report follows at once. */
import { on } from "node:events";
import { parentPort } from "node:worker_threads";
import { writeReport } from "../../views/report/report.js";
import { SavedHistory } from "../../views/report/saved-history.js";
import { type FromWorker, failureOf, type PlayedMessage, type SavedMessage } from "./protocol.js";

if (!parentPort) throw new Error("This module runs as a worker thread.");

try {
  let history: SavedHistory | undefined;
  for await (const [message] of on(parentPort, "message")) {
    const { kind, saved }: SavedMessage | PlayedMessage = message;
    if (saved) {
      history ??= new SavedHistory(saved.folder, saved.summary);
      await history.upTo(saved.summary);
      if (kind === "played") await writeReport(saved.folder, history);
    }
    if (kind === "played") parentPort.postMessage({ kind: "reported", folder: saved?.folder } satisfies FromWorker);
  }
} catch (error) {
  parentPort.postMessage(failureOf(error));
}
