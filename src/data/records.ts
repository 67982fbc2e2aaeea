/** JSON records as a table: a row a record, and a column for each key. */

import { quote } from "../core/errors.js";
import { checkMatrixSize } from "../core/limits.js";
import { isList, isRecord } from "../core/plain.js";
import { jsonEntries } from "./documents.js";
import type { Source } from "./text.js";
import { errorAt } from "./text.js";

/** A list of records, records line by line, or one object that wraps such a list, as in {"data": […]}. */
export const holdsRecords = ({ text }: Source): boolean => /^\s*(?:\[\s*)?\{/.test(text);

/** Nested keys are joined by dots. A list of plain values also stands whole in one cell, as a list of items may. */
function cellsOf(value: unknown, key: string): [string, string][] {
  if (!isRecord(value) && !isList(value)) return [[key, value === null ? "" : String(value)]];
  const parts = Object.entries(value).flatMap(([name, part]) => cellsOf(part, key ? `${key}.${name}` : name));
  const isPlainList = isList(value) && value.every((part) => typeof part !== "object");
  return isPlainList ? [[key, `${value.join(";")};`], ...parts] : parts;
}

function recordsOf(source: Source): { line: number; record: unknown }[] {
  const records = jsonEntries(source).map(({ line, read }) => ({ line, record: read() }));
  const [{ line, record }] = records;
  const lists =
    records.length === 1 && isRecord(record)
      ? Object.values(record).filter((part) => isList(part) && part.length > 0 && part.every(isRecord))
      : [];
  return lists.length === 1 && isList(lists[0]) ? lists[0].map((inner) => ({ line, record: inner })) : records;
}

/** The header comes first. */
export function recordRows(source: Source): { line: number; cells: string[] }[] {
  const rows = recordsOf(source).map(({ line, record }) => {
    if (!isRecord(record)) throw errorAt(source, line, `expected a record like the others, got ${quote(record)}`);
    return { line, byKey: new Map(cellsOf(record, "")) };
  });
  const keys = [...new Set(rows.flatMap(({ byKey }) => [...byKey.keys()]))];
  checkMatrixSize(rows.length, keys.length);
  return [
    { line: 1, cells: keys },
    ...rows.map(({ line, byKey }) => ({ line, cells: keys.map((key) => byKey.get(key) ?? "") })),
  ];
}
