import { InputError } from "../core/errors.js";
import type { DataFile, Source } from "./text.js";

/** A text file as it is, or the cells of one sheet of a workbook. */
export async function sourceOf(file: DataFile, sheet?: string | number): Promise<Source> {
  if (!("text" in file)) return (await import("./workbook/workbook.js")).readWorkbook(file, sheet);
  if (sheet === undefined) return file;
  throw new InputError("only a workbook has sheets, and this file is text", ["instances", "sheet"]);
}
