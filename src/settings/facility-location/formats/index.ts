import type { SettingFiles } from "../../../data/format.js";
import { jsonTypes } from "../../../data/json-types.js";
import { geoJson } from "./geojson.js";
import { pointTable, readSites } from "./points.js";
import { tspLib } from "./tsplib.js";

export const files: SettingFiles = {
  formats: [geoJson, jsonTypes, tspLib, pointTable],
  advice: { depth: 1, readTable: readSites },
};
