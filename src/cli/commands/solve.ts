import { dirname, resolve } from "node:path";
import { solveAny } from "../../analysis/solve.js";
import { InputError, messageOf } from "../../core/errors.js";
import { toJson } from "../../core/json.js";
import { isRecord } from "../../core/plain.js";
import { warnOnce } from "../../core/warnings.js";
import { type Entry, jsonEntries } from "../../data/documents.js";
import { errorIn, readSource, readStream, type Source } from "../../data/text.js";
import { parseYaml } from "../../scenario/yaml.js";
import { warnBeforeMemoryRunsOut } from "../memory.js";
import { EXIT, exitCodeOf, note, Progress, print, warn } from "../output.js";

/** A smaller input is not worth the time that a watching thread takes to start. */
const LARGE_INPUT_CHARS = 2 ** 20;

function requestsIn(source: Source, file: string): Entry[] {
  const entries = /\.ya?ml$/i.test(file) ? [{ line: 1, read: () => parseYaml(source).value }] : jsonEntries(source);
  if (entries.length === 0) throw errorIn(source.name, "there is no request in it");
  return entries;
}

export async function main(file: string): Promise<number> {
  const source = file === "-" ? await readStream("standard input", process.stdin) : readSource(file);
  if (source.text.length > LARGE_INPUT_CHARS) warnBeforeMemoryRunsOut();
  const folder = file === "-" ? process.cwd() : dirname(resolve(file));
  const progress = new Progress();
  const warnAbout = warnOnce(warn);
  let exitCode: number = EXIT.fine;
  for (const entry of requestsIn(source, file)) {
    try {
      const raw = entry.read();
      // A saved counterexample holds its request under this key.
      const request = isRecord(raw) && isRecord(raw.request) ? raw.request : raw;
      const solution = await solveAny(request, {
        folder,
        warn: warnAbout,
        progress: (message) => progress.show(message),
      });
      progress.clear();
      print(`${toJson(solution)}\n`);
    } catch (error) {
      print(`${toJson({ error: messageOf(error) })}\n`);
      const isPlaced = error instanceof InputError && error.origin !== undefined;
      note(`mechsim: ${isPlaced ? "" : `${source.name}, line ${entry.line}: `}${messageOf(error)}`);
      exitCode = Math.max(exitCode, exitCodeOf(error));
    }
  }
  return exitCode;
}
