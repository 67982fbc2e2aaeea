import type { SettingFiles } from "../../../data/format.js";
import { jsonTypes } from "../../../data/json-types.js";
import { cats } from "./cats.js";

export const files: SettingFiles = { formats: [jsonTypes, cats] };
