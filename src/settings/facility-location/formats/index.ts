import type { SettingFiles } from "../../../data/format.js";
import { jsonTypes } from "../../../data/json-types.js";
import { geoJson } from "./geojson.js";
import { pointTable } from "./points.js";

export const files: SettingFiles = {
  formats: [geoJson, jsonTypes, pointTable],
  advice: {
    depth: 1,
    readTable: ({ source }, { header }) =>
      pointTable.read(source, { header }).types.map((advice) => ({ fields: { advice } })),
  },
};
