import type { MessagePort } from "node:worker_threads";
import type { Measures } from "../../engine/events.js";
import type { Snapshot } from "../../views/snapshot.js";
import type { FromWorker, ToWorker } from "./protocol.js";

const SEND_EVERY_MS = 40;

/** A quick run sends only its latest few rounds in detail. */
const SNAPSHOTS_PER_BATCH = 8;

/** The worker's end of the line to the main thread: it batches rounds, and holds the run at the gate. */
export class Link {
  /** Called before rounds go to a dashboard. */
  beforeShowing: (() => void) | undefined;
  private readonly stopper = new AbortController();
  readonly signal: AbortSignal = this.stopper.signal;
  private allowed: number;
  private wake: (() => void) | undefined;
  private played = 0;
  private rows: Measures[][] = [];
  private snapshots: (() => Snapshot)[] = [];
  private sentAt = -Infinity;

  constructor(
    private readonly port: MessagePort,
    private readonly isWatched: boolean,
  ) {
    this.allowed = isWatched ? 1 : Infinity;
    port.on("message", (message: ToWorker) => {
      if (message.kind === "stop") this.stopper.abort();
      else this.allowed = message.rounds;
      this.wake?.();
    });
    // Left to itself the port would keep this thread alive behind a plug-in's promise that never settles.
    port.unref();
  }

  send(message: FromWorker): void {
    this.port.postMessage(message);
  }

  addRound(rows: Measures[], snapshot: (() => Snapshot) | undefined): void {
    this.played++;
    if (this.isWatched) {
      this.rows.push(rows);
      if (snapshot) this.snapshots = [...this.snapshots.slice(1 - SNAPSHOTS_PER_BATCH), snapshot];
    }
    if (performance.now() - this.sentAt > SEND_EVERY_MS) this.flush();
  }

  flush(): void {
    if (this.isWatched) this.beforeShowing?.();
    this.send({
      kind: "rounds",
      played: this.played,
      rows: this.rows,
      snapshots: this.snapshots.map((make) => make()),
    });
    this.rows = [];
    this.snapshots = [];
    this.sentAt = performance.now();
  }

  /** Resolves once the round may be played, or the run is to stop. */
  gate(round: number): Promise<void> | undefined {
    return round < this.allowed || this.signal.aborted ? undefined : this.wait(round);
  }

  private async wait(round: number): Promise<void> {
    this.flush();
    this.port.ref();
    while (round >= this.allowed && !this.signal.aborted) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    this.port.unref();
  }
}
