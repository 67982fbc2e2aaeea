/** The one place where bytes become text. */

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { codeOf, InputError, messageOf } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import type { Row } from "./cells.js";

/** Decoded text whose lines end in "\n", and the name by which errors refer to it. */
export interface Source {
  readonly name: string;
  readonly text: string;
  /** A workbook's sheet has cells, and no text. */
  readonly grid?: readonly Row[];
  readonly warnings?: readonly string[];
}

/** A spreadsheet workbook, which becomes text one sheet at a time. */
export interface Workbook {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export type DataFile = Source | Workbook;

/** What a file's digest is taken of, and what a queue's job carries. */
export const contentOf = (file: DataFile): string | Uint8Array =>
  "text" in file ? file.text : Buffer.from(file.bytes);

export const errorIn = (name: string, reason: string): InputError => new InputError(reason, [], name);

export const errorAt = ({ name }: DataFile, line: number, reason: string): InputError =>
  errorIn(`${name}, line ${line}`, reason);

export function tooLarge(name: string, limit: number, when = ""): InputError {
  return errorIn(name, `larger than the limit of ${limit / 2 ** 20} MB${when}; split it or use a sample of it`);
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "no permission to read it",
};

/** Reads in pieces, since a pipe or a device tells no size in advance. */
function readBytes(path: string, limit: number): Buffer {
  const file = openSync(path, "r");
  try {
    const { size } = fstatSync(file);
    const pieces: Buffer[] = [];
    for (let total = 0; Math.max(size, total) <= limit; ) {
      const piece = Buffer.allocUnsafe(Math.max(size - total, 2 ** 16));
      const length = readSync(file, piece);
      if (length === 0) return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
      pieces.push(piece.subarray(0, length));
      total += length;
    }
    throw tooLarge(path, limit);
  } finally {
    closeSync(file);
  }
}

export function readDataFile(path: string, limit: number = LIMITS.fileBytes): DataFile {
  let bytes: Buffer;
  try {
    bytes = readBytes(path, limit);
  } catch (error) {
    throw error instanceof InputError ? error : errorIn(path, FILE_FAULTS[codeOf(error) ?? ""] ?? messageOf(error));
  }
  return decode(path, bytes, limit);
}

export function asText(file: DataFile): Source {
  if ("text" in file) return file;
  throw errorIn(file.name, "expected text, and this is a spreadsheet workbook or a zip archive");
}

export const readSource = (path: string, limit?: number): Source => asText(readDataFile(path, limit));

export async function readStream(
  name: string,
  stream: AsyncIterable<Uint8Array>,
  limit: number = LIMITS.fileBytes,
): Promise<Source> {
  const pieces: Uint8Array[] = [];
  let total = 0;
  for await (const piece of stream) {
    total += piece.length;
    if (total > limit) throw tooLarge(name, limit);
    pieces.push(piece);
  }
  return asText(decode(name, Buffer.concat(pieces), limit));
}

function unzipped(name: string, bytes: Buffer, limit: number): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: limit });
  } catch (error) {
    if (codeOf(error) === "ERR_BUFFER_TOO_LARGE") throw tooLarge(name, limit, " once unzipped");
    throw errorIn(name, `the gzip data is damaged or cut off (${messageOf(error)})`);
  }
}

/** By its byte-order mark, or else by the zero bytes that Latin text has at every other place. */
function utf16Order(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 512);
  const zerosAt = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(1) > head.length / 4) return "utf-16le";
  return zerosAt(0) > head.length / 4 ? "utf-16be" : undefined;
}

/** Bytes 0x80 to 0x9f. Some Node versions decode this code page as Latin-1, which differs just there. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

export function toText(raw: Uint8Array): string {
  const bytes = Buffer.from(raw.buffer, raw.byteOffset, raw.length);
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const text = bytes.toString("latin1").replace(/^ï»¿/, "");
    return text.replace(/[\u0080-\u009f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
  }
}

/** The mark with which DOS programs end a file. */
const END_OF_FILE = "\u001a";

export function decode(name: string, raw: Uint8Array, limit: number = LIMITS.fileBytes): DataFile {
  const bytes = unzipped(name, Buffer.from(raw.buffer, raw.byteOffset, raw.length), limit);
  if (["504b0304", "d0cf11e0"].includes(bytes.toString("hex", 0, 4))) return { name, bytes };
  const decoded = toText(bytes);
  const text = (decoded.includes("\r") ? decoded.replace(/\r+\n|\r/g, "\n") : decoded).replace(/^\ufeff+/gm, "");
  if (text.includes("\0")) throw errorIn(name, "this is not a text file; save it as UTF-8 text");
  return { name, text: text.trimEnd().endsWith(END_OF_FILE) ? text.slice(0, text.lastIndexOf(END_OF_FILE)) : text };
}

export interface Line {
  readonly line: number;
  readonly text: string;
}

/** The lines that hold anything, trimmed, with their numbers from 1. */
export function linesOf({ text }: Source): Line[] {
  const lines: Line[] = [];
  for (const [index, whole] of text.split("\n").entries()) {
    const trimmed = whole.trim();
    if (trimmed !== "") lines.push({ line: index + 1, text: trimmed });
  }
  return lines;
}

export function countLineEnds(text: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
