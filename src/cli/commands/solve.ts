import { dirname, resolve } from "node:path";
import { solveAny } from "../../analysis/solve.js";
import { InputError, messageOf } from "../../core/errors.js";
import { isRecord } from "../../core/plain.js";
import { warnOnce } from "../../core/warnings.js";
import { type Entry, jsonEntries } from "../../data/documents.js";
import { errorIn, readSource } from "../../data/text.js";
import { parseYaml } from "../../scenario/yaml.js";
import { entriesAsTheyCome, STDIN } from "../json-stream.js";
import { warnBeforeMemoryRunsOut } from "../memory.js";
import { EXIT, exitCodeOf, isOutputOpen, note, Progress, printJson, warn } from "../output.js";

/** A smaller input is not worth the time that a watching thread takes to start. */
const LARGE_INPUT_CHARS = 2 ** 20;

function requestsIn(file: string): Iterable<Entry> | AsyncIterable<Entry> {
  if (file === "-") return entriesAsTheyCome(STDIN, watchingMemory(process.stdin));
  const source = readSource(file);
  if (source.text.length > LARGE_INPUT_CHARS) warnBeforeMemoryRunsOut();
  return /\.ya?ml$/i.test(file) ? [{ line: 1, read: () => parseYaml(source).value }] : jsonEntries(source);
}

async function* watchingMemory(input: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let total = 0;
  for await (const piece of input) {
    if (total <= LARGE_INPUT_CHARS && total + piece.length > LARGE_INPUT_CHARS) warnBeforeMemoryRunsOut();
    total += piece.length;
    yield piece;
  }
}

export async function main(file: string): Promise<number> {
  const name = file === "-" ? STDIN : file;
  const folder = file === "-" ? process.cwd() : dirname(resolve(file));
  const progress = new Progress();
  const warnAbout = warnOnce(warn);
  let exitCode: number = EXIT.fine;
  let isEmpty = true;
  for await (const entry of requestsIn(file)) {
    isEmpty = false;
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
      printJson(solution);
    } catch (error) {
      printJson({ error: messageOf(error) });
      const isPlaced = error instanceof InputError && error.origin !== undefined;
      note(`mechsim: ${isPlaced ? "" : `${name}, line ${entry.line}: `}${messageOf(error)}`);
      exitCode = Math.max(exitCode, exitCodeOf(error));
    }
    if (!isOutputOpen()) break;
  }
  if (isEmpty) throw errorIn(name, "there is no request in it");
  return exitCode;
}
