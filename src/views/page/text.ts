/** A report's sections as text for a terminal. Charts and their notes are left to the page. */

import { printable } from "../../core/text.js";
import { exampleText } from "../text/example-text.js";
import { textTable, wrapped } from "../text/text-table.js";
import type { Remark, Section } from "./page.js";

const MOST_ROWS = 60;

function remarkText({ text, saved }: Remark): string {
  const key = saved?.example?.lying ? " An arrow leads from the truth to the lie." : "";
  const table = saved?.example ? exampleText(saved.example, "    ") : "";
  return `${wrapped(text + key, "  ")}${table}${saved ? `  Saved as ${saved.file}\n` : ""}`;
}

/** Each section under its title, indented. */
export const sectionsText = (sections: readonly Section[]): string =>
  sections
    .map(({ title, sketch, table, remarks = [] }) => {
      const parts = [sketch, table && textTable(table, "  "), ...remarks.map(remarkText)];
      return `${printable(title)}\n${parts.filter(Boolean).join("\n")}\n`;
    })
    .join("");

/** The sections' tables alone, since their headers say what they are. */
export const tablesText = (sections: readonly Section[]): string =>
  sections
    .map(({ table = [] }) => {
      const hidden = table.length - 1 - MOST_ROWS;
      const cut = hidden > 0 ? `… and ${hidden} more in summary.json\n` : "";
      return table.length > 1 ? `${textTable(table.slice(0, MOST_ROWS + 1))}${cut}\n` : "";
    })
    .join("");
