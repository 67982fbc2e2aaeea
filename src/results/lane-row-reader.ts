import { existsSync } from "node:fs";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { quote } from "../core/errors.js";
import { errorIn } from "../data/text.js";
import { csvText, splitCsvRow } from "./csv.js";
import { readPiece } from "./read-piece.js";

const CHUNK_BYTES = 2 ** 16;

export interface LaneRow {
  readonly round: number;
  readonly lane: number;
  /** Those after the round and the mechanism. */
  readonly cells: readonly string[];
}

/** Reads a file such as logs.csv, which has any number of rows for a round and a lane. It can go on as the file grows. */
export class LaneRowReader {
  private readonly path: string;
  private readonly labels: readonly string[];
  private readonly decoder = new StringDecoder();
  private bytesRead = 0;
  private text = "";

  constructor(
    folder: string,
    name: string,
    private readonly header: string,
    labels: readonly string[],
  ) {
    this.path = join(folder, name);
    this.labels = labels.map((label) => `${csvText(label)},`);
  }

  /** The rows before this round that have not been given yet. A missing file has none. */
  *before(end: number): Generator<LaneRow> {
    const { labels, header } = this;
    const width = header.split(",").length - 2;
    do {
      const { text } = this;
      let at = 0;
      for (let lane = 0; text.includes("\n", at); ) {
        const start = text.indexOf(",", at) + 1;
        const round = Number(text.slice(at, start - 1));
        if (round >= end) {
          this.text = text.slice(at);
          return;
        }
        if (lane < 0 || !text.startsWith(labels[lane], start))
          lane = labels.findIndex((label) => text.startsWith(label, start));
        // A label may hold a line end, so a row's end is sought after it.
        const rest = start + (labels[lane]?.length ?? 0);
        const lineEnd = text.indexOf("\n", rest);
        if (lineEnd < 0 || (lane < 0 && labels.some((label) => label.startsWith(text.slice(start))))) break;
        const cells = splitCsvRow(text.slice(rest, text[lineEnd - 1] === "\r" ? lineEnd - 1 : lineEnd));
        if (round >= 0 && lane >= 0 && cells.length === width) yield { round, lane, cells };
        else if (!text.startsWith(header, at))
          throw errorIn(
            this.path,
            `the file was changed after it was written; it has ${quote(text.slice(at, lineEnd))}`,
          );
        at = lineEnd + 1;
      }
      this.text = text.slice(at);
    } while (this.readMore());
  }

  private readMore(): boolean {
    if (!existsSync(this.path)) return false;
    const bytes = readPiece(this.path, this.bytesRead, CHUNK_BYTES);
    this.bytesRead += bytes.length;
    this.text += this.decoder.write(bytes);
    return bytes.length > 0;
  }
}
