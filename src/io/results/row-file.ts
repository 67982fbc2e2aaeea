import { closeSync, ftruncateSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { writeFailure } from "./folder.js";

/** A file that grows by whole rows, and can fall back to its last commit when the disk fills. */
export class RowFile {
  /** The bytes that have been added and not yet written. */
  waiting = 0;
  private buffer = Buffer.alloc(0);
  private descriptor: number | undefined;
  private written = 0;
  private committed = 0;

  constructor(private readonly name: string) {}

  /** Rows wait as bytes. As strings they would outlive the young generation, and cost more to collect than to make. */
  add(rows: string): void {
    const most = this.waiting + 3 * rows.length;
    if (most > this.buffer.length) this.buffer = Buffer.concat([this.buffer], Math.ceil(1.25 * most) + 2 ** 16);
    this.waiting += this.buffer.write(rows, this.waiting);
  }

  writeInto(folder: string): void {
    const { buffer, waiting } = this;
    const path = join(folder, this.name);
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
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }
}
