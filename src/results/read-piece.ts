/** This stands apart from the files that the public types reach, since those must compile without Node's `Buffer`. */
import { closeSync, openSync, readSync } from "node:fs";

/** Up to `length` bytes of a file, from the byte `start` on. */
export function readPiece(path: string, start: number, length: number): Buffer {
  const file = openSync(path, "r");
  try {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(file, bytes, 0, length, start));
  } finally {
    closeSync(file);
  }
}
