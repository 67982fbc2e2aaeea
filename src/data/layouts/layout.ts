/** A layout is one way in which a table holds a market. The format of tables tries a setting's layouts in turn. */

import { InputError, quote, suggest } from "../../core/errors.js";
import { firstOf } from "../../core/iterables.js";
import type { FileMarket, FileOptions, Format, ReadOptions } from "../format.js";
import { groupByPeriod, withoutPeriodColumns } from "../periods.js";
import type { Sheet } from "../sheet.js";
import type { Table } from "../table.js";
import { parseTable } from "../table.js";

/** A table that has been read, row by row, into entries. */
export interface Reading<Entry = unknown> {
  readonly layout: string;
  readonly cells?: FileOptions["cells"];
  readonly sheet: Sheet;
  readonly usedColumns: readonly number[];
  /** One for each row that `sheet.readRows` kept. */
  readonly entries: readonly Entry[];
  /** The market of all the entries, or of one period's. */
  marketOf(entries: readonly Entry[]): FileMarket;
}

export interface Layout {
  /** The values of the key `layout` that ask for it. */
  readonly names: readonly NonNullable<FileOptions["layout"]>[];
  /** The keys that only some layouts take, and this one does. */
  readonly keys?: readonly ("cells" | "repeats")[];
  /** Whether the file's own words, or the columns that were asked for, say that it has this layout. */
  fits?(table: Table, options: ReadOptions): boolean;
  read(table: Table, options: ReadOptions): Reading;
}

/** Checks the types of a reading's parts against each other. */
export const reading = <Entry>(parts: Reading<Entry>): Reading => parts;

function chooseLayout(layouts: readonly Layout[], table: Table, options: ReadOptions): Layout {
  const { layout: asked } = options;
  const layout = asked
    ? layouts.find(({ names }) => names.includes(asked))
    : (layouts.find(({ fits }) => fits?.(table, options)) ?? layouts.at(-1));
  if (!layout)
    throw new InputError(
      `this setting has no such layout. ${suggest(
        "",
        layouts.flatMap(({ names }) => names),
      )}`,
      ["instances", "layout"],
    );
  const idle = (["cells", "repeats"] as const).find(
    (key) => options[key] !== undefined && options[key] !== "values" && !layout.keys?.includes(key),
  );
  if (idle)
    throw new InputError(`this has no effect here, where the table has the layout ${quote(layout.names[0])}`, [
      "instances",
      idle,
    ]);
  return layout;
}

function ignoredColumns({ sheet: { header, rows, table }, usedColumns }: Reading): string[] {
  const used = new Set(usedColumns);
  const cells = header?.cells ?? firstOf(rows, 1)[0].cells;
  return cells.flatMap((name, column) =>
    used.has(column) || (header && !name) ? [] : [header ? name : `column ${table.positionOf(column) + 1}`],
  );
}

/** The last layout is the one to fall back on. */
export const tableFormat = (layouts: readonly Layout[], aliases: readonly string[] = []): Format => ({
  name: "csv",
  aliases: ["tsv", "xlsx", "records", ...aliases],
  isTable: true,
  recognises: () => true,
  read(source, options) {
    const table = withoutPeriodColumns(parseTable(source), options);
    const result = chooseLayout(layouts, table, options).read(table, options);
    const { layout, cells, sheet, entries, marketOf } = result;
    const periods = groupByPeriod(sheet.periods).map(({ label, members }) => ({
      label,
      ...marketOf(members.map((at) => entries[at])),
    }));
    const market = periods.length > 0 ? { ...periods[0], periods } : marketOf(entries);
    return {
      ...market,
      layout,
      cells,
      ignored: ignoredColumns(result),
      skipped: sheet.skipped,
      warnings: [...new Set(sheet.warnings)],
    };
  },
});
