/** A result folder's scenario.yaml. Its first line keeps the name that the scenario had, since the file's own is fixed. */
import { isSame } from "../core/plain.js";
import { printable } from "../core/text.js";
import type { Scenario } from "./shape.js";
import { toYaml } from "./yaml.js";

export function savedScenarioText(name: string, scenario: Scenario): string {
  // Beside `advisors`, the key `advisor` only repeats the first of them, and would be in the way of an edit.
  const { advisor, ...listed } = scenario;
  return `# Saved from: ${printable(name)}\n${toYaml(isSame(scenario.advisors?.[0], advisor) ? listed : scenario)}`;
}

/** The name becomes part of a folder's, so it may hold no separator. */
export const savedNameIn = (text: string): string | undefined =>
  /^# Saved from: ([^\r\n/\\]{1,200})\r?\n/.exec(text)?.[1];
