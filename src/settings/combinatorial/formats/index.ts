import { asNumber, meansNothing, shareAdvice } from "../../../data/advice-table.js";
import type { SettingFiles } from "../../../data/format.js";
import { jsonTypes } from "../../../data/json-types.js";
import { cats } from "./cats.js";

/** A bidder's items are set apart by spaces. */
const readBundle = (cell: string): unknown[] =>
  meansNothing(cell) ? [] : (cell.match(/[^\s,;[\]]+/g) ?? []).map(asNumber);

export const files: SettingFiles = { formats: [jsonTypes, cats], advice: shareAdvice(2, readBundle) };
