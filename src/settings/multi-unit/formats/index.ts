import { numberListAdvice } from "../../../data/advice-table.js";
import type { SettingFiles } from "../../../data/format.js";
import { jsonTypes } from "../../../data/json-types.js";

export const files: SettingFiles = { formats: [jsonTypes], advice: numberListAdvice };
