import { codeOf, FatalPluginError, messageOf, PluginError, quote } from "../core/errors.js";
import { toJson } from "../core/json.js";
import { LIMITS } from "../core/limits.js";
import { ANY_PARAMS, z } from "../core/params.js";
import { type Fields, isRecord } from "../core/plain.js";
import { type Random, randomIndex } from "../core/random.js";
import type { Setting } from "../core/setting.js";
import type { Warn } from "../core/warnings.js";
import { parseJson } from "../data/documents.js";
import { PluginGuard } from "./guard.js";
import { ProcessTree } from "./process-tree.js";
import { settingFields } from "./setting-view.js";

export const COMMAND_KEYS = z.strictObject({
  command: z
    .array(z.union([z.string(), z.number()]).transform(String))
    .min(1)
    .describe("a program and its arguments, run without a shell"),
  cwd: z.string().optional().describe("the folder that it runs in; by default the scenario's"),
  timeout: z.number().positive().max(1e6).default(10).describe("the seconds that it may take for one answer"),
});

export type Command = z.infer<typeof COMMAND_KEYS>;

const KEPT_STDERR_CHARS = 1200;

/** The time to save its work after its input ends. It is short, since a program that never exits costs it in every cell. */
const GRACE_MS = 3000;

/** The exchange under way. */
interface Waiting {
  onLine(line: string): void;
  onFault(fault: string, isFatal?: boolean): void;
}

function readAnswer(text: string): { answer?: unknown; fault?: string } {
  try {
    const answer = parseJson({ name: "", text });
    return isRecord(answer) && answer.error
      ? { fault: `answered with the error ${quote(answer.error, 500)}` }
      : { answer };
  } catch {
    return { fault: `wrote ${quote(text, 200)}, which is not JSON; send anything but answers to stderr` };
  }
}

/** A program that answers each line of JSON with one. It is started when first needed, and again after it has failed. */
export class OutsideProcess {
  private child: ProcessTree | undefined;
  /** Resolves once every process that has been told to end is gone. */
  private ended: Promise<unknown> = Promise.resolve();
  private waiting: Waiting | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  /** A line that nobody asked for. After one, answers can no longer be matched with questions. */
  private stray: string | undefined;

  constructor(
    private readonly command: Command,
    private readonly guard: PluginGuard,
  ) {}

  /** Sends all the inputs at once, and gives their answers in order. */
  exchange(inputs: readonly unknown[], round: number | undefined): Promise<unknown[]> {
    const answers = this.queue.then(() => (inputs.length === 0 ? [] : this.ask(inputs, round)));
    this.queue = answers.catch(() => undefined);
    return answers;
  }

  /** Closes its input, and waits until it has exited or its time is up. */
  close(): Promise<void> {
    return this.stop((child) => child.close(GRACE_MS));
  }

  /** Ends it without a chance to save its work. */
  kill(): Promise<void> {
    return this.stop((child) => child.kill());
  }

  private async stop(end: (child: ProcessTree) => Promise<void>): Promise<void> {
    this.release(end);
    this.waiting?.onFault("was stopped", true);
    await this.ended;
  }

  private release(end: (child: ProcessTree) => Promise<void>): void {
    if (this.child) this.ended = Promise.all([this.ended, end(this.child)]).then(() => undefined);
    this.child = undefined;
  }

  private ask(inputs: readonly unknown[], round: number | undefined): Promise<unknown[]> {
    return new Promise((resolve, reject) => {
      const answers: unknown[] = [];
      const { timeout } = this.command;
      const silence = `gave no answer within ${timeout} s. It must write one line for each, and flush it; if it is just slow, raise timeout`;
      const timer = setTimeout(() => onFault(silence, true), timeout * 1000);
      const end = (): void => {
        clearTimeout(timer);
        this.waiting = undefined;
      };
      const onFault = (fault: string, isFatal = false): void => {
        end();
        this.release((child) => child.kill());
        reject(
          new (isFatal ? FatalPluginError : PluginError)(this.guard.describe(fault, round, inputs[answers.length])),
        );
      };
      const onLine = (text: string): void => {
        const { answer, fault } = readAnswer(text);
        if (fault) onFault(fault);
        else if (answers.push(answer) < inputs.length) timer.refresh();
        else {
          end();
          resolve(answers);
        }
      };
      if (this.stray !== undefined)
        return onFault(`wrote more lines than it was sent, such as ${quote(this.stray, 200)}`, true);
      this.waiting = { onLine, onFault };
      try {
        this.child ??= this.start();
      } catch (error) {
        return onFault(`could not be started: ${messageOf(error)}`, true);
      }
      this.child.root.stdin.write(inputs.map((input) => `${toJson(input)}\n`).join(""));
    });
  }

  private start(): ProcessTree {
    const { command, cwd } = this.command;
    const child = new ProcessTree(command, { cwd, env: { PYTHONUNBUFFERED: "1", ...process.env } });
    const { root } = child;
    const fail = (fault: string, isFatal = false): void => {
      if (child !== this.child) return;
      this.release(() => child.kill());
      this.waiting?.onFault(fault, isFatal);
    };
    let [partial, complaints] = ["", ""];
    root.stdout.setEncoding("utf8").on("data", (chunk: string) => {
      const lines = chunk.split("\n");
      lines[0] = partial + lines[0];
      partial = lines.pop() ?? "";
      for (const line of lines) {
        if (child !== this.child || line.trim() === "") continue;
        if (this.waiting) this.waiting.onLine(line);
        else this.stray ??= line;
      }
      if (partial.length > LIMITS.fileBytes / 4) fail("wrote a line that does not end", true);
    });
    // A search may crash it thousands of times, so what it says is kept for the error, and shown only on request.
    root.stderr.setEncoding("utf8").on("data", (chunk: string) => {
      complaints = (complaints + chunk).slice(-KEPT_STDERR_CHARS);
      if (process.env.MECHSIM_DEBUG) process.stderr.write(chunk);
    });
    root.on("error", (error) =>
      fail(
        `could not be started: ${codeOf(error) === "ENOENT" ? `there is no program ${quote(command[0])}, or no folder ${cwd}` : error.message}`,
        true,
      ),
    );
    child.finished.then(() => {
      const lastWords = complaints.trim() && `, after writing:\n  ${complaints.trim().replaceAll("\n", "\n  ")}`;
      fail(`exited with ${root.signalCode ?? `code ${root.exitCode}`} without an answer${lastWords}`);
    });
    return child;
  }
}

/** What every model that is an outside process has in common. */
export function processModel(command: Command, noun: string, warn: Warn) {
  const name = command.command.join(" ");
  const guard = new PluginGuard(`the ${noun} ${quote(name, 200)}`, warn);
  return {
    guard,
    model: { name, about: "An outside process.", params: ANY_PARAMS },
    /** It is started when it is first asked. */
    newProcess: () => new OutsideProcess(command, guard),
  };
}

/** How a line begins for an advisor, a bidder or a generator. Its `seed` stands in for the stream that a module gets. */
export const lineFor = (setting: Setting, params: Fields, random: Random): Fields => ({
  ...settingFields(setting),
  params,
  seed: randomIndex(random, 2 ** 32),
});
