/** The output of CATS, the Combinatorial Auction Test Suite. */
import { InputError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { listOf } from "../../core/plain.js";
import type { Bid } from "../../settings/combinatorial/valuation.js";
import { errorIn, linesOf } from "../text.js";
import type { Format } from "./format.js";
import { WordLine } from "./words.js";

const COUNTS = ["goods", "bids", "dummy"];

/** `id price good… #`. A last good numbered `goods` or higher is a dummy, which ties one bidder's bids together. */
function readBid(line: WordLine, goods: number): Bid & { dummy: number | undefined } {
  const { words } = line;
  if (words.indexOf("#") !== words.length - 1) throw line.error('expected a bid "id price good… #" that ends with #');
  line.whole(0, "a bid's number", 0, Number.MAX_SAFE_INTEGER);
  const value = line.amount(1, "a price");
  const listed = listOf(words.length - 3, (at) => line.whole(at + 2, "a good", 0, Number.MAX_SAFE_INTEGER));
  const dummy = listed[listed.length - 1] >= goods ? listed.pop() : undefined;
  if (listed.length === 0) throw line.error("this bid names no real good");
  if (listed.some((good) => good >= LIMITS.items))
    throw line.error(`a good is past the limit of ${LIMITS.items} items`);
  return { items: [...new Set(listed)], value, dummy };
}

export const cats: Format = {
  name: "cats",
  settings: ["combinatorial"],
  recognises: ({ text }) => /^[ \t]*goods\s/im.test(text),
  read(source, { skipInvalid }) {
    const lines = linesOf(source)
      .map(({ line, text }) => new WordLine(source, line, text.replace(/%.*/, "").replace("#", " #").trim()))
      .filter(({ words }) => words[0] !== "");
    const countLine = (key: string): WordLine | undefined => lines.find(({ words }) => words[0].toLowerCase() === key);
    const goods = countLine("goods")?.whole(1, "a number of goods", 1, LIMITS.items);
    if (goods === undefined) throw errorIn(source.name, 'there is no line "goods N"');
    const bidLines = lines.filter(({ words }) => !COUNTS.includes(words[0].toLowerCase()));

    const bidders = new Map<number | WordLine, Bid[]>();
    const warnings: string[] = [];
    let [items, skipped] = [goods, 0];
    for (const line of bidLines) {
      try {
        const { dummy, ...bid } = readBid(line, goods);
        const own = bidders.get(dummy ?? line) ?? [];
        own.push(bid);
        bidders.set(dummy ?? line, own);
        const needed = bid.items.reduce((most, good) => Math.max(most, good + 1), items);
        if (needed > items)
          warnings.push(
            `${source.name}, line ${line.line}: good ${needed - 1} is past the stated ${goods} goods, so there are now ${needed} items`,
          );
        items = needed;
      } catch (error) {
        if (!skipInvalid || !(error instanceof InputError)) throw error;
        skipped++;
      }
    }
    const promise = countLine("bids");
    if (promise && promise.whole(1, "a number of bids", 0, Number.MAX_SAFE_INTEGER) > bidLines.length) {
      throw promise.error(
        `this promises ${promise.words[1]} bids and the file has ${bidLines.length}; it may be cut off`,
      );
    }
    return { types: [...bidders.values()].map((bids) => ({ kind: "xor", bids })), items, skipped, warnings };
  },
};
