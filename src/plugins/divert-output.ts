import { Console } from "node:console";

/** Sends to stderr whatever this thread's code prints, so that a plug-in's logging stays out of the results. */
export function divertOutput(): void {
  globalThis.console = new Console(process.stderr);
  process.stdout.write = (...args: unknown[]): boolean => {
    Reflect.apply(process.stderr.write, process.stderr, args);
    // A writer that was told to wait would wait for a `drain` event of stdout, which never comes.
    return true;
  };
}
