/** What is built in, as `list` shows it. */

import stringWidth from "string-width";
import { toJson } from "../../core/json.js";
import { type ParamSchema, z } from "../../core/params.js";
import { isRecord } from "../../core/plain.js";
import { printable } from "../../core/text.js";
import type { SettingEntry } from "../../settings/entry.js";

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

export function parametersOf(schema: ParamSchema): ParameterFacts[] {
  const { properties = {}, required = [] } = z.toJSONSchema(z.object(schema.shape), {
    io: "input",
    unrepresentable: "any",
  });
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

export function settingFacts({ definition, mechanisms, generators, advisors = [] }: SettingEntry): SettingFacts {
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
  const value = typeof parameter.default === "object" ? toJson(parameter.default) : parameter.default;
  const usual = parameter.required ? " (required)" : value === undefined ? "" : ` = ${value}`;
  const choices = parameter.choices
    ? ` (${parameter.choices.join(", ")})`
    : parameter.name === trust
      ? ", or adaptive"
      : "";
  return `${parameter.name}${usual}${parameter.about && `: ${parameter.about}`}${choices}`;
}

export function sectionText(title: string, models: readonly ModelFacts[]): string {
  if (models.length === 0) return "";
  const width = Math.max(...models.map(({ name }) => stringWidth(printable(name))));
  const lines = models.flatMap(({ name, about, parameters, control, trust }) => [
    `  ${name}${" ".repeat(width - stringWidth(printable(name)))}  ${about}${control ? " A manipulable control." : ""}`,
    ...parameters.map((parameter) => `  ${" ".repeat(width)}    ${parameterLine(parameter, trust)}`),
  ]);
  return `${printable(title)}\n${lines.map(printable).join("\n")}\n\n`;
}

export function settingText(facts: SettingFacts): string {
  const options = facts.parameters.map((parameter) => `  ${printable(parameterLine(parameter, undefined))}\n`).join("");
  const { name, mechanisms, generators, advisors } = facts;
  const sections =
    sectionText(`${name} mechanisms`, mechanisms) +
    sectionText(`${name} generators`, generators) +
    sectionText(`${name} advisors`, advisors);
  return `${printable(`${name}: ${facts.about}`)}\n${options}\n${sections}`;
}
