import { numberListAdvice } from "../../../data/advice-table.js";
import type { SettingFiles } from "../../../data/format.js";
import { jsonTypes } from "../../../data/json-types.js";
import { tableFormat } from "../../../data/layouts/layout.js";
import { quantityBids } from "./bids.js";

export const files: SettingFiles = { formats: [jsonTypes, tableFormat([quantityBids])], advice: numberListAdvice };
