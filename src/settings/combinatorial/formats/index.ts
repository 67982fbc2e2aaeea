import { asNumber, meansNothing, shareAdvice } from "../../../data/advice-table.js";
import type { Format, SettingFiles } from "../../../data/format.js";
import { jsonTypes } from "../../../data/json-types.js";
import { tableFormat } from "../../../data/layouts/layout.js";
import { holdsRecords } from "../../../data/records.js";
import { bundleBids } from "./bids.js";
import { cats } from "./cats.js";

/** A bidder's items are set apart by spaces. */
const readBundle = (cell: string): unknown[] =>
  meansNothing(cell) ? [] : (cell.match(/[^\s,;[\]]+/g) ?? []).map(asNumber);

/** A valuation is a record too, and its `kind` tells it from a row of a table. */
const valuations: Format = {
  ...jsonTypes,
  recognises: (source, options) =>
    jsonTypes.recognises(source, options) || (holdsRecords(source) && /"kind"\s*:/.test(source.text)),
};

export const files: SettingFiles = {
  formats: [valuations, cats, tableFormat([bundleBids])],
  advice: shareAdvice(2, readBundle),
};
