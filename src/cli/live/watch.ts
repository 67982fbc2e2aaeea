/** The main thread's side of a run: it starts the worker, shows how it goes, and stops it when asked. */
import { Worker } from "node:worker_threads";
import { asError } from "../../core/errors.js";
import type { Dashboard, RunControl } from "../../views/dashboard/screen.js";
import { note, Progress, warn } from "../output.js";
import { onStopSignal } from "../signals.js";
import { type FromWorker, type Job, type Saved, SaveLock, type ToReporter, type ToWorker } from "./protocol.js";

export interface Ending {
  saved?: Saved;
  failure?: Error;
  wasInterrupted: boolean;
}

/** How long a slow round may take to end by itself once the user has asked to stop. */
const GRACE_MS = 600;

/** What plug-ins print is held back while the dashboard is up; this much of it is kept. */
const HELD_CHARS = 20_000;

export const hasTerminal = (): boolean =>
  Boolean(process.stdout.isTTY && process.stdin.isTTY) && process.env.TERM !== "dumb";

class Session implements RunControl {
  readonly ending: Ending = { wasInterrupted: false };
  readonly over: Promise<void>;
  dashboard: Dashboard | undefined;
  held = "";
  private finish: () => void = () => undefined;
  private readonly lock = new SaveLock();
  private readonly worker: Worker;
  private readonly reporter: Worker | undefined;
  private readonly progress = new Progress();
  private phase: "playing" | "reporting" | "done" = "playing";
  private isStopping = false;
  private isClosingPlugins = false;
  private killer: NodeJS.Timeout | undefined;
  private start = { at: 0, done: 0, rounds: 0 };

  constructor(
    job: Job,
    private readonly screen: Promise<typeof import("../../views/dashboard/screen.js")> | undefined,
    private readonly ascii: boolean,
  ) {
    this.over = new Promise((resolve) => {
      this.finish = resolve;
    });
    const workerData = { job, lock: this.lock.memory };
    this.worker = new Worker(new URL("./worker.js", import.meta.url), { workerData, stdout: true, stderr: true });
    for (const output of [this.worker.stdout, this.worker.stderr])
      output.on("data", (chunk) => this.pass(String(chunk)));
    // Messages are handled in order, also while the dashboard's code is still loading.
    let queue = Promise.resolve();
    const enqueue = (handle: () => void | Promise<void>): void => {
      queue = queue.then(handle).catch((error) => this.fail(error));
    };
    if (job.kind === "run" && job.flags.report)
      this.reporter = new Worker(new URL("./report-worker.js", import.meta.url));
    for (const thread of [this.worker, this.reporter]) {
      thread?.on("message", (message: FromWorker) => enqueue(() => this.receive(message)));
      thread?.on("error", (error) => enqueue(() => this.fail(error)));
    }
    this.worker.on("exit", (code) => enqueue(() => this.onExit(code)));
  }

  allow(rounds: number): void {
    this.send({ kind: "allow", rounds });
  }

  stop(reason: "quit" | "interrupt"): void {
    this.ending.wasInterrupted ||= reason === "interrupt";
    const isRepeat = this.isStopping;
    this.isStopping = true;
    if (this.phase === "done" || (isRepeat && this.lock.tryTake())) this.finish();
    this.send({ kind: "stop" });
    this.killer ??= setInterval(() => {
      // Quitting is a normal end, so processes get their time to save their work.
      if (this.isClosingPlugins && !this.ending.wasInterrupted) return;
      if (this.phase === "playing" && this.lock.tryTake()) this.abandonRound();
    }, GRACE_MS);
  }

  async close(): Promise<void> {
    clearInterval(this.killer);
    this.dashboard?.close();
    this.progress.clear();
    // A thread stuck in a solver may be slow to end, and nothing more is wanted from it.
    const ended = Promise.all([this.worker.terminate(), this.reporter?.terminate()]);
    await Promise.race([ended, new Promise((resolve) => setTimeout(resolve, GRACE_MS))]);
    process.stderr.write(this.held);
  }

  /** Waits a moment for word of a save that has just ended. */
  private abandonRound(): void {
    setTimeout(this.finish, 20);
  }

  private send(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  private pass(text: string): void {
    if (this.dashboard) this.held = (this.held + text).slice(-HELD_CHARS);
    else process.stderr.write(text);
  }

  private fail(error: unknown): void {
    this.ending.failure ??= asError(error);
    this.finish();
  }

  private onExit(code: number): void {
    if (this.phase !== "playing" || this.isStopping) return;
    this.fail(new Error(`the run's thread ended early, with code ${code}`));
  }

  private async receive(message: FromWorker): Promise<void> {
    switch (message.kind) {
      case "start": {
        this.start = { at: performance.now(), done: 0, rounds: message.info.rounds };
        this.progress.restart();
        const screen = await this.screen;
        if (screen) this.dashboard = new screen.Dashboard(message.info, this, screen.lookOf(process.env, this.ascii));
        return;
      }
      case "rounds":
        if (this.dashboard) return this.dashboard.add(message.rows, message.snapshots);
        return this.progress.count("rounds", message.played, this.start.rounds, this.start);
      case "status":
        return this.dashboard ? this.dashboard.say(message.text) : this.progress.show(message.text);
      case "closing":
        this.isClosingPlugins = !message.isDone;
        return;
      case "warning":
        return warn(message.text);
      case "note":
        return note(message.text);
      case "saved":
        this.ending.saved = message.saved;
        return this.reporter?.postMessage({ ...message.saved, isLast: false } satisfies ToReporter);
      case "played":
        this.phase = "reporting";
        if (!this.dashboard) note(`${this.ending.saved?.summary.rounds ?? 0}/${this.start.rounds} rounds played`);
        if (!this.reporter || !this.ending.saved) return this.receive({ kind: "reported" });
        this.reporter.postMessage({ ...this.ending.saved, isLast: true } satisfies ToReporter);
        return this.dashboard?.end("writing the report; q again skips it");
      case "reported":
        this.phase = "done";
        if (!this.dashboard || this.isStopping) return this.finish();
        return this.dashboard.end(this.ending.saved ? `saved in ${this.ending.saved.folder}` : "");
      case "failed":
        return this.fail(Object.assign(new Error(message.message), { name: message.name, stack: message.stack }));
    }
  }
}

export async function watch(job: Job, ascii: boolean): Promise<Ending> {
  const session = new Session(job, job.isWatched ? import("../../views/dashboard/screen.js") : undefined, ascii);
  // Without a handler of ours, blessed answers a signal by exiting with code 0.
  onStopSignal(() => session.stop("interrupt"));
  await session.over;
  await session.close();
  return session.ending;
}
