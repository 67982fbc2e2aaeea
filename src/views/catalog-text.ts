/** What is built in, as `list` and `init` show it. */
import { BIDDERS, type CatalogEntry } from "../catalog.js";
import { type ParamSchema, z } from "../core/params.js";
import { isRecord } from "../core/plain.js";
import { advisorsOf } from "../io/lookup.js";
import { sizeKeys } from "../io/scenario/instances.js";
import { USUAL_ROUNDS } from "../io/scenario/shape.js";

export interface ParameterFacts {
  readonly name: string;
  readonly about: string;
  readonly required: boolean;
  readonly default?: unknown;
  readonly choices?: readonly unknown[] | undefined;
}

export interface ModelFacts {
  readonly name: string;
  readonly about: string;
  readonly parameters: readonly ParameterFacts[];
  readonly claims?: readonly string[] | undefined;
  readonly control?: boolean | undefined;
  /** The parameter that may be `adaptive`. */
  readonly trust?: string | undefined;
}

function parametersOf(schema: ParamSchema): ParameterFacts[] {
  const { properties = {}, required = [] } = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  return Object.entries(properties).flatMap(([name, facts]) =>
    isRecord(facts)
      ? [
          {
            name,
            about: String(facts.description ?? ""),
            required: required.includes(name),
            default: facts.default,
            choices: facts.enum,
          },
        ]
      : [],
  );
}

export function factsOf({ name, about, params }: { name: string; about: string; params: ParamSchema }): ModelFacts {
  return { name, about, parameters: parametersOf(params) };
}

export interface SettingFacts extends ModelFacts {
  readonly mechanisms: readonly ModelFacts[];
  readonly generators: readonly ModelFacts[];
  readonly advisors: readonly ModelFacts[];
}

export function settingFacts({ definition, mechanisms, generators, advisors }: CatalogEntry): SettingFacts {
  return {
    ...factsOf({ ...definition, params: definition.options }),
    mechanisms: mechanisms.map((one) => ({
      ...factsOf(one),
      claims: one.claims,
      control: one.isControl ?? false,
      trust: one.trust?.key,
    })),
    generators: generators.map(factsOf),
    advisors: advisors.map(factsOf),
  };
}

function parameterLine(parameter: ParameterFacts, trust: string | undefined): string {
  const usual = parameter.required ? " (required)" : parameter.default === undefined ? "" : ` = ${parameter.default}`;
  const choices = parameter.choices
    ? ` (${parameter.choices.join(", ")})`
    : parameter.name === trust
      ? ", or adaptive"
      : "";
  return `${parameter.name}${usual}: ${parameter.about}${choices}`;
}

export function sectionText(title: string, models: readonly ModelFacts[]): string {
  if (models.length === 0) return "";
  const width = Math.max(...models.map(({ name }) => name.length));
  const lines = models.flatMap(({ name, about, parameters, control, trust }) => [
    `  ${name.padEnd(width)}  ${about}${control ? " A manipulable control." : ""}`,
    ...parameters.map((parameter) => `  ${"".padEnd(width)}    ${parameterLine(parameter, trust)}`),
  ]);
  return `${title}\n${lines.join("\n")}\n\n`;
}

export function settingText(facts: SettingFacts): string {
  const options = facts.parameters.map((parameter) => `  ${parameterLine(parameter, undefined)}\n`).join("");
  const { name, mechanisms, generators, advisors } = facts;
  const sections =
    sectionText(`${name} mechanisms`, mechanisms) +
    sectionText(`${name} generators`, generators) +
    sectionText(`${name} advisors`, advisors);
  return `${name}: ${facts.about}\n${options}\n${sections}`;
}

/** Names as comment lines of a readable length. */
function commentList(lead: string, models: readonly { name: string }[]): string {
  const text = `${lead} ${models.map(({ name }) => name).join(", ")}.`;
  return text.replace(/(.{1,100})(?: |$)/g, "# $1\n");
}

/** A commented scenario that runs as it stands. */
export function starterScenario(entry: CatalogEntry, schemaUrl: string): string {
  const { definition, mechanisms, generators, usualLanes } = entry;
  const keyLines = (schema: ParamSchema, indent: string): string =>
    parametersOf(schema)
      .map(
        ({ name, about, default: usual, choices }) =>
          `${indent}${usual === undefined ? "# " : ""}${name}: ${usual ?? ""} # ${about}${choices ? ` (${choices.join(", ")})` : ""}\n`,
      )
      .join("");
  const lanes = usualLanes.map((lane) => {
    const defaults = mechanisms.find(({ name }) => name === lane.use)?.params.safeParse({}).data;
    const keys = Object.entries({ use: lane.use, ...defaults, ...lane }).map(([key, value]) => `${key}: ${value}`);
    return `  - { ${keys.join(", ")} }\n`;
  });
  return [
    `# yaml-language-server: $schema=${schemaUrl}\n# ${definition.about}\n`,
    `# Play it with \`mechsim run FILE\`. \`mechsim list ${definition.name}\` explains every name and parameter.\n`,
    `setting: ${definition.name}\n${keyLines(definition.options, "")}seed: 1\nrounds: ${USUAL_ROUNDS}\n\n`,
    commentList(
      "For your own data, give `file: data.csv` in place of these keys. Generators:",
      generators.filter(({ bringsAdvice }) => !bringsAdvice),
    ),
    `instances:\n  generator: uniform\n${keyLines(sizeKeys(definition), "  ")}`,
    "  drift: 1 # each agent's chance of a new type each round\n\n",
    commentList("Advisors:", advisorsOf(entry)),
    "advisor:\n  model: noisy\n  noise: { from: 0, to: 2 } # a number, or a schedule like this one\n\n",
    commentList(
      "Bidders go to the agents in order, as in [{ model: best-response, count: 1 }]; the rest are truthful. Models:",
      BIDDERS,
    ),
    "bidders: []\n\n",
    commentList(
      "Each mechanism is a lane, and all meet the same instances. `use` takes a plug-in's file, or:",
      mechanisms,
    ),
    `mechanisms:\n${lanes.join("")}\n`,
    "# The grid for `mechsim sweep FILE`.\nsweep:\n  replications: 10\n  vary:\n    advisor.noise: [0, 0.5, 1, 2]\n",
  ].join("");
}
