/** The bundled scenarios, each with the question that it asks. */
import { parse } from "yaml";
import { readSource } from "../data/text.js";
import { bundledScenarios } from "../scenario/load.js";
import { TERMINAL_WIDTH, wrapped } from "./text-table.js";

export interface BundledFacts {
  readonly name: string;
  readonly about: string;
}

/** A bundled scenario opens with its question, in a comment or as the first sentence of its description. */
const questionOf = (text: string): string =>
  text.startsWith("#") ? text.slice(2, text.indexOf("\n")) : String(parse(text).description).replace(/\?.*/s, "?");

/** Those of one setting, or all of them. */
export const bundledFacts = (setting?: string): BundledFacts[] =>
  bundledScenarios()
    .map(({ name, path }) => ({ name, text: readSource(path).text }))
    .filter(({ text }) => setting === undefined || text.includes(`\nsetting: ${setting}\n`))
    .map(({ name, text }) => ({ name, about: questionOf(text) }));

export function bundledText(scenarios: readonly BundledFacts[]): string {
  const indent = Math.max(...scenarios.map(({ name }) => name.length)) + 4;
  const entries = scenarios.map(
    ({ name, about }) =>
      `  ${name}`.padEnd(indent) + wrapped(about, " ".repeat(indent), TERMINAL_WIDTH - indent).trimStart(),
  );
  return `Give a scenario file, or the name of a bundled scenario:\n\n${entries.join("")}\nFor example: mechsim run drifting-advice\n`;
}
