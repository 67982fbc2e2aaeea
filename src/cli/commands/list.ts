import { ADVISORS, BIDDERS, SETTINGS } from "../../catalog.js";
import { toJson } from "../../core/json.js";
import { settingCalled } from "../../scenario/setting.js";
import { bundledFacts } from "../../views/text/bundled-text.js";
import { factsOf, sectionText, settingFacts, settingText } from "../../views/text/catalog-text.js";
import { EXIT, print, warn } from "../output.js";

export async function main(setting: string | undefined, flags: { json?: boolean }): Promise<number> {
  const settings = (setting === undefined ? SETTINGS : [await settingCalled(setting, warn)]).map(settingFacts);
  const advisors = ADVISORS.map(factsOf);
  const bidders = BIDDERS.map(factsOf);
  const scenarios = bundledFacts(setting).map((facts) => ({ ...facts, parameters: [] }));
  if (flags.json) print(`${toJson({ settings, advisors, bidders, scenarios })}\n`);
  else {
    const shared =
      sectionText("advisors (each also takes corruption, and label in a list of advisors)", advisors) +
      sectionText("bidders (each also takes count and label)", bidders);
    print(`${(settings.map(settingText).join("") + shared + sectionText("bundled scenarios", scenarios)).trimEnd()}\n`);
  }
  return EXIT.fine;
}
