/** Starts a program so that it can be ended with all that it has started, and so that none of it outlives this thread. */
import { type ChildProcess, type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { Socket } from "node:net";
import type { Writable } from "node:stream";
import crossSpawn from "cross-spawn";

const IS_WINDOWS = process.platform === "win32";

/** How long a program's helpers, such as a `tee` that logs for it, may hold its output open after it has exited. */
const DRAIN_MS = 250;

/**
 * The watchdog waits on a pipe from this thread, which closes however the thread or the program ends. A signal handler
 * would not do: it cannot run while a JavaScript plug-in loops, and it would keep Ctrl-C from ending that loop.
 * A line on the pipe says that the program has exited. Otherwise its descendants are found one by one, since some
 * wrappers start a process group of their own.
 */
const WATCHDOG = `
end() { kill -s STOP "$1"; for child in $(pgrep -P "$1"); do end "$child"; done; kill -s KILL "$1"; }
read -r _ || end "$1"
kill -s KILL -- "-$1"`;

const exitOf = (child: ChildProcess): Promise<unknown> =>
  new Promise((resolve) => child.once("exit", resolve).on("error", resolve));

/** An idle process must not keep the thread alive, or a promise that nothing will settle would go unnoticed. */
function unref(child: ChildProcess): void {
  child.unref();
  for (const pipe of child.stdio) if (pipe instanceof Socket) pipe.unref();
}

/** Waits for `event`, but no longer than `ms`. */
function waitAtMost(ms: number, event: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms);
    event.then(() => resolve(clearTimeout(timer)));
  });
}

/** Gives the function that ends the tree under `pid`. */
function watchTree(pid: number, input: Writable): (hasExited: boolean) => Promise<unknown> {
  if (IS_WINDOWS)
    return async (hasExited) =>
      hasExited || exitOf(spawn("taskkill", ["/pid", String(pid), "/t", "/f"], { stdio: "ignore", windowsHide: true }));
  const watchdog = spawn("/bin/sh", ["-c", WATCHDOG, "mechsim-watchdog", String(pid)], {
    detached: true,
    // It holds the program's input open, so that the program does not start to save its work just as it is killed.
    stdio: ["pipe", "ignore", "ignore", input],
  });
  const done = exitOf(watchdog);
  watchdog.stdin?.on("error", () => undefined);
  unref(watchdog);
  return (hasExited) => {
    watchdog.ref();
    watchdog.stdin?.end(hasExited ? "\n" : "");
    return done;
  };
}

function hasPipes(child: ChildProcess): child is ChildProcessWithoutNullStreams {
  return Boolean(child.stdin && child.stdout && child.stderr);
}

export class ProcessTree {
  readonly root: ChildProcessWithoutNullStreams;
  /** Resolves once the program has exited, or failed to start, and its output has been read. */
  readonly finished: Promise<void>;
  private readonly endTree: ReturnType<typeof watchTree> | undefined;
  private killed: Promise<void> | undefined;

  constructor([program, ...args]: readonly string[], options: { cwd: string | undefined; env: NodeJS.ProcessEnv }) {
    // cross-spawn can start a .cmd file on Windows. Elsewhere `detached` gives the program a process group of its own.
    const root = crossSpawn(program, args, { ...options, detached: !IS_WINDOWS });
    const exited = exitOf(root);
    if (!hasPipes(root)) throw new Error("too many files are open");
    this.root = root;
    this.endTree = root.pid === undefined ? undefined : watchTree(root.pid, root.stdin);
    const closed = new Promise((resolve) => root.once("close", resolve));
    this.finished = exited.then(() => waitAtMost(DRAIN_MS, closed));
    root.stdin.on("error", () => undefined);
    unref(root);
  }

  /** Closes the program's input, gives it `graceMs` to exit by itself, and ends whatever is left. */
  async close(graceMs: number): Promise<void> {
    this.root.stdin.end();
    await waitAtMost(graceMs, this.finished);
    await this.kill();
  }

  kill(): Promise<void> {
    this.killed ??= this.killOnce();
    return this.killed;
  }

  private async killOnce(): Promise<void> {
    const { root } = this;
    await this.endTree?.(root.exitCode !== null || root.signalCode !== null);
    // This matters only on a system that lacks the means to end a tree.
    if (root.pid !== undefined) root.kill("SIGKILL");
    await waitAtMost(DRAIN_MS, this.finished);
    for (const pipe of root.stdio) pipe?.destroy();
  }
}
