import { readAmount } from "../../../core/read.js";
import { asNumber, meansNothing, shareAdvice } from "../../../data/advice-table.js";
import type { SettingFiles } from "../../../data/format.js";
import { jsonTypes } from "../../../data/json-types.js";
import { matrixTable } from "../../../data/matrix.js";
import { prefLib } from "./preflib.js";

export const files: SettingFiles = {
  formats: [jsonTypes, prefLib, matrixTable(readAmount)],
  advice: shareAdvice(1, (cell) => (meansNothing(cell) ? null : asNumber(cell))),
};
