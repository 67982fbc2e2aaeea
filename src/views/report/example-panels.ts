import { basename } from "node:path";
import { brief, briefRatio } from "../../core/text.js";
import type { Panel, Remark, Section } from "../page/page.js";
import type { Play } from "../rounds/example.js";
import { exampleNotes, playRows } from "../text/example-text.js";
import { applicable } from "../text/text-table.js";
import { pictureIn } from "./picture-chart.js";

/** The truth and the lie side by side, or one worst case. Charts are named after the example's file. */
function panelsOf({ saved }: Remark): Panel[] {
  const { example, file } = saved ?? {};
  if (!example || !file) return [];
  const { truthful, lying } = example;
  const pictures = [truthful.picture, ...(lying ? [lying.picture] : [])];
  const panel = (play: Play, title: string | undefined, suffix: string): Panel => {
    const { picture, outcome, score, optimum, ratio } = play;
    const sentences = applicable([
      example.context && `The context is ${example.context}.`,
      example.state && `The mechanism's state is ${example.state}.`,
      example.prediction && `The predicted types are ${example.prediction}.`,
      !("table" in picture) && `Advice ${example.advice}, outcome ${outcome}.`,
      `The score is ${brief(score)} against an optimum of ${brief(optimum)}, a ratio of ${briefRatio(ratio)}.`,
    ]);
    return {
      title,
      ...pictureIn(`${basename(file, ".json")}${suffix}`, picture, pictures),
      table: playRows(example, play),
      notes: [...exampleNotes(example), sentences.join(" ")],
    };
  };
  return lying
    ? [panel(truthful, "With the truth", "-truth"), panel(lying, "With the lie", "-lie")]
    : [panel(truthful, undefined, "")];
}

/** Draws the cases that a section's remarks are about. */
export const withPanels = (section: Section): Section => ({
  ...section,
  remarks: section.remarks?.map((remark) => ({ ...remark, panels: panelsOf(remark) })),
});
