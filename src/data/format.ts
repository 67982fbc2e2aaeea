import { z } from "../core/params.js";
import type { Names } from "../core/picture.js";
import type { Fields } from "../core/plain.js";
import type { Setting } from "../core/setting.js";
import type { MatrixKind } from "./layouts/vocabulary.js";
import type { Doubt } from "./remedies.js";
import type { Table } from "./table.js";
import type { Source } from "./text.js";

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

/** The agents of one round. */
export interface FileMarket {
  readonly types: readonly unknown[];
  /** What a request would state beside the types, such as the size of an auction. */
  readonly stated?: Readonly<Fields> | undefined;
  readonly names?: Names | undefined;
  /** Its public facts. */
  readonly context?: unknown;
}

/** A period's market is made each time that it is wanted, since all those of a long log would fill the memory. */
export interface FilePeriods {
  /** In the order in which they are played. */
  readonly labels: readonly string[];
  /** Whether agent i or thing j of one period may be another in the next. */
  readonly agentsChange: boolean;
  marketAt(period: number): FileMarket;
}

/** With `by`, the market here is that of the first period. */
export interface FileInstance extends FileMarket {
  readonly periods?: FilePeriods | undefined;
  /** How a table was read: its layout, what its numbers are, and the names of the columns that played no part. */
  readonly layout?: string;
  readonly cells?: string | undefined;
  readonly ignored?: readonly string[];
  /** The columns that were read, by what they stand for. */
  readonly roles?: Readonly<Record<string, readonly string[]>>;
  /** Warnings whose remedies are yet to be tried. */
  readonly doubts?: readonly Doubt[];
  /** Rows dropped under `skipInvalid`. */
  readonly skipped?: number;
  readonly warnings?: readonly string[];
}

export interface Format {
  readonly name: string;
  /** Other names that `format` may give it. */
  readonly aliases?: readonly string[];
  /** Only a table has columns, layouts and periods. */
  readonly isTable?: boolean;
  recognises(source: Source, options: ReadOptions): boolean;
  read(source: Source, options: ReadOptions): FileInstance;
}

/** One round of recorded advice, not yet checked. */
export interface AdviceLine {
  readonly line: number;
  /** The round or the period that it says it is for. */
  readonly round?: unknown;
  readonly period?: string | undefined;
  /** `advice`, and perhaps `prediction`. How a row's cells make them up may depend on the round's size. */
  fieldsFor(setting: Setting): Fields;
}

export interface AdviceFormat {
  /** How many lists deep one round's advice is. This tells it from a JSON list of every round's. */
  readonly depth: number;
  /** A line for each of the table's last rows. */
  readTable(table: Table, header: boolean | undefined): AdviceLine[];
}

/** How a setting reads files. */
export interface SettingFiles {
  /** In the order in which they are tried. */
  readonly formats: readonly Format[];
  readonly advice: AdviceFormat;
  /** Where each agent gets one of some houses: the nouns for both. Houses may have capacities, and advice may name them. */
  readonly matching?: Pick<MatrixKind, "agents" | "things">;
}
