import { strToU8, zipSync } from "fflate";

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

/** The styles that a cell may name, in order. */
const FORMATS = ["General", "yyyy-mm-dd hh:mm", "h:mm", "[h]:mm", '0.0 "days"'];

/** A cell is a number, a text, null for a blank, `{value, format}`, or `{xml}` for what follows its address. */
function cellXml(cell, address, strings) {
  if (cell === null) return "";
  if (typeof cell === "string") return `<c r="${address}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
  if (cell.xml) return `<c r="${address}" ${cell.xml}</c>`;
  return `<c r="${address}" s="${FORMATS.indexOf(cell.format ?? "General")}"><v>${cell.value ?? cell}</v></c>`;
}

const relations = (...pairs) =>
  `<Relationships>${pairs.map(([type, target], at) => `<Relationship Id="r${at}" Type="t/${type}" Target="${target}"/>`).join("")}</Relationships>`;

/** The bytes of a workbook with a sheet of at most 26 columns. `edit` may rewrite its parts, which it gets by path. */
export function workbookOf(rows, { merged = [], hidden = [], properties = "", edit = () => ({}) } = {}) {
  const strings = [];
  const data = rows.map((cells, at) => {
    const xml = cells.map((cell, column) => cellXml(cell, `${String.fromCharCode(65 + column)}${at + 1}`, strings));
    return `<row r="${at + 1}" hidden="${Number(hidden.includes(at + 1))}">${xml.join("")}</row>`;
  });
  const codes = FORMATS.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${escaped(code)}"/>`);
  const styles = FORMATS.map((_, at) => `<xf numFmtId="${164 + at}"/>`);
  const parts = {
    "_rels/.rels": relations(["officeDocument", "xl/workbook.xml"]),
    "xl/_rels/workbook.xml.rels": relations(["worksheet", "one.xml"], ["sharedStrings", "/xl/words.xml"]),
    "xl/workbook.xml": `<workbook>${properties}<sheets><sheet name="One" r:id="r0"/></sheets></workbook>`,
    "xl/one.xml": `<worksheet><sheetData>${data.join("")}</sheetData><mergeCells>${merged.map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells></worksheet>`,
    "xl/words.xml": `<sst>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts>${codes.join("")}</numFmts><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
  };
  return zipSync(
    Object.fromEntries(Object.entries({ ...parts, ...edit(parts) }).map(([path, xml]) => [path, strToU8(xml)])),
  );
}
