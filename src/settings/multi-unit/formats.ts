/** A table with a row for each step of a bid: a bidder, a quantity, and what that many units are worth in all. */

import { quote } from "../../core/errors.js";
import { readAmount, unexpected } from "../../core/read.js";
import { numberListAdvice } from "../../data/advice-table.js";
import type { SettingFiles } from "../../data/format.js";
import { jsonTypes } from "../../data/json-types.js";
import { BID, BIDDER } from "../../data/layouts/bids.js";
import { type Layout, tableFormat } from "../../data/layouts/layout.js";
import { longReading, sheetWithRoles } from "../../data/layouts/roles.js";
import { namesExactly } from "../../data/layouts/vocabulary.js";
import { openQuestion } from "../../data/remedies.js";
import { errorIn } from "../../data/text.js";

const ROLES = {
  agent: BIDDER,
  quantity: { exact: ["quantity|quantities|qty", "unit|volume|count"].map(namesExactly) },
  value: BID,
};

function checkQuantity(quantity: number): void {
  if (!Number.isSafeInteger(quantity) || quantity < 1) throw unexpected("a whole number of units, from 1", quantity);
}

const quantityBids: Layout = {
  names: ["long"],
  keys: ["repeats"],
  read(table, options) {
    const roleSheet = sheetWithRoles(table, options, ROLES);
    const { sheet, columns, rules } = roleSheet;
    const [agentAt, quantityAt, valueAt] = columns;
    const title = sheet.header?.cells[valueAt] ?? "";
    if (sheet.header && /(?:\b|_)per(?:\b|_)|unit[ _]?price|\/\s*\p{L}/iu.test(title))
      throw sheet.errorAt(
        sheet.header,
        valueAt,
        "this is a price for each unit; give what the whole quantity is worth instead",
      );
    if (/^price/i.test(title) && !options.columns)
      sheet.warn(
        `${quote(title)} is read as the worth of the whole quantity, not of each unit; name it under instances.columns to confirm that`,
      );
    const quantityIn = sheet.numberReader([quantityAt, valueAt], checkQuantity);
    const valueIn = sheet.numberReader([valueAt], readAmount);
    const entries = sheet.readRows(rules, (row) => {
      const quantity = quantityIn(row, quantityAt);
      return {
        line: row.line,
        agent: sheet.nameAt(row, agentAt),
        quantity,
        key: String(quantity),
        value: valueIn(row, valueAt),
      };
    });
    if (options.params?.units === undefined)
      throw openQuestion(
        errorIn(table.source.name, "a table of bids does not say how many units are for sale"),
        "Set instances.units",
        {
          params: { ...options.params, units: entries.reduce((most, { quantity }) => Math.max(most, quantity), 1) },
        },
      );
    return longReading(roleSheet, entries, ({ agents, byAgent }) => ({
      types: byAgent.map((steps) => steps.map(({ quantity, value }) => [quantity, value])),
      names: { agents },
    }));
  },
};

export const files: SettingFiles = { formats: [jsonTypes, tableFormat([quantityBids])], advice: numberListAdvice };
