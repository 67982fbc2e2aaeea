import { InputError, messageOf, PluginError, quote, SettingError, suggest } from "../core/errors.js";
import { toJson } from "../core/json.js";
import type { Log } from "../core/log.js";
import { andThen, copyOf, isRecord, type MaybePromise } from "../core/plain.js";
import type { Warn } from "../core/warnings.js";
import { noteCall } from "./pending-calls.js";

const MOST_INPUT_CHARS = 1500;

export class PluginGuard {
  constructor(
    private readonly title: string,
    private readonly listener: Warn,
  ) {}

  warn(remark: string): void {
    this.listener(this.describe(remark));
  }

  /** An answer may hold keys of the plug-in's own, but a misspelt one would silently leave a default in force. */
  warnOfUnknownKeys(answer: unknown, known: readonly string[]): void {
    for (const key in isRecord(answer) ? answer : {})
      if (!known.includes(key)) this.warn(`returned the key ${quote(key)}, which is ignored. ${suggest(key, known)}`);
  }

  describe(fault: string, round?: number, input?: unknown): string {
    const text = input === undefined ? "" : toJson(input);
    const shown = text.length > MOST_INPUT_CHARS ? `${text.slice(0, MOST_INPUT_CHARS)}…` : text;
    return `${this.title}${round === undefined ? "" : `, in round ${round},`} ${fault}${shown && `\n  Its input: ${shown}`}`;
  }

  /** Calls the user's code, and makes a promise only if that does. `input` is made only if it has to be shown. */
  call(work: () => unknown, round?: number, input?: () => unknown): MaybePromise<unknown> {
    const end = noteCall((fault) => this.describe(fault, round, input?.()));
    const fail = (error: unknown): never => {
      end();
      throw error instanceof PluginError
        ? error
        : new PluginError(this.describe(threw(error), round, input?.()), { cause: error });
    };
    try {
      const answer = work();
      if (hasMethod(answer, "then")) return Promise.resolve(answer).catch(fail).finally(end);
      end();
      return answer;
    } catch (error) {
      return fail(error);
    }
  }

  /** Calls the user's code, and checks its answer. */
  ask<V>(work: () => unknown, read: (answer: unknown) => V, round: number, input: () => unknown): MaybePromise<V> {
    return andThen(this.call(work, round, input), (answer) => this.accept(answer, read, round, input));
  }

  /** Checks what the user's code returned, on a copy that it can no longer change. */
  accept<V>(answer: unknown, read: (answer: unknown) => V, round?: number, input?: () => unknown): V {
    try {
      return read(copyOf(answer));
    } catch (error) {
      throw this.refusal(answer, error, round, input);
    }
  }

  /** The error to raise for an answer that failed its check with `error`. */
  refusal(answer: unknown, error: unknown, round?: number, input?: () => unknown, Failure = PluginError): Error {
    if (error instanceof SettingError) return error;
    const fault = error instanceof InputError ? error.message : "it is not plain data";
    return new Failure(this.describe(`returned ${quote(answer, 200)}, which is refused: ${fault}`, round, input?.()));
  }
}

/** The error, with the line of the user's file that raised it. */
export function threw(error: unknown): string {
  const frames = error instanceof Error ? (error.stack ?? "").split("\n").filter((line) => /^\s+at /.test(line)) : [];
  const place = /([^\\/( ]+:\d+):\d+\)?$/.exec(
    frames.find((frame) => /[\\/]/.test(frame) && !frame.includes("node:")) ?? "",
  );
  return `threw: ${messageOf(error)}${place && !(error instanceof InputError) ? ` (${place[1]})` : ""}`;
}

/** Calls a method of a user's object. */
export function invoke(owner: unknown, method: string, ...args: unknown[]): unknown {
  const callee = isRecord(owner) ? owner[method] : undefined;
  return typeof callee === "function" ? callee.apply(owner, args) : undefined;
}

export const hasMethod = (owner: unknown, method: string): boolean =>
  isRecord(owner) && typeof owner[method] === "function";

/** The numbers under `log` in an answer. Anything else there is left out, with a warning. */
export function logIn(answer: unknown, guard: PluginGuard): Log | undefined {
  if (!isRecord(answer) || answer.log === undefined || answer.log === null) return undefined;
  const log: Record<string, number> = {};
  if (!isRecord(answer.log)) guard.warn("returned a `log` that is not names with numbers, so it is ignored");
  for (const [name, value] of isRecord(answer.log) ? Object.entries(answer.log) : []) {
    if (typeof value === "number" && !Number.isNaN(value)) log[name] = value;
    else if (value !== undefined && value !== null)
      guard.warn(`logged something under ${quote(name)} that is not a number, so it is left out`);
  }
  return log;
}
