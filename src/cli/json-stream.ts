/** JSON values from a stream, each as soon as it is whole, so that another program can wait for the answer to it. */
import { messageOf } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { type Entry, jsonEntries, parseJson } from "../data/documents.js";
import { asText, decode, errorIn, type Line, readStream } from "../data/text.js";

type Bytes = AsyncIterable<Uint8Array>;

/** What errors call the stream that `solve` and `env` read. */
export const STDIN = "standard input";
const NEWLINE = 0x0a;

/** Each line's bytes, without the line's end. */
async function* byteLines(name: string, stream: Bytes): AsyncGenerator<Buffer> {
  let open: Uint8Array[] = [];
  let size = 0;
  for await (const piece of stream) {
    let start = 0;
    for (let end = piece.indexOf(NEWLINE); end >= 0; end = piece.indexOf(NEWLINE, start)) {
      yield Buffer.concat([...open, piece.subarray(start, end)]);
      [open, size, start] = [[], 0, end + 1];
    }
    open.push(piece.subarray(start));
    size += piece.length - start;
    if (size > LIMITS.fileBytes) throw tooLong(name);
  }
  if (size > 0) yield Buffer.concat(open);
}

const tooLong = (name: string): Error =>
  errorIn(name, `one value is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB`);

/** The lines of a stream that hold anything, each as soon as it ends. They are decoded as a file's are. */
export async function* linesAsTheyCome(name: string, stream: Bytes): AsyncGenerator<Line> {
  let line = 0;
  for await (const bytes of byteLines(name, stream)) {
    // A zero byte spoils its own line alone, which is then not JSON.
    const decoded = bytes.includes(0) ? bytes.toString() : asText(decode(name, bytes)).text;
    for (const text of decoded.replace(/\n$/, "").split("\n")) {
      line++;
      if (text.trim() !== "") yield { line, text: text.trimEnd() };
    }
  }
}

/** How many more brackets a line opens than it closes. */
function depthChange(text: string): number {
  let change = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"?|[[\]{}]/g))
    if (token[0] !== '"') change += "[{".includes(token) ? 1 : -1;
  return change;
}

/** Whether a line may be the first of several that make one value. */
function opensValue(text: string): boolean {
  if (!/^\s*[[{]/.test(text) || depthChange(text) <= 0) return false;
  if (/[[{,:]$/.test(text)) return true;
  try {
    JSON.parse(`${text}\n`);
    return false;
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    return position ? Number(position) > text.length : messageOf(error).includes("end of JSON");
  }
}

/** Blank lines stand for those that came before, so that errors name the right line. */
function entriesIn(name: string, lines: readonly Line[]): Entry[] {
  const text = lines.map(({ line, text }, at) => "\n".repeat(line - (lines[at - 1]?.line ?? 1)) + text).join("");
  return jsonEntries({ name, text: `${text}\n` });
}

/** Once a value has had a line to itself, the stream is JSON Lines, and an unfinished line is a bad one. */
async function* entriesOfLines(name: string, lines: AsyncIterable<Line>): AsyncGenerator<Entry> {
  const alone = ({ line, text }: Line): Entry => ({ line, read: () => parseJson({ name, text }, line) });
  let isJsonLines = false;
  let open: Line[] = [];
  let [depth, size] = [0, 0];
  for await (const next of lines) {
    const last = open.at(-1);
    // A record cannot go on a value that expects none, so what came before it was cut off.
    if (last && next.text.startsWith("{") && !/[[,:]$/.test(last.text)) {
      yield* open.length === 1 ? [alone(last)] : entriesIn(name, open);
      [open, depth, size] = [[], 0, 0];
    }
    if (open.length > 0 || (!isJsonLines && opensValue(next.text))) {
      open.push(next);
      depth += depthChange(next.text);
      size += next.text.length;
      if (size > LIMITS.fileBytes) throw tooLong(name);
      if (depth > 0) continue;
      yield* entriesIn(name, open);
      [open, depth, size] = [[], 0, 0];
    } else {
      yield* !isJsonLines && /^\s*\[/.test(next.text) ? entriesIn(name, [next]) : [alone(next)];
      isJsonLines = true;
    }
  }
  yield* entriesIn(name, open);
}

/** Gzip, a zip archive and UTF-16 show in their first two bytes, and cannot be split at a newline's byte. */
const isPlainText = (head: Buffer): boolean =>
  !head.subarray(0, 2).includes(0) && !["1f8b", "504b", "fffe", "feff"].includes(head.toString("hex", 0, 2));

/** The values of JSON Lines, the records of a list, or values that are spread over lines, as `jsonEntries` gives them. */
export async function* entriesAsTheyCome(name: string, stream: Bytes): AsyncGenerator<Entry> {
  const pieces = stream[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < 2) {
    const { done, value } = await pieces.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  async function* whole(): Bytes {
    yield head;
    yield* { [Symbol.asyncIterator]: () => pieces };
  }
  if (isPlainText(head)) yield* entriesOfLines(name, linesAsTheyCome(name, whole()));
  else yield* jsonEntries(await readStream(name, whole()));
}
