/** Loads a user's file, and stands between its code and ours. */
import { existsSync } from "node:fs";
import { InputError, messageOf, PluginError, quote, suggest } from "../core/errors.js";
import { toJson } from "../core/json.js";
import { check, z } from "../core/params.js";
import { copyOf, type Fields, isRecord } from "../core/plain.js";
import type { SettingName } from "../core/setting.js";
import type { Warn } from "../core/warnings.js";
import { importDefault } from "./import.js";
import { noteCall } from "./under-way.js";

export const isPluginPath = (name: string): boolean => /\.[cm]?[jt]s$/i.test(name);

const MOST_INPUT_CHARS = 1500;

/** Who to blame when a user's code fails. */
export class PluginGuard {
  constructor(
    private readonly title: string,
    private readonly listener: Warn,
  ) {}

  /** An answer may hold keys of the plug-in's own, but a misspelt one would silently leave a default in force. */
  warnOfUnknownKeys(answer: unknown, known: readonly string[]): void {
    for (const key in isRecord(answer) ? answer : {})
      if (!known.includes(key))
        this.listener(this.describe(`returned the key ${quote(key)}, which is ignored. ${suggest(key, known)}`));
  }

  describe(fault: string, round?: number, input?: unknown): string {
    const text = input === undefined ? "" : toJson(input);
    const shown = text.length > MOST_INPUT_CHARS ? `${text.slice(0, MOST_INPUT_CHARS)}…` : text;
    return `${this.title}${round === undefined ? "" : `, in round ${round},`} ${fault}${shown && `\n  Its input: ${shown}`}`;
  }

  /** Calls the user's code. `input` is made only if it has to be shown. */
  async call(work: () => unknown, round?: number, input?: () => unknown): Promise<unknown> {
    const end = noteCall((fault) => this.describe(fault, round, input?.()));
    try {
      return await work();
    } catch (error) {
      if (error instanceof PluginError) throw error;
      throw new PluginError(this.describe(threw(error), round, input?.()), { cause: error });
    } finally {
      end();
    }
  }

  /** Calls the user's code, and checks its answer. */
  async ask<V>(work: () => unknown, read: (answer: unknown) => V, round: number, input: () => unknown): Promise<V> {
    return this.accept(await this.call(work, round, input), read, round, input);
  }

  /** Checks what the user's code returned, on a copy that it can no longer change. */
  accept<V>(
    answer: unknown,
    read: (answer: unknown) => V,
    round?: number,
    input?: () => unknown,
    Failure = PluginError,
  ): V {
    try {
      return read(copyOf(answer));
    } catch (error) {
      const fault = error instanceof InputError ? error.message : "it is not plain data";
      throw new Failure(this.describe(`returned ${quote(answer, 200)}, which is refused: ${fault}`, round, input?.()));
    }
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

export interface LoadedPlugin<Traits> {
  readonly exported: Fields;
  readonly name: string;
  readonly traits: Traits;
  readonly guard: PluginGuard;
}

const COMMON = z.object({ name: z.string().min(1).optional(), setting: z.string().optional() });

/** A file that cannot serve at all is bad input; one that fails later is a PluginError. */
export async function loadPlugin<Traits>(
  path: string,
  setting: SettingName,
  role: string,
  method: string,
  schema: z.ZodType<Traits>,
  warn: Warn,
): Promise<LoadedPlugin<Traits>> {
  if (!existsSync(path)) throw new InputError(`there is no file ${path}`);
  const endCall = noteCall((fault) => `${path}, while loading, ${fault}`);
  const exported = await importDefault(path)
    .finally(endCall)
    .catch((error) => {
      throw new InputError(`${path} could not be loaded: ${messageOf(error).replace(/\s+/g, " ").trim()}`);
    });
  if (!isRecord(exported) || !hasMethod(exported, method)) {
    throw new InputError(
      `${path} must export, by default, an object with a function \`${method}\` to serve as ${role === "advisor" ? "an" : "a"} ${role}`,
    );
  }
  try {
    const { name = path.replace(/^.*[\\/]|\.\w+$/g, ""), setting: own = setting } = check(COMMON, exported);
    if (own !== setting) throw new InputError(`it is for ${own}, not for ${setting}`);
    return {
      exported,
      name,
      traits: check(schema, exported),
      guard: new PluginGuard(`the ${role} ${quote(name)} (${path})`, warn),
    };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}
