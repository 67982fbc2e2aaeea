/** A file of a user's own advice: a line a round as JSON or a table, or a table of names. */

import { InputError, quote, within } from "../core/errors.js";
import { check, z } from "../core/params.js";
import { type Fields, isList, isRecord } from "../core/plain.js";
import { withColumnsAside } from "../data/aside.js";
import { findColumns, plainName, rowNaming } from "../data/columns.js";
import { jsonEntries } from "../data/documents.js";
import type { FileOptions } from "../data/file-keys.js";
import type { AdviceLine, SettingFiles } from "../data/format.js";
import { doubtsAboutHeader, headings, isHeading } from "../data/header.js";
import { holdsNamedAdvice } from "../data/named-advice.js";
import { periodKey, periodReader } from "../data/periods.js";
import { holdsRecords } from "../data/records.js";
import { sourceOf } from "../data/source.js";
import { parseTable, type Table } from "../data/table.js";
import { type DataFile, errorAt, errorIn, type Source } from "../data/text.js";

export type AdviceFile =
  | {
      readonly kind: "lines";
      readonly lines: readonly AdviceLine[];
      /** The names of its columns, or the keys of its records. */
      readonly keys: readonly string[];
      readonly warnings: readonly string[];
    }
  | { readonly kind: "names"; readonly table: Table; readonly nouns: NonNullable<SettingFiles["matching"]> };

const isDeeperThan = (value: unknown, depth: number): value is unknown[] =>
  isList(value) && (depth === 0 || value.some((part) => isDeeperThan(part, depth - 1)));

/** JSON.parse would round a long id. */
const LONG_PERIOD = /("period"\s*:\s*)(\d{16,})(?=\s*[,}])/g;

function fromJson(source: Source, depth: number): AdviceFile {
  const entries = jsonEntries({ ...source, text: source.text.replace(LONG_PERIOD, '$1"$2"') });
  const keys = new Set<string>();
  const lines = entries.flatMap(({ line, read }) => {
    const value = read();
    if (isRecord(value) && !("advice" in value))
      throw errorAt(source, line, `expected the key "advice", got ${quote(value)}`);
    const rounds = entries.length === 1 && isDeeperThan(value, depth) ? value : [value];
    return rounds.map((advice) => {
      const fields = isRecord(advice) ? advice : { advice };
      for (const key in fields) keys.add(key);
      const period = fields.period === undefined || fields.period === null ? undefined : String(fields.period).trim();
      return { line, round: fields.round, period, fieldsFor: () => fields };
    });
  });
  return { kind: "lines", lines, keys: [...keys], warnings: [] };
}

/** How a file of advice is read: the advisor's own keys, and those by which the instances' file is cut into periods. */
interface Keys {
  readonly header: boolean | undefined;
  readonly columns: readonly string[] | undefined;
  readonly instances: FileOptions;
}

const OWN_KEYS = z.object({ header: z.boolean().optional(), columns: z.array(z.string()).optional() });

/** The columns beside the advice, where `columns` or the name "advice" says which hold it. */
function idleColumns(table: Table, columns: Keys["columns"], periods: readonly string[]): number[] {
  const wanted = columns ?? ["advice"];
  const row = rowNaming(table, wanted) ?? (columns && headings(table).at(-1));
  if (!row && !columns) return [];
  const kept = within(["columns"], () => findColumns(table, row, wanted));
  if (kept.some((column, at) => at > 0 && column <= kept[at - 1]))
    throw new InputError("list these once each, in the order in which the file has them", ["columns"]);
  const others = ["", "round", ...periods].map(plainName);
  return (row?.cells ?? []).flatMap((name, at) => (kept.includes(at) || others.includes(plainName(name)) ? [] : [at]));
}

/** The table with its advice alone. Its periods are under "period", or under the names that the instances' file uses. */
function adviceTable(table: Table, { header, columns, instances }: Keys): Table {
  if (header === false) return table;
  const named = [instances.by ?? []]
    .flat()
    .map(String)
    .filter((name) => plainName(name) !== "round");
  const by = [["period"], named, named.slice(-1)].find((names) => {
    const row = rowNaming(table, names);
    return row && (header || isHeading(row));
  });
  return withColumnsAside(table, { ...(by && { by }), context: idleColumns(table, columns, by ?? []) });
}

function fromTable(table: Table, { advice }: SettingFiles, { header, instances }: Keys): AdviceFile {
  const lines = advice.readTable(table, table.periodColumns ? true : header);
  const keys = headings(table).flatMap(({ cells }) => cells);
  if (!table.periodColumns)
    return { kind: "lines", lines, keys, warnings: doubtsAboutHeader(table, header, "advisor.header") };
  const rows = [...table.rows].slice(-lines.length);
  const joined = table.periodColumns.length > 1 ? periodReader(table, rows, instances) : undefined;
  const dated = lines.map((line, at) => ({ ...line, period: joined?.(rows[at]).label ?? periodKey(table, rows[at]) }));
  return { kind: "lines", lines: dated, keys, warnings: [] };
}

function parseAdvice(source: Source, files: SettingFiles, keys: Keys): AdviceFile {
  const { advice, matching: nouns } = files;
  const isJson = /\.(?:jsonl?|ndjson)(?:\.gz)?$/i.test(source.name) || /^\s*[[{]/.test(source.text);
  const mayBeTable = !isJson || (nouns && holdsRecords(source) && !source.text.includes('"advice"'));
  const table = mayBeTable ? adviceTable(parseTable(source), keys) : undefined;
  if (table && nouns && holdsNamedAdvice(table, nouns)) return { kind: "names", table, nouns };
  return table && !isJson ? fromTable(table, files, keys) : fromJson(source, advice.depth);
}

/** The advice is not yet checked, since that takes the rounds which it is for. `params` are those of the advisor. */
export async function readAdviceFile(
  file: DataFile,
  files: SettingFiles,
  params: Fields,
  instances: FileOptions = {},
): Promise<AdviceFile> {
  const { header, columns } = check(OWN_KEYS, params);
  const read = parseAdvice(await sourceOf(file), files, { header, columns, instances });
  if (read.kind === "lines" && read.lines.length === 0) throw errorIn(file.name, "the file holds no advice");
  return read;
}

/** The rounds of a run that states none. A table of names is one matching. */
export async function countAdviceRounds(file: DataFile, files: SettingFiles, params: Fields): Promise<number> {
  const read = await readAdviceFile(file, files, params);
  return read.kind === "lines" ? read.lines.length : 1;
}
