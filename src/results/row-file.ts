import { closeSync, ftruncateSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { writeFailure } from "./folder.js";

/** Past this many waiting bytes, a file asks to be written. */
const FULL_BYTES = 2 ** 22;

/** A file that grows by whole rows, and can fall back to its last commit when the disk fills. */
export class RowFile {
  /** The bytes that have been added and not yet written. */
  private waiting = 0;
  /** Text that is made only as the buffer empties, so that a round of gigabytes needs no more memory than another. */
  private unmade: Iterator<string>[] = [];
  private buffer = Buffer.alloc(0);
  private descriptor: number | undefined;
  private written = 0;
  private committed = 0;

  constructor(private readonly name: string) {}

  get isFull(): boolean {
    return this.waiting > FULL_BYTES;
  }

  /** Adds whole rows, which may come in any number of pieces. */
  add(pieces: readonly string[] | Generator<string>): void {
    this.unmade.push(pieces[Symbol.iterator]());
    this.fill();
  }

  writeInto(folder: string): void {
    do {
      this.drain(join(folder, this.name));
      this.fill();
    } while (this.waiting > 0);
  }

  private fill(): void {
    while (this.unmade.length > 0 && !this.isFull) {
      const piece = this.unmade[0].next();
      if (piece.done) this.unmade.shift();
      else this.keep(piece.value);
    }
  }

  /** Rows wait as bytes. As strings they would outlive the young generation, and cost more to collect than to make. */
  private keep(rows: string): void {
    const most = this.waiting + 3 * rows.length;
    if (most > this.buffer.length) this.buffer = Buffer.concat([this.buffer], Math.ceil(1.25 * most) + 2 ** 16);
    this.waiting += this.buffer.write(rows, this.waiting);
  }

  private drain(path: string): void {
    const { buffer, waiting } = this;
    this.waiting = 0;
    try {
      this.descriptor ??= openSync(path, "w");
      for (let done = 0; done < waiting; )
        done += writeSync(this.descriptor, buffer, done, waiting - done, this.written + done);
    } catch (error) {
      throw writeFailure(path, error);
    }
    this.written += waiting;
  }

  commit(): void {
    this.committed = this.written;
  }

  rollBack(): void {
    if (this.descriptor !== undefined) ftruncateSync(this.descriptor, this.committed);
    this.written = this.committed;
    this.waiting = 0;
    this.unmade = [];
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }
}
