import { z } from "../core/params.js";
import type { Fields } from "../core/plain.js";
import type { Table } from "./table.js";
import type { Source } from "./text.js";

const column = z.union([z.string().min(1), z.int().min(0)]);

export const FILE_KEYS = z.strictObject({
  file: z.string().min(1).describe("the file that holds the instance"),
  format: z.string().optional().describe("its format, where the content does not tell"),
  columns: z.array(column).min(1).optional().describe("the columns to read, by name or by position from 0"),
  sample: z.int().min(1).optional().describe("draws this many of the file's agents each round"),
  agents: z.int().min(1).optional().describe("the number of machines, for a Braun file that does not state it"),
  header: z.boolean().optional().describe("whether a table's first row holds names"),
  labels: z.boolean().optional().describe("whether a matrix's first column holds names"),
  decimal: z.enum([".", ","]).optional().describe("the decimal mark, where the numbers do not tell"),
  skipInvalid: z.boolean().optional().describe("drops and counts bad rows instead of refusing the file"),
});

export type FileOptions = Omit<z.infer<typeof FILE_KEYS>, "file">;

export interface FileInstance {
  readonly types: readonly unknown[];
  /** What a request would state beside the types, such as the size of an auction. */
  readonly stated?: Readonly<Fields>;
  /** Rows dropped under `skipInvalid`. */
  readonly skipped?: number;
  readonly warnings?: readonly string[];
}

export interface Format {
  readonly name: string;
  /** Other names that `format` may give it. */
  readonly aliases?: readonly string[];
  recognises(source: Source, options: FileOptions): boolean;
  read(source: Source, options: FileOptions): FileInstance;
}

/** One round of recorded advice, not yet checked: `advice`, and perhaps `prediction` and `round`. */
export interface AdviceLine {
  readonly line?: number;
  readonly fields: Fields;
}

export interface AdviceFormat {
  /** How many lists deep one round's advice is. This tells it from a JSON list of every round's. */
  readonly depth: number;
  readTable(table: Table, options: { readonly header: boolean | undefined; readonly agents: number }): AdviceLine[];
}

/** How a setting reads files. */
export interface SettingFiles {
  /** In the order in which they are tried. */
  readonly formats: readonly Format[];
  readonly advice: AdviceFormat;
}
