/** JSON records as a table: a row a record, and a column for each key. */

import { quote } from "../core/errors.js";
import { checkMatrixSize } from "../core/limits.js";
import { isList, isRecord } from "../core/plain.js";
import type { Row, Stored } from "./cells.js";
import { jsonEntries } from "./documents.js";
import { errorAt, type Source } from "./text.js";

/** A list of records, records line by line, or one object that wraps such a list, as in {"data": […]}. */
export const holdsRecords = ({ text }: Source): boolean => /^\s*(?:\[\s*)?\{/.test(text);

/** JSON.parse rounds long whole numbers, and moves keys that are numbers to the front. Behind this mark, both are safe. */
const MARK = "\0";

function withMarks(text: string): string {
  if (!/[^\d.]\d{16}|"\d+"\s*:/.test(text)) return text;
  return text.replace(/"(?:[^"\\\n]|\\.)*"(\s*:)?|-?\d[\d.e+-]*/gi, (token, colon) => {
    if (colon) return /^"\d+"/.test(token) ? `"\\u0000${token.slice(1)}` : token;
    return token.replace(/^(-?[1-9]\d{15,})(?:\.0+)?$/, '"\\u0000$1"');
  });
}

const unmarked = (text: string): string => (text[0] === MARK ? text.slice(1) : text);

const textOf = (value: unknown): string => (value === null ? "" : unmarked(String(value)));

type Put = (key: string, text: string, stored: Stored | undefined) => void;

/** Nested keys are joined by dots. A list of plain values also stands whole in one cell, as a list of items may. */
function putCells(value: unknown, key: string, put: Put): void {
  if (!isRecord(value) && !isList(value)) {
    const text = textOf(value);
    put(key, text, typeof value === "number" ? value : value === MARK + text ? Number(text) : undefined);
    return;
  }
  if (isList(value) && value.every((part) => part === null || typeof part !== "object"))
    put(key, `${value.map(textOf).join(";")};`, value.map(textOf));
  for (const [name, part] of Object.entries(value))
    putCells(part, key ? `${key}.${unmarked(name)}` : unmarked(name), put);
}

/** Such as {"ann": {"x": 1}, "bo": {"x": 2}}. pandas writes this with the columns outside, and others with the rows. */
const holdsTableByKeys = (value: unknown): boolean =>
  isRecord(value) &&
  Object.keys(value).length > 1 &&
  Object.values(value).every(isRecord) &&
  new Set(
    Object.values(value).map((part) =>
      Object.keys(part ?? {})
        .sort()
        .join(),
    ),
  ).size === 1;

function recordsOf(source: Source): { line: number; record: unknown }[] {
  const entries = jsonEntries({ name: source.name, text: withMarks(source.text) });
  const records = entries.map(({ line, read }) => ({ line, record: read() }));
  const [{ line, record }] = records;
  if (records.length === 1 && !/^\s*\[/.test(source.text) && holdsTableByKeys(record))
    throw errorAt(
      source,
      line,
      "an object of objects does not say which keys are the rows; write a list with a record for each row",
    );
  const lists =
    records.length === 1 && isRecord(record)
      ? Object.values(record).filter((part) => isList(part) && part.length > 0 && part.every(isRecord))
      : [];
  return lists.length === 1 && isList(lists[0]) ? lists[0].map((inner) => ({ line, record: inner })) : records;
}

/** The keys come first, as the header. */
export function recordRows(source: Source): Row[] {
  const records = recordsOf(source);
  const columns = new Map<string, number>();
  const rows = records.map(({ line, record }) => {
    if (!isRecord(record)) throw errorAt(source, line, `expected a record like the others, got ${quote(record)}`);
    const cells = new Array<string>(columns.size).fill("");
    const stored = new Array<Stored | undefined>(columns.size).fill(undefined);
    putCells(record, "", (key, text, value) => {
      const column = columns.get(key) ?? columns.size;
      columns.set(key, column);
      cells[column] = text;
      stored[column] = value;
    });
    checkMatrixSize(records.length, columns.size);
    return { line, cells, stored };
  });
  return [{ line: 1, cells: [...columns.keys()], isHeader: true }, ...rows];
}
