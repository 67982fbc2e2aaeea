/** A table with a row for each bid: a bidder, a bundle and its value. A bidder wins at most one of its bids. */

import { InputError, quote } from "../../../core/errors.js";
import { readAmount } from "../../../core/read.js";
import { storedList } from "../../../data/cells.js";
import { plainName } from "../../../data/columns.js";
import { BID, BIDDER } from "../../../data/layouts/bids.js";
import type { Layout } from "../../../data/layouts/layout.js";
import { longReading, sheetWithRoles } from "../../../data/layouts/roles.js";
import { namesColumnOf, namesExactly } from "../../../data/layouts/vocabulary.js";
import { listSplitter, nameKey, nameListOf } from "../../../data/names.js";

/** The id of an item names that item. The id of a bundle does not say what is in it. */
const ITEMS = {
  exact: [namesExactly("item|bundle|package|good|licen[cs]e"), namesExactly("lot")],
  loose: [namesColumnOf("item|good|lot|licen[cs]e"), /^(?:item|good|lot|licen[cs]e) (?:ids|names|list)$/],
};

const ROLES = { agent: BIDDER, items: ITEMS, value: BID };

export const bundleBids: Layout = {
  names: ["long"],
  keys: ["repeats"],
  read(table, options) {
    const roleSheet = sheetWithRoles(table, options, ROLES);
    const { sheet, columns, rules } = roleSheet;
    const [agentAt, itemsAt, valueAt] = columns;
    // Under "item", a name may hold a space. Only a mark such as a comma then makes a list.
    const isSingular = /^(?:item|good|lot|licen[cs]e)(?: (?:id|name))?$/.test(
      plainName(sheet.header?.cells[itemsAt] ?? ""),
    );
    const split = listSplitter(isSingular ? [","] : Array.from(sheet.rows, ({ cells }) => cells[itemsAt] ?? ""));
    const valueIn = sheet.numberReader([valueAt], readAmount);
    const entries = sheet.readRows(rules, (row) => {
      const bundle = storedList(row, itemsAt) ?? split(sheet.nameAt(row, itemsAt));
      const keys = [...new Set(bundle.map(nameKey))].sort();
      if (keys.length === 0 || keys.length < bundle.length)
        throw sheet.errorAt(row, itemsAt, `expected a list of distinct items, got ${quote(row.cells[itemsAt])}`);
      return {
        line: row.line,
        agent: sheet.nameAt(row, agentAt),
        bundle,
        key: keys.join("\n"),
        value: valueIn(row, valueAt),
      };
    });
    const { names, indexOf } = nameListOf(entries.flatMap(({ bundle }) => bundle));
    const runTogether = names.find(
      (name) => /^\p{L}{2,}$/u.test(name) && [...name].every((letter) => indexOf(letter) >= 0),
    );
    if (runTogether)
      sheet.warn(`${quote(runTogether)} is read as one item; if it is a bundle, put spaces between its items`);
    const title = sheet.header?.cells[itemsAt] ?? "";
    const areSerials = entries.every(({ bundle }) => bundle.length === 1) && rules.width > columns.length;
    if (areSerials && /^(?:bundle|package)s?$/.test(plainName(title)) && !options.columns)
      sheet.warn(
        `each cell of ${quote(title)} is read as one item; if it only names a bundle, give the column of its items under instances.columns`,
      );
    const items = Number(options.params?.items ?? names.length);
    if (items < names.length)
      throw new InputError(`the bids name ${names.length} items, which is more`, ["instances", "items"]);
    return longReading(roleSheet, entries, ({ agents, byAgent }) => {
      const types = byAgent.map((bids) => ({
        kind: "xor",
        bids: bids.map(({ bundle, value }) => ({ items: bundle.map(indexOf).sort((a, b) => a - b), value })),
      }));
      return { types, stated: { items }, names: { agents, parts: names } };
    });
  },
};
