import { pathToFileURL } from "node:url";
import { packagePath } from "../../core/package.js";
import { findSetting } from "../../scenario/lookup.js";
import { starterScenario } from "../../views/starter-scenario.js";
import { EXIT, print } from "../output.js";

export async function main(setting: string): Promise<number> {
  print(starterScenario(findSetting(setting), pathToFileURL(packagePath("scenario.schema.json")).href));
  return EXIT.fine;
}
