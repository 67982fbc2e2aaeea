/** Chooses the sheet of an .xlsx workbook, and reads it. */
import { InputError, listedQuotes, messageOf, quote, suggest } from "../../core/errors.js";
import { nameKey } from "../names.js";
import { errorIn, type Source, type Workbook } from "../text.js";
import { openArchive } from "./archive.js";
import { type Book, readBook, type SheetEntry } from "./book.js";
import { readWorksheet } from "./worksheet.js";

function chooseSheet(file: Workbook, book: Book, wanted: string | number | undefined): Source {
  const { sheets } = book;
  const read = ({ name, path }: SheetEntry): Source => readWorksheet(book, path, `${file.name}, sheet ${quote(name)}`);
  if (wanted !== undefined) {
    const named = sheets.find(({ name }) => nameKey(name) === nameKey(String(wanted)));
    const chosen = named ?? (typeof wanted === "number" ? sheets[wanted] : undefined);
    if (chosen) return read(chosen);
    const names = sheets.map(({ name }) => name);
    throw errorIn(file.name, `there is no sheet ${quote(wanted)}. ${suggest(String(wanted), names)}`);
  }
  for (const isHidden of [false, true]) {
    const filled = sheets
      .filter((sheet) => sheet.isHidden === isHidden)
      .map((sheet) => ({ name: sheet.name, source: read(sheet) }))
      .filter(({ source }) => source.grid?.some(({ cells }) => cells.some((cell) => cell.trim() !== "")));
    if (filled.length === 1) return filled[0].source;
    const names = listedQuotes(filled.map(({ name }) => name));
    if (filled.length > 1) throw errorIn(file.name, `the sheets ${names} all hold data; name one with instances.sheet`);
  }
  throw errorIn(file.name, "the workbook is empty");
}

/** The sheet that is named, or else the only one with data. Hidden sheets count only if no other has any. */
export function readWorkbook(file: Workbook, wanted?: string | number, limit?: number): Source {
  if (file.bytes[0] !== "P".charCodeAt(0))
    throw errorIn(file.name, "this is an old .xls workbook, or one with a password; save it as .xlsx or CSV");
  try {
    return chooseSheet(file, readBook(openArchive(file, limit)), wanted);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw errorIn(
      file.name,
      `this archive is not an .xlsx workbook, or is damaged (${messageOf(error)}); save the table as .xlsx or CSV`,
    );
  }
}
