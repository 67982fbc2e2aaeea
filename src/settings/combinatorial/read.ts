import { InputError, quote, suggest, within } from "../../core/errors.js";
import { isRecord } from "../../core/plain.js";
import { readAmount, readAmounts, readEach, readIndex, readList, readRecord, unexpected } from "../../core/read.js";
import { type Bid, type Bundle, type Bundles, KINDS, type Valuation } from "./valuation.js";

/** `taken` holds the items that may not appear again, and gains those read here. */
function readBundle(raw: unknown, items: number, taken: Set<number>, twice: string): Bundle {
  return readEach(readList(raw, "a list of items"), (entry) => {
    const item = readIndex(entry, "an item", items);
    if (taken.has(item)) throw new InputError(`item ${item} is ${twice} twice`);
    taken.add(item);
    return item;
  });
}

export function readBundles(raw: unknown, bidders: number, items: number): Bundles {
  const taken = new Set<number>();
  return readEach(readList(raw, "a list of items for each bidder", bidders), (bundle) =>
    readBundle(bundle, items, taken, "given out"),
  );
}

function readBid(raw: unknown, items: number): Bid {
  const fields = readRecord(raw, "a bid {items, value}", ["items", "value"]);
  const bid = {
    items: within(["items"], () => readBundle(fields.items, items, new Set(), "listed")),
    value: within(["value"], () => readAmount(fields.value)),
  };
  if (bid.items.length === 0 && bid.value > 0) throw new InputError("a bid on no items must have a value of 0");
  return bid;
}

export function readValuation(raw: unknown, items: number): Valuation {
  if (!isRecord(raw)) throw unexpected("a valuation such as {kind: additive, values: […]}", raw);
  const kind = KINDS.find((known) => known === raw.kind);
  if (!kind)
    throw new InputError(`unknown kind ${quote(raw.kind)}. ${suggest(quote(raw.kind).replaceAll('"', ""), KINDS)}`, [
      "kind",
    ]);
  readRecord(raw, "a valuation", [
    "kind",
    { xor: "bids", xos: "clauses" }[String(kind)] ?? "values",
    ...(kind === "budget-additive" ? ["budget"] : []),
  ]);
  const readValues = (row: unknown): readonly number[] => readAmounts(row, "a value for each item", items);
  if (kind === "xor")
    return {
      kind,
      bids: within(["bids"], () => readEach(readList(raw.bids, "a list of bids"), (bid) => readBid(bid, items))),
    };
  if (kind === "xos")
    return {
      kind,
      clauses: within(["clauses"], () => readEach(readList(raw.clauses, "a list of clauses"), readValues)),
    };
  const values = within(["values"], () => readValues(raw.values));
  return kind === "budget-additive"
    ? { kind, values, budget: within(["budget"], () => readAmount(raw.budget)) }
    : { kind, values };
}
