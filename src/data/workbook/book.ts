/** What a workbook's sheets share: their list, the strings and the formats. */
import { posix } from "node:path";
import { isTrue, type PartReader, RichText } from "./archive.js";
import { builtInKind, type FormatKind, kindOfCode } from "./values.js";

export interface SheetEntry {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

export interface Book {
  readonly readPart: PartReader;
  /** Those that have cells. A chart may be a sheet too. */
  readonly sheets: readonly SheetEntry[];
  readonly strings: readonly string[];
  /** By a cell's style. */
  readonly formats: readonly FormatKind[];
  readonly countsFrom1904: boolean;
  /** Programs that cannot compute a formula ask for this, and may save 0 as its value. */
  readonly asksToCompute: boolean;
}

interface Relation {
  readonly id: string | undefined;
  readonly type: string;
  readonly path: string;
}

function relationsOf(readPart: PartReader, part: string): Relation[] {
  const folder = posix.dirname(part);
  const relations: Relation[] = [];
  readPart(posix.join(folder, "_rels", `${posix.basename(part)}.rels`), {
    open(tag, attribute) {
      if (tag !== "Relationship") return;
      const path = posix.resolve("/", folder, attribute("Target") ?? "").slice(1);
      relations.push({ id: attribute("Id"), type: posix.basename(attribute("Type") ?? ""), path });
    },
  });
  return relations;
}

function readStrings(readPart: PartReader, path: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  readPart(path, {
    open: (tag) => rich.enter(tag, true),
    text: (text) => rich.add(text),
    close: (tag) => (tag === "si" ? strings.push(rich.take()) : rich.enter(tag, false)),
  });
  return strings;
}

function readFormats(readPart: PartReader, path: string): FormatKind[] {
  const own = new Map<number, FormatKind>();
  const ids: number[] = [];
  let list = "";
  readPart(path, {
    open(tag, attribute) {
      if (["numFmts", "cellXfs", "cellStyleXfs", "dxfs"].includes(tag)) list = tag;
      else if (tag === "xf" && list === "cellXfs") ids.push(Number(attribute("numFmtId") ?? 0));
      else if (tag === "numFmt" && list === "numFmts")
        own.set(Number(attribute("numFmtId")), kindOfCode(attribute("formatCode") ?? ""));
    },
  });
  return ids.map((id) => own.get(id) ?? builtInKind(id));
}

export function readBook(readPart: PartReader): Book {
  const main = relationsOf(readPart, "").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const relations = relationsOf(readPart, main);
  const pathOf = (wanted: string): string => relations.find(({ type }) => type === wanted)?.path ?? `xl/${wanted}.xml`;
  const sheets: SheetEntry[] = [];
  let [countsFrom1904, asksToCompute] = [false, false];
  readPart(main, {
    open(tag, attribute) {
      if (tag === "workbookPr") countsFrom1904 ||= isTrue(attribute("date1904"));
      if (tag === "calcPr") asksToCompute = isTrue(attribute("fullCalcOnLoad"));
      if (tag !== "sheet") return;
      const name = attribute("name") ?? "";
      const relation = relations.find(({ id }) => id === attribute(":id"));
      if (!relation) throw new Error(`the sheet ${name} is missing`);
      if (relation.type === "worksheet")
        sheets.push({ name, path: relation.path, isHidden: /hidden/i.test(attribute("state") ?? "") });
    },
  });
  if (sheets.length === 0) throw new Error("it lists no sheet of cells");
  const strings = readStrings(readPart, pathOf("sharedStrings"));
  return { readPart, sheets, strings, formats: readFormats(readPart, pathOf("styles")), countsFrom1904, asksToCompute };
}
