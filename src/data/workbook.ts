import { type DataFile, errorIn, type Source } from "./text.js";

export async function textOf(file: DataFile): Promise<Source> {
  if ("text" in file) return file;
  throw errorIn(file.name, "this is a spreadsheet workbook or a zip archive; save the table as CSV");
}
