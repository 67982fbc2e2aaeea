import { closeSync, ftruncateSync, openSync, writeSync } from "node:fs";
import { writeFailure } from "./folder.js";

/** A file that grows by whole rows, and can fall back to its last commit when the disk fills. */
export class RowFile {
  private readonly descriptor: number;
  private written = 0;
  private committed = 0;

  constructor(private readonly path: string) {
    try {
      this.descriptor = openSync(path, "w");
    } catch (error) {
      throw writeFailure(path, error);
    }
  }

  append(rows: string): void {
    const bytes = Buffer.from(rows);
    try {
      for (let done = 0; done < bytes.length; )
        done += writeSync(this.descriptor, bytes, done, bytes.length - done, this.written + done);
    } catch (error) {
      throw writeFailure(this.path, error);
    }
    this.written += bytes.length;
  }

  commit(): void {
    this.committed = this.written;
  }

  rollBack(): void {
    ftruncateSync(this.descriptor, this.committed);
    this.written = this.committed;
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
