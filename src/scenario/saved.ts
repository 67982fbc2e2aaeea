/** A result folder's scenario.yaml. Its first line keeps the name that the scenario had, since the file's own is fixed. */
import { printable } from "../core/text.js";
import type { Scenario } from "./shape.js";
import { toYaml } from "./yaml.js";

export const savedScenarioText = (name: string, scenario: Scenario): string =>
  `# Saved from: ${printable(name)}\n${toYaml(scenario)}`;

/** The name becomes part of a folder's, so it may hold no separator. */
export const savedNameIn = (text: string): string | undefined =>
  /^# Saved from: ([^\r\n/\\]{1,200})\r?\n/.exec(text)?.[1];
