import { BIDDERS } from "../../catalog.js";
import { unlessRefused } from "../../core/errors.js";
import { toJson } from "../../core/json.js";
import type { ParamSchema } from "../../core/params.js";
import { sizeKeys } from "../../scenario/instances.js";
import { advisorsOf } from "../../scenario/lookup.js";
import { USUAL_ROUNDS } from "../../scenario/shape.js";
import type { SettingEntry } from "../../settings/entry.js";
import { parametersOf } from "./catalog-text.js";

/** Names as comment lines of a readable length. */
function commentList(lead: string, models: readonly { name: string }[]): string {
  const text = `${lead} ${models.map(({ name }) => name).join(", ")}.`;
  return text.replace(/(.{1,100})(?: |$)/g, "# $1\n");
}

/** A value as YAML reads it back. Only a word or a plain path goes without quotes. */
function yamlValue(value: unknown): string {
  if (typeof value === "number") return String(value);
  const isBare = typeof value === "string" && /^(?!(?:true|false|null|inf)$)(?:[a-z]|\.*\/)[\w./-]*$/i.test(value);
  return isBare ? value : toJson(value);
}

/** A commented scenario that runs as it stands. `written` is the setting's name, or the path of its file. */
export function starterScenario(
  entry: SettingEntry,
  schemaUrl: string,
  written: string = entry.definition.name,
): string {
  const { definition, mechanisms, generators, usualLanes } = entry;
  const keyLines = (schema: ParamSchema, indent: string): string =>
    parametersOf(schema)
      .map(
        ({ name, about, default: usual, choices }) =>
          `${indent}${usual === undefined ? "# " : ""}${name}: ${usual === undefined ? "" : yamlValue(usual)}${about || choices ? " #" : ""}${about && ` ${about}`}${choices ? ` (${choices.join(", ")})` : ""}\n`,
      )
      .join("");
  const lanes = usualLanes.map((lane) => {
    const defaults = unlessRefused(() => mechanisms.find(({ name }) => name === lane.use)?.params.safeParse({}).data);
    const keys = Object.entries({ use: lane.use, ...defaults, ...lane }).map(
      ([key, value]) => `${key}: ${yamlValue(value)}`,
    );
    return `  - { ${keys.join(", ")} }\n`;
  });
  return [
    `# yaml-language-server: $schema=${schemaUrl}\n# ${definition.about.replaceAll("\n", "\n# ")}\n`,
    `# Play it with \`mechsim run FILE\`. \`mechsim list ${written}\` explains every name and parameter.\n`,
    `setting: ${yamlValue(written)}\n${keyLines(definition.options, "")}seed: 1\nrounds: ${USUAL_ROUNDS}\n\n`,
    commentList(
      "For your own data, give `file: data.csv` in place of these keys. Generators:",
      generators.filter(({ bringsAdvice }) => !bringsAdvice),
    ),
    `instances:\n  generator: uniform\n${keyLines(sizeKeys(definition), "  ")}`,
    "  drift: 1 # each agent's chance of a new type each round\n\n",
    commentList("Advisors:", advisorsOf(entry)),
    "advisor:\n  model: noisy\n  noise: { from: 0, to: 2 } # a number, or a schedule like this one\n",
    "# To play every mechanism with several advisors, write this in place of `advisor`:\n",
    "# advisors: [exact, { model: noisy, noise: 1, label: rough }, { model: best-of, of: [stale, noisy] }]\n\n",
    commentList(
      "Bidders go to the agents in order, as in [{ model: best-response, count: 1 }]; the rest are truthful. Models:",
      BIDDERS,
    ),
    "bidders: []\n",
    "# Where agents pay and a type is one number, this limits what each may spend in every 100 rounds:\n",
    "# budgets: { amounts: 10, every: 100 }\n\n",
    commentList(
      "Each mechanism is a lane, and all meet the same instances. `use` takes a plug-in's file, or:",
      mechanisms,
    ),
    `mechanisms:\n${lanes.join("")}\n`,
    "# The grid for `mechsim sweep FILE`.\nsweep:\n  replications: 10\n  vary:\n    advisor.noise: [0, 0.5, 1, 2]\n",
  ].join("");
}
