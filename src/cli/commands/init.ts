import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { SETTINGS } from "../../catalog.js";
import { InputError } from "../../core/errors.js";
import { packagePath } from "../../core/package.js";
import { listed } from "../../core/text.js";
import { settingCalled } from "../../scenario/setting.js";
import { starterScenario } from "../../views/text/starter-scenario.js";
import { EXIT, print, warn } from "../output.js";

export async function main(setting: string | undefined, { plugin }: { plugin?: string }): Promise<number> {
  const entry = setting === undefined ? undefined : await settingCalled(setting, warn);
  if (plugin) print(readFileSync(packagePath(`templates/${plugin}.js`), "utf8"));
  else if (entry) print(starterScenario(entry, pathToFileURL(packagePath("scenario.schema.json")).href, setting));
  else
    throw new InputError(
      `give --plugin, or one of the settings ${listed(SETTINGS.map(({ definition }) => definition.name))}`,
    );
  return EXIT.fine;
}
