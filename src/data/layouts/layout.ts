/** A layout is one way in which a table holds a market. The format of tables tries a setting's layouts in turn. */

import { InputError, quote, suggest } from "../../core/errors.js";
import { firstOf } from "../../core/iterables.js";
import { withColumnsAside } from "../aside.js";
import type { Row } from "../cells.js";
import { contextsOf } from "../context.js";
import type { FileOptions, ReadOptions } from "../file-keys.js";
import type { FileInstance, FileMarket, Format } from "../format.js";
import { knownHeaderRows, withKnownHeader } from "../header.js";
import { filePeriods, PeriodGroups } from "../period-groups.js";
import type { Period } from "../periods.js";
import { offering, type Remedy } from "../remedies.js";
import type { Sheet } from "../sheet.js";
import { parseTable, type Table } from "../table.js";
import { backwardsColumnIn } from "../time-order.js";

/** A table that has been read, row by row, into entries. */
export interface Reading<Entry = unknown> {
  readonly layout: string;
  readonly cells?: FileOptions["cells"];
  readonly sheet: Sheet;
  /** The columns that were read, by what they stand for. */
  readonly roles: Readonly<Record<string, readonly (number | undefined)[]>>;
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
  /** The keys to try where another layout has refused a table that looks like this one. */
  remediesFor?(table: Table): Remedy[];
  read(table: Table, options: ReadOptions): Reading;
}

/** Gives the reading as it is, once the compiler has checked that `marketOf` takes these `entries`. */
export const reading = <Entry>(parts: Reading<Entry>): Reading => parts;

function chooseLayout(layouts: readonly Layout[], table: Table, options: ReadOptions): Layout {
  const { layout: asked } = options;
  const layout = asked
    ? layouts.find(({ names }) => names.includes(asked))
    : (layouts.find(({ fits }) => fits?.(table, options)) ?? layouts.at(-1));
  if (!layout) {
    const known = layouts.flatMap(({ names }) => names);
    throw new InputError(`this setting has no such layout. ${suggest("", known)}`, ["instances", "layout"]);
  }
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

/** The names of the columns that have each role, and of those that have none. */
function columnNames({ sheet: { header, rows, table }, roles }: Reading): Pick<FileInstance, "roles" | "ignored"> {
  const nameOf = (column: number): string => header?.cells[column] || `column ${table.positionOf(column) + 1}`;
  const used = new Set(Object.values(roles).flat());
  const { cells, whole }: Row = header ?? firstOf(rows, 1)[0];
  const period = table.periodColumns?.map((at) => (header && whole?.cells[at]) || `column ${at + 1}`) ?? [];
  const named = Object.entries(roles).map(([role, own]) => [
    role,
    own.flatMap((at) => (at === undefined ? [] : nameOf(at))),
  ]);
  return {
    roles: Object.fromEntries(
      [["period", period], ...named, ["context", [...(table.contextColumns?.keys() ?? [])]]].filter(
        ([, names]) => names.length > 0,
      ),
    ),
    ignored: cells.flatMap((name, column) => (used.has(column) || (header && !name) ? [] : [nameOf(column)])),
  };
}

function readWith(layout: Layout, table: Table, options: ReadOptions): FileInstance {
  const result = layout.read(table, options);
  const { cells, sheet, entries, marketOf } = result;
  const contextOf = contextsOf(sheet);
  const marketFrom = (own: readonly unknown[], period?: Period): FileMarket => {
    const { types, stated, names } = marketOf(own);
    return { types, stated, names, context: contextOf(period) };
  };
  const groups = table.periodColumns && new PeriodGroups(sheet.periods, entries);
  const periods =
    groups &&
    filePeriods(
      groups.periods.map(({ label }) => label),
      (at) => marketFrom(groups.at(at), groups.periods[at]),
    );
  const market = periods ? { ...periods.marketAt(0), periods } : marketFrom(entries);
  const doubts = [...sheet.doubts.values()];
  const account = {
    skipped: sheet.skipped,
    firstSkipped: sheet.firstSkipped,
    backwardsColumn: backwardsColumnIn(sheet),
  };
  return { ...market, ...columnNames(result), ...account, layout: result.layout, cells, doubts };
}

/** The last layout is the one to fall back on. */
export const tableFormat = (layouts: readonly Layout[], aliases: readonly string[] = []): Format => ({
  name: "csv",
  aliases: ["tsv", "xlsx", "records", ...aliases],
  isTable: true,
  recognises: () => true,
  read(source, given) {
    const table = withColumnsAside(withKnownHeader(parseTable(source), given), given);
    const options = knownHeaderRows(table) > 0 ? { ...given, header: true } : given;
    const layout = chooseLayout(layouts, table, options);
    // Only where nothing spoke for this layout may another be the right one.
    const others = options.layout || layout !== layouts.at(-1) ? [] : layouts.slice(0, -1);
    return offering(
      () => readWith(layout, table, options),
      () => others.flatMap((other) => other.remediesFor?.(table) ?? []),
    );
  },
});
