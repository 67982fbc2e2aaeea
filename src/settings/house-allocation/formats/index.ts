import { readAmount } from "../../../core/read.js";
import type { SettingFiles } from "../../../data/format.js";
import { jsonTypes } from "../../../data/json-types.js";
import { matrixTable } from "../../../data/matrix.js";
import { prefLib } from "./preflib.js";

export const files: SettingFiles = { formats: [jsonTypes, prefLib, matrixTable(readAmount)] };
