import { Console } from "node:console";
import { STDERR, writeNow } from "./write-now.js";

type Sink = (bytes: Uint8Array) => void;

/** A terminal's own stream writes at once, and knows its encoding. Only the main thread has one. */
function stderrSink(): Sink {
  if (process.stderr.isTTY) return process.stderr.write.bind(process.stderr);
  return (bytes) => {
    try {
      writeNow(STDERR, bytes);
    } catch {
      // There is nowhere left to say so, and the work can go on.
    }
  };
}

/**
 * Hands all that this thread's code prints to `sink`, by default stderr, so that a plug-in's logging stays out of the
 * results. Nothing is buffered, so nothing is lost when the thread ends.
 */
export function divertOutput(sink: Sink = stderrSink()): void {
  const write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    const encoding = String(rest[0]);
    sink(typeof chunk === "string" ? Buffer.from(chunk, Buffer.isEncoding(encoding) ? encoding : "utf8") : chunk);
    const onWritten = rest.at(-1);
    if (typeof onWritten === "function") process.nextTick(onWritten, null);
    return true;
  };
  process.stdout.write = write;
  process.stderr.write = write;
  globalThis.console = new Console(process.stderr);
}
