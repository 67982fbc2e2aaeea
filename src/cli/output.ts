import { Socket } from "node:net";
import { toJson } from "../core/json.js";
import { escapeControls, printable } from "../core/text.js";
import { unfinishedCall } from "../plugins/pending-calls.js";
import { STDOUT, writeNow } from "../threads/write-now.js";
import { outOfMemoryMessage } from "./memory.js";

export const EXIT = { fine: 0, violation: 1, badInput: 2, failure: 3, interrupted: 130 } as const;

/** This stays the real standard output after `divertOutput`. */
const write = process.stdout.write.bind(process.stdout);

/** A pipe's or a terminal's stream keeps what it cannot write yet, so a slow reader does not hold the command up. */
const isStream = process.stdout instanceof Socket;

let output: "open" | "closed" | "failed" = "open";

/** The columns that a table may take. A file or a pipe has no limit. */
export const outputWidth = (): number => (process.stdout.isTTY && process.stdout.columns) || Infinity;

/** False once nothing more can be printed. */
export const isOutputOpen = (): boolean => output === "open";

/** A reader that has had enough, or a terminal that has hung up, is no failure. */
function endOutput(error: NodeJS.ErrnoException | null | undefined): void {
  if (!error || output !== "open") return;
  output = isStream && ["EPIPE", "ECONNRESET", "EIO"].includes(error.code ?? "") ? "closed" : "failed";
  if (output === "failed") note(`mechsim: could not write the output: ${error.message}`);
}

/** Prints a part of the result. If that fails, the command still saves its files, and then exits with a failure. */
export function print(text: string): void {
  if (output !== "open") return;
  try {
    if (isStream) write(escapeControls(text), endOutput);
    else writeNow(STDOUT, escapeControls(text));
  } catch (error) {
    endOutput(error instanceof Error ? error : new Error(String(error)));
  }
}

export const printJson = (value: unknown): void => print(`${toJson(value)}\n`);

/** Prints the result as text, or as JSON under --json. */
export function printResult(flags: { readonly json?: boolean }, json: unknown, text: () => string): void {
  if (flags.json) printJson(json);
  else print(text());
}

/** Exits once all that was printed has been written. */
export function exitWhenWritten(): void {
  const exit = (): void => void process.stderr.write("", () => process.exit());
  if (isStream) write("", exit);
  else exit();
}

/** A line for the user that is not part of the result. */
export function note(text: string): void {
  const clear = process.stderr.isTTY ? "\r\u001b[K" : "";
  process.stderr.write(`${clear}${text.split("\n").map(printable).join("\n")}\n`);
}

export const warn = (text: string): void => note(`warning: ${text}`);

/** Errors cross threads as plain data, so they are told apart by name. */
export const exitCodeOf = (error: unknown): number =>
  error instanceof Error && error.name === "InputError" ? EXIT.badInput : EXIT.failure;

export function reportFailure(error: unknown): number {
  const isError = error instanceof Error;
  const message = isError ? (process.env.MECHSIM_DEBUG && error.stack) || error.message : String(error);
  note(`mechsim: ${outOfMemoryMessage(error) ?? message}`);
  return exitCodeOf(error);
}

/** Lets a closed pipe end nothing but the printing, and keeps exit codes true. */
export function guardOutput(): void {
  process.stderr.on("error", () => undefined);
  process.stdout.on("error", endOutput);
  process.on("uncaughtException", (error) => process.exit(reportFailure(error)));
  process.on("exit", () => {
    if (output === "failed") process.exitCode = EXIT.failure;
    const fault = unfinishedCall();
    if (fault && process.exitCode !== EXIT.interrupted) process.exitCode = reportFailure(fault);
  });
}

/** Progress on stderr: one line rewritten on a terminal, and a line now and then in a log. */
export class Progress {
  private shownAt = performance.now();

  show(text: string): void {
    const { isTTY, columns } = process.stderr;
    if (performance.now() - this.shownAt < (isTTY ? 100 : 1000)) return;
    this.shownAt = performance.now();
    if (isTTY) process.stderr.write(`\r\u001b[K${printable(text).slice(0, Math.max(20, columns - 1))}`);
    else note(text);
  }

  /** Shows a count, and the time that the rest should take at the pace since `since`. */
  count(noun: string, done: number, total: number, since: { at: number; done: number }): void {
    const seconds = Math.ceil((((performance.now() - since.at) / 1000) * (total - done)) / (done - since.done));
    const left =
      seconds >= 5400
        ? `${(seconds / 3600).toFixed(1)} h`
        : seconds >= 90
          ? `${Math.round(seconds / 60)} min`
          : `${seconds} s`;
    this.show(`${done}/${total} ${noun}${Number.isFinite(seconds) ? `, about ${left} left` : ""}`);
  }

  restart(): void {
    this.shownAt = performance.now();
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\u001b[K");
  }
}
