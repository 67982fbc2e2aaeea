import { writeSync } from "node:fs";

export const STDOUT = 1;
export const STDERR = 2;

/** Blocks this thread. */
export const pause = (ms: number): void => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/**
 * Writes every byte before it returns, or throws. Node's streams do not: a thread's wait for the main thread, a pipe's
 * wait for the event loop, and a file's take a short write for a whole one.
 */
export function writeNow(descriptor: number, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (!(error instanceof Error && "code" in error && error.code === "EAGAIN")) throw error;
      pause(1);
    }
  }
}
