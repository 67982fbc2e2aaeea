/** Reads a sheet's XML (ECMA-376, part 1, section 18.3) into rows. */
import { counted } from "../../core/text.js";
import type { Source } from "../text.js";
import { isTrue, RichText } from "./archive.js";
import type { Book } from "./book.js";
import { Grid, placeOf } from "./grid.js";
import { type Cell, isoCell, numberCell } from "./values.js";

/** A cell as the file writes it: its type and style, and the text of its value and its formula. */
interface Written {
  readonly type: string;
  readonly style: number;
  v?: string;
  f?: string;
}

function cellOf({ type, style, v, f }: Written, inline: string, book: Book): Cell {
  if (inline !== "") return [inline];
  // A formula may well give an empty text.
  if (type === "str" && v !== undefined) return [v];
  const value = v?.trim();
  if (!value) return f !== undefined ? [`=${f}`, "formula"] : type === "e" ? ["#N/A", "error"] : [""];
  const kind = book.formats[style] ?? "number";
  if (type === "n") return numberCell(value, kind, book.countsFrom1904);
  if (type === "d") return isoCell(value, kind);
  if (type === "e") return [value, "error"];
  if (type === "b") return [String(isTrue(value))];
  const text: string | undefined = type === "s" ? book.strings[Number(value)] : value;
  if (text === undefined) throw new Error(`its string ${value} is missing`);
  return [text];
}

export function readWorksheet(book: Book, path: string, name: string): Source {
  const [grid, rich] = [new Grid(name), new RichText()];
  const merged: string[] = [];
  const hiddenLines: number[] = [];
  /** Formulas whose saved value is 0, for as long as no formula has another. */
  let zeros: [number, number, Cell][] | undefined = book.asksToCompute ? [] : undefined;
  let [line, column] = [0, -1];
  let cell: Written | undefined;
  let part: "v" | "f" | undefined;
  const isThere = book.readPart(path, {
    open(tag, attribute) {
      if (tag === "c") {
        // A row or a cell without an address follows the one before it.
        const address = attribute("r");
        [line, column] = address ? placeOf(address) : [line, column + 1];
        cell = { type: attribute("t") ?? "n", style: Number(attribute("s") ?? 0) };
      } else if (cell && (tag === "v" || tag === "f")) {
        part = tag;
        cell[part] = "";
      } else if (tag === "row") {
        [line, column] = [Number(attribute("r") ?? line + 1), -1];
        if (isTrue(attribute("hidden"))) hiddenLines.push(line);
      } else if (tag === "mergeCell") merged.push(attribute("ref") ?? "");
      else rich.enter(tag, true);
    },
    text(text) {
      if (cell && part) cell[part] += text;
      else if (cell) rich.add(text);
    },
    close(tag) {
      part = undefined;
      rich.enter(tag, false);
      if (tag !== "c" || !cell) return;
      grid.set(line, column, cellOf(cell, rich.take(), book));
      if (cell.f !== undefined && cell.v === "0") zeros?.push([line, column, [`=${cell.f}`, "formula"]]);
      else if (cell.f !== undefined && cell.v) zeros = undefined;
      cell = undefined;
    },
  });
  if (!isThere) throw new Error(`${path} is missing`);
  for (const formula of zeros ?? []) grid.set(...formula);
  for (const range of merged) grid.merge(range);
  const hidden = hiddenLines.filter((at) => grid.has(at));
  const notice = `${name}, line ${hidden[0]}: hidden rows are read like any other, and the sheet has ${counted(hidden.length, "such row")}; delete a row to leave it out`;
  return { name, text: "", grid: grid.rows(), warnings: hidden.length > 0 ? [notice] : [] };
}
