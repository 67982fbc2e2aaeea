// The manual's tables that are made from the catalog. Each stands in its page below a comment that names it.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ADVISORS, BIDDERS, SETTINGS } from "../dist/src/catalog.js";
import { factsOf } from "../dist/src/views/text/catalog-text.js";

const code = (text) => `\`${text}\``;

const table = (header, rows) =>
  [`| ${header.join(" | ")} |`, `|${"---|".repeat(header.length)}`, ...rows.map((row) => `| ${row.join(" | ")} |`)]
    .map((line) => `${line}\n`)
    .join("");

const parameter = ({ name, default: value }) => code(value === undefined ? name : `${name}: ${value}`);

const modelTable = (models) =>
  table(
    ["`model`", "parameters", "what it does"],
    models.map(factsOf).map(({ name, parameters, about }) => [code(name), parameters.map(parameter).join(", "), about]),
  );

const generatorRow = ({ definition, generators }) => [
  code(definition.name),
  generators.map(({ name }) => code(name)).join(", "),
];

/** By page, and then by name. */
const TABLES = {
  "reference/agents.md": {
    advisors: () => modelTable([...ADVISORS, ...SETTINGS.flatMap(({ advisors = [] }) => advisors)]),
    bidders: () => modelTable(BIDDERS),
  },
  "reference/scenarios.md": { generators: () => table(["setting", "generators"], SETTINGS.map(generatorRow)) },
};

/** Each page that has such tables, as it should be. */
export const manualWithTables = () =>
  Object.entries(TABLES).map(([page, tables]) => {
    const path = fileURLToPath(new URL(`../docs/${page}`, import.meta.url));
    let text = readFileSync(path, "utf8");
    for (const [name, make] of Object.entries(tables)) {
      const place = new RegExp(`(<!-- generated: ${name} -->\\n\\n)(\\|.*\\n)*`);
      if (!place.test(text)) throw new Error(`${page} has no place for the table of ${name}`);
      text = text.replace(place, (_, mark) => mark + make());
    }
    return { page, path, text };
  });

export function writeManualTables() {
  for (const { path, text } of manualWithTables()) writeFileSync(path, text);
}
