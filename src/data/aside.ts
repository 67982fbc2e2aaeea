/** The columns that tell a row's period or its public facts are set aside, so that no layout takes them for data. */

import { indices } from "../core/plain.js";
import { storedList } from "./cells.js";
import { findColumns, rowNaming } from "./columns.js";
import type { FileOptions } from "./file-keys.js";
import { headings, knownHeader } from "./header.js";
import { type Table, withoutColumns } from "./table.js";
import { errorIn } from "./text.js";

export function withColumnsAside(table: Table, { by = [], context = [] }: FileOptions): Table {
  const wanted = [by].flat();
  if (wanted.length + context.length === 0) return table;
  const header =
    rowNaming(table, [...wanted, ...context]) ??
    rowNaming(table, wanted) ??
    knownHeader(table) ??
    headings(table).findLast(({ cells }) => cells.length > 1);
  const [periodColumns, factColumns] = [wanted, context].map((columns) => findColumns(table, header, columns));
  const names = header?.cells ?? [];
  const contextColumns = new Map(
    factColumns.map((column, at) => [
      typeof context[at] === "string" ? context[at] : names[column] || String(column),
      column,
    ]),
  );
  // A record's list has a column for each of its entries too.
  const entries = indices(names.length).filter((at) =>
    factColumns.some(
      (column) =>
        names[at].replace(/\.\d+$/, "") === names[column] && table.head.some((row) => storedList(row, column)),
    ),
  );
  const taken = [...new Set([...periodColumns, ...factColumns, ...entries])];
  const rest = withoutColumns(table, taken, header?.isHeader ? 0 : (header?.line ?? 0));
  if (rest.head.length === 0)
    throw errorIn(
      table.source.name,
      `the table has no columns beside those of the ${context.length > 0 ? "period and its context" : "period"}`,
    );
  return { ...rest, ...(wanted.length > 0 && { periodColumns }), ...(context.length > 0 && { contextColumns }) };
}
