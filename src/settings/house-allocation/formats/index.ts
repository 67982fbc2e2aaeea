import { readAmount } from "../../../core/read.js";
import { asNumber, meansNothing, shareAdvice } from "../../../data/advice-table.js";
import type { SettingFiles } from "../../../data/format.js";
import { jsonTypes } from "../../../data/json-types.js";
import { choicesLayout } from "../../../data/layouts/choices.js";
import { tableFormat } from "../../../data/layouts/layout.js";
import { longLayout } from "../../../data/layouts/long.js";
import { AGENT_NOUNS, type MatrixKind } from "../../../data/layouts/vocabulary.js";
import { wideLayout } from "../../../data/layouts/wide.js";
import { prefLib } from "./preflib.js";

const VALUES: MatrixKind = {
  agents: `${AGENT_NOUNS}|pupil|candidate|tenant|resident`,
  things:
    "house|item|course|project|school|room|paper|object|topic|seminar|class|good|alternative|option|slot|job|task|hospital",
  values: [
    "value|valuation|utility",
    "score|rating|bid|point|weight",
    "rank|ranking",
    "cost|distance",
    "preference|pref",
  ],
  arePreferences: true,
  missing: { value: 0, meaning: "a house that is worth nothing to the agent" },
  check: readAmount,
};

export const files: SettingFiles = {
  formats: [jsonTypes, prefLib, tableFormat([longLayout(VALUES), choicesLayout, wideLayout(VALUES)], ["matrix"])],
  advice: shareAdvice(1, (cell) => (meansNothing(cell) ? null : asNumber(cell))),
  matching: VALUES,
};
