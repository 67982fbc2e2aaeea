/** A table with a name and one thing about it in each row, such as a house's capacity or a student's project. */
import { listedQuotes } from "../core/errors.js";
import type { Row } from "./cells.js";
import { rowsBelow } from "./header.js";
import { Sheet } from "./sheet.js";
import type { Table } from "./table.js";
import { errorAt } from "./text.js";

export interface PairSheet {
  readonly sheet: Sheet;
  readonly nameAt: number;
  readonly valueAt: number;
}

/** `names` and `values` are the candidates for the two columns. There must be one of each. */
export function pairSheet(
  table: Table,
  header: Row | undefined,
  [names, values]: readonly (readonly number[])[],
  [nameNoun, valueNoun]: readonly string[],
): PairSheet {
  if (names.length === 1 && values.length === 1)
    return { sheet: new Sheet(table, header, rowsBelow(table, header), {}), nameAt: names[0], valueAt: values[0] };
  const { line, cells } = header ?? table.head[0];
  const reason = `cannot tell which of ${listedQuotes(cells.slice(0, 12))} gives ${names.length === 1 ? valueNoun : nameNoun}`;
  throw errorAt(table.source, line, `${reason}; keep just two columns, with ${nameNoun} and ${valueNoun}`);
}
