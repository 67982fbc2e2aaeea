import { numberListAdvice } from "../../../data/advice-table.js";
import type { SettingFiles } from "../../../data/format.js";
import { jsonTypes } from "../../../data/json-types.js";
import { tableFormat } from "../../../data/layouts/layout.js";
import { longLayout } from "../../../data/layouts/long.js";
import type { MatrixKind } from "../../../data/layouts/vocabulary.js";
import { wideLayout } from "../../../data/layouts/wide.js";
import { readTime } from "../moves.js";
import { braun, fanjulPeyro } from "./benchmarks.js";

const TIMES: MatrixKind = {
  agents: "machine|agent|worker|server|processor|resource|operator|employee|node|vm",
  things: "job|task|operation|order",
  letters: { agents: "m", things: "j" },
  values: ["(?:processing |run ?)?time|duration", "value", "hour|minute|second|cost"],
  foreign: /^(?:due(?: date)?|deadline|(?:release|arrival)(?: date| time)?|weight|priority)$/,
  arePreferences: false,
  missing: { value: Infinity, meaning: "a job that the machine cannot run" },
  check: readTime,
};

export const files: SettingFiles = {
  formats: [jsonTypes, braun, fanjulPeyro, tableFormat([longLayout(TIMES), wideLayout(TIMES)], ["matrix"])],
  advice: numberListAdvice,
};
