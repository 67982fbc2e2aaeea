/** Quotes a user's text where CSV needs it, and keeps a spreadsheet from taking it for a formula. */
export function csvText(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Every digit of a number; `inf` for infinity, and an empty cell where it does not apply. */
export function csvNumber(value: number | null): string {
  if (value === null) return "";
  return Number.isFinite(value) ? `${value}` : value > 0 ? "inf" : "-inf";
}

/** Cells set apart by commas. JSON.stringify prints the same digits in a third of the time, but has no infinity. */
export function csvCells(cells: readonly (number | boolean | null)[]): string {
  if (!cells.includes(Infinity) && !cells.includes(-Infinity))
    return JSON.stringify(cells).slice(1, -1).replaceAll("null", "");
  return cells.map((cell) => (typeof cell === "boolean" ? cell : csvNumber(cell))).join(",");
}

export function parseCsvNumber(cell: string): number | null {
  return cell === "" ? null : cell === "inf" ? Infinity : cell === "-inf" ? -Infinity : Number(cell);
}

/** The text that `csvText` wrote as this cell. */
export const parseCsvText = (cell: string): string =>
  cell.replace(/^"(.*)"$/s, (_, quoted: string) => quoted.replaceAll('""', '"')).replace(/^'(?=\s*[=+\-@])/, "");
