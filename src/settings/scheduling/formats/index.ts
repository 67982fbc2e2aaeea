import { numberListAdvice } from "../../../data/advice-table.js";
import type { SettingFiles } from "../../../data/format.js";
import { jsonTypes } from "../../../data/json-types.js";
import { matrixTable } from "../../../data/matrix.js";
import { readTime } from "../setting.js";
import { braun, fanjulPeyro } from "./benchmarks.js";

export const files: SettingFiles = {
  formats: [jsonTypes, braun, fanjulPeyro, matrixTable(readTime)],
  advice: numberListAdvice,
};
