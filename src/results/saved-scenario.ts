import { join } from "node:path";
import { InputError } from "../core/errors.js";
import { z } from "../core/params.js";
import type { Change } from "../core/schedule.js";
import { readSource } from "../data/text.js";
import { savedNameIn } from "../scenario/saved.js";
import { TOP_KEYS } from "../scenario/shape.js";
import { parseYaml } from "../scenario/yaml.js";

/** What views take from a folder's scenario. */
export interface ScenarioFacts {
  /** Absent if the scenario had no file of its own, and in some stored folders. */
  readonly name?: string | undefined;
  readonly description?: string | undefined;
  readonly changes: readonly Change[];
}

const FACTS = z.object({ description: TOP_KEYS.shape.description, changes: TOP_KEYS.shape.changes });

/** Loads no plug-in. The results can be shown without these facts, so a missing or damaged file gives none. */
export function readScenarioFacts(folder: string): ScenarioFacts {
  try {
    const source = readSource(join(folder, "scenario.yaml"));
    const { description, changes } = FACTS.safeParse(parseYaml(source).value).data ?? {};
    const name = savedNameIn(source.text);
    return { name: name === "scenario" ? undefined : name, description, changes: changes ?? [] };
  } catch (error) {
    if (error instanceof InputError) return { changes: [] };
    throw error;
  }
}
