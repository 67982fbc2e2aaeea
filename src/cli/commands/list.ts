import { ADVISORS, BIDDERS, SETTINGS } from "../../catalog.js";
import { settingCalled } from "../../scenario/setting.js";
import { bundledFacts } from "../../views/text/bundled-text.js";
import { factsOf, sectionText, settingFacts, settingText } from "../../views/text/catalog-text.js";
import { EXIT, printResult, warn } from "../output.js";

export async function main(setting: string | undefined, flags: { json?: boolean }): Promise<number> {
  const settings = (setting === undefined ? SETTINGS : [await settingCalled(setting, warn)]).map(settingFacts);
  const advisors = ADVISORS.map(factsOf);
  const bidders = BIDDERS.map(factsOf);
  const scenarios = bundledFacts(setting).map((facts) => ({ ...facts, parameters: [] }));
  const sections = [
    ...settings.map(settingText),
    sectionText("advisors (each also takes corruption, and label in a list of advisors)", advisors),
    sectionText("bidders (each also takes count and label)", bidders),
    sectionText("bundled scenarios", scenarios),
  ];
  printResult(flags, { settings, advisors, bidders, scenarios }, () => `${sections.join("").trimEnd()}\n`);
  return EXIT.fine;
}
