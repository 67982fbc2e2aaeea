/** The bundled scenarios, each with the question that it asks. */
import { z } from "../../core/params.js";
import { readSource } from "../../data/text.js";
import { bundledScenarios } from "../../scenario/load.js";
import { parseYaml } from "../../scenario/yaml.js";
import { TERMINAL_WIDTH, wrapped } from "./text-table.js";

export interface BundledFacts {
  readonly name: string;
  readonly about: string;
}

const OUTLINE = z.object({ setting: z.string(), description: z.string().default("") });

/** Those of one setting, or all of them. A description opens with the question, and may go on. */
export const bundledFacts = (setting?: string): BundledFacts[] =>
  bundledScenarios()
    .map(({ name, path }) => ({ name, ...OUTLINE.parse(parseYaml(readSource(path)).value) }))
    .filter((scenario) => setting === undefined || scenario.setting === setting)
    .map(({ name, description }) => ({ name, about: description.replace(/\? (?!\().*/s, "?") }));

export function bundledText(scenarios: readonly BundledFacts[]): string {
  const indent = Math.max(...scenarios.map(({ name }) => name.length)) + 4;
  const entries = scenarios.map(
    ({ name, about }) =>
      `  ${name}`.padEnd(indent) + wrapped(about, " ".repeat(indent), TERMINAL_WIDTH - indent).trim(),
  );
  return `Give a scenario file, or the name of a bundled scenario:\n\n${entries.join("\n")}\n\nFor example: mechsim run drifting-advice\n`;
}
