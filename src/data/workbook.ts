import { InputError, listedQuotes, messageOf, quote, suggest } from "../core/errors.js";
import { nameKey } from "./names.js";
import type { DataFile, Source, Workbook } from "./text.js";
import { errorIn } from "./text.js";

/** A workbook's dates have no zone, and its reader gives them as if in UTC, a rounding error short of the second. */
function cellText(cell: unknown): string {
  if (!(cell instanceof Date)) return cell === null || cell === undefined ? "" : String(cell);
  return new Date(1000 * Math.round(cell.getTime() / 1000)).toISOString().replace(/(?:T00:00:00)?\.000Z$/, "");
}

async function sheetsOf({ name, bytes }: Workbook): Promise<{ sheet: string; grid: string[][] }[]> {
  if (bytes[0] !== "P".charCodeAt(0))
    throw errorIn(name, "this is an old .xls workbook, or one with a password; save it as .xlsx or CSV");
  const { default: readSheets } = await import("read-excel-file/node");
  try {
    return (await readSheets(Buffer.from(bytes))).map(({ sheet, data }) => ({
      sheet,
      grid: data.map((row) => row.map(cellText)),
    }));
  } catch (error) {
    throw errorIn(
      name,
      `this archive is not an .xlsx workbook, or is damaged (${messageOf(error)}); save the table as .xlsx or CSV`,
    );
  }
}

/** A text file as it is, or the cells of one sheet of a workbook: the one that is named, or else the only one with data. */
export async function sourceOf(file: DataFile, wanted?: string | number): Promise<Source> {
  if ("text" in file) {
    if (wanted === undefined) return file;
    throw new InputError("only a workbook has sheets, and this file is text", ["instances", "sheet"]);
  }
  const sheets = await sheetsOf(file);
  const filled = sheets.filter(({ grid }) => grid.some((cells) => cells.some((cell) => cell !== "")));
  if (wanted === undefined && filled.length !== 1) {
    const names = listedQuotes(filled.map(({ sheet }) => sheet));
    throw errorIn(
      file.name,
      filled.length === 0
        ? "the workbook is empty"
        : `the sheets ${names} all hold data; name one with instances.sheet`,
    );
  }
  const named = sheets.find(({ sheet }) => nameKey(sheet) === nameKey(String(wanted)));
  const chosen =
    wanted === undefined ? filled[0] : (named ?? (typeof wanted === "number" ? sheets[wanted] : undefined));
  if (!chosen)
    throw errorIn(
      file.name,
      `there is no sheet ${quote(wanted)}. ${suggest(
        String(wanted),
        sheets.map(({ sheet }) => sheet),
      )}`,
    );
  return { name: `${file.name}, sheet ${quote(chosen.sheet)}`, text: "", grid: chosen.grid };
}
