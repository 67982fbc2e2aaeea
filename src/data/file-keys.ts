/** The keys of a scenario that say how a data file is read. */

import { z } from "../core/params.js";
import type { Fields } from "../core/plain.js";

const column = z.union([z.string().min(1), z.int().min(0)]);

/** What a column of a long table stands for. */
export type ColumnRole = keyof z.infer<typeof byRole>;

const byRole = z.strictObject({
  agent: column.optional(),
  item: column.optional(),
  items: column.optional(),
  quantity: column.optional(),
  value: column.optional(),
});

/** In their usual order. */
export const COLUMN_ROLES = byRole.keyof().options;

export const FILE_KEYS = z.strictObject({
  file: z.string().min(1).describe("the file that holds the instance"),
  format: z.string().optional().describe("its format, where the content does not tell"),
  columns: z
    .union([z.array(column).min(1), byRole])
    .optional()
    .describe("the columns to read, by name or by position from 0: a list, or by role such as {agent, item, value}"),
  sample: z.int().min(1).optional().describe("draws this many of the file's agents each round"),
  agents: z.int().min(1).optional().describe("the number of machines, for a Braun file that does not state it"),
  header: z
    .union([z.boolean(), z.int().min(1)])
    .optional()
    .describe("whether a table's first row holds names, or the line that does"),
  labels: z.boolean().optional().describe("whether a matrix's first column holds names"),
  decimal: z.enum([".", ","]).optional().describe("the decimal mark, where the numbers do not tell"),
  skipInvalid: z.boolean().optional().describe("drops and counts bad rows instead of refusing the file"),
  layout: z
    .enum(["rows", "columns", "long", "choices"])
    .optional()
    .describe("an agent a row, an agent a column, a value a row, or first, second and third choices"),
  cells: z.enum(["values", "ranks", "costs"]).optional().describe("what a table's numbers are; rank 1 is the best"),
  repeats: z
    .enum(["max", "mean", "last"])
    .optional()
    .describe("what counts where a long table gives a value twice; last is the last row"),
  by: z
    .union([column, z.array(column).min(1)])
    .optional()
    .describe("a round for each distinct value of these columns"),
  every: z
    .enum(["hour", "day", "week", "month", "year"])
    .optional()
    .describe("`by` is a date, and a round is this long"),
  dates: z.enum(["dmy", "mdy"]).optional().describe("the order of day and month, where the dates do not tell"),
  context: z.array(column).min(1).optional().describe("the columns that hold each period's public facts"),
  sheet: z
    .union([z.string().min(1), z.int().min(0)])
    .optional()
    .describe("the sheet of a workbook"),
});

export type FileOptions = Omit<z.infer<typeof FILE_KEYS>, "file">;

/** What the scenario says beside the file, which a format may need. */
export interface ReadOptions extends FileOptions {
  /** The setting's parameters, and its size if that is stated. */
  readonly params?: Readonly<Fields> | undefined;
}
