import { printable } from "../core/text.js";

export function isNumberColumn(rows: readonly (readonly string[])[], column: number): boolean {
  return rows.slice(1).every((row) => /^(?:[-+≥]?(?:\d[\d.,e%± +-]*|inf)|-?)$/.test(row[column]));
}

/** A paragraph in lines that fit a terminal. */
export function wrapped(text: string, indent = ""): string {
  return printable(text).replace(/\s*(\S.{0,75}(?=\s|$)|\S+)/g, `${indent}$1\n`);
}

export const paragraphs = (texts: readonly string[]): string => texts.map((text) => wrapped(text)).join("");

/** Columns padded to line up: text to the left, numbers to the right. The first row is the header. */
export function textTable(rows: readonly (readonly string[])[], indent = ""): string {
  const clean = rows.map((row) => row.map(printable));
  const widthOf = (text: string): number => text.replace(/\p{M}/gu, "").length;
  const widths = clean[0].map((_, column) => clean.reduce((most, row) => Math.max(most, widthOf(row[column])), 0));
  const isNumeric = clean[0].map((_, column) => isNumberColumn(clean, column));
  const pad = (cell: string, column: number): string => {
    const room = " ".repeat(widths[column] - widthOf(cell));
    return isNumeric[column] ? room + cell : cell + room;
  };
  return clean.map((row) => `${(indent + row.map(pad).join("  ")).trimEnd()}\n`).join("");
}
