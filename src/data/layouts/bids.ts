/** The words of tables of bids, and the layout in which each bidder has a single number. */

import type { ReadOptions } from "../file-keys.js";
import type { Layout } from "./layout.js";
import type { RoleNames } from "./role-candidates.js";
import { hasRoles } from "./role-columns.js";
import { longReading, sheetWithRoles } from "./roles.js";
import { AGENT_NOUNS, namesColumnOf, namesExactly } from "./vocabulary.js";

export const BIDDER: RoleNames = { exact: [namesColumnOf(AGENT_NOUNS)], loose: [namesColumnOf("name|firm|company")] };
export const BID_NOUNS = [
  "value|valuation",
  "bid",
  "bid[ .]?(?:amount|value|price)|offer",
  "amount",
  "price|total price",
];

export const BID: RoleNames = { exact: BID_NOUNS.map(namesExactly) };

const ROLES = { agent: BIDDER, value: BID };

/** A log of bids, in which a bidder may come more than once. `isUsual` says that a header which names one means this. */
export const oneValueLayout = (check: (value: number, options: ReadOptions) => unknown, isUsual: boolean): Layout => ({
  names: ["long"],
  keys: ["repeats"],
  fits: (table, options) =>
    options.repeats !== undefined || ((isUsual || options.columns !== undefined) && hasRoles(table, options, ROLES)),
  read(table, options) {
    const roleSheet = sheetWithRoles(table, options, ROLES);
    const { sheet, columns, rules } = roleSheet;
    const [agentAt, valueAt] = columns;
    const numberAt = sheet.numberReader([valueAt], (value) => check(value, options));
    const entries = sheet.readRows(rules, (row) => ({
      line: row.line,
      agent: sheet.nameAt(row, agentAt),
      key: "",
      value: numberAt(row, valueAt),
    }));
    return longReading(roleSheet, entries, ({ agents, byAgent }) => ({
      types: byAgent.map(([{ value }]) => value),
      names: { agents },
    }));
  },
});
