/** The output of CATS, the Combinatorial Auction Test Suite. */

import { LIMITS } from "../../../core/limits.js";
import { listOf, maxOf } from "../../../core/plain.js";
import type { Format } from "../../../data/format.js";
import { errorIn, linesOf, type Source } from "../../../data/text.js";
import { readValid, WordLine } from "../../../data/words.js";
import type { Bid } from "../valuation.js";

const COUNTS = ["goods", "bids", "dummy"];

interface BidLine {
  readonly line: WordLine;
  readonly value: number;
  /** The goods that are real by their place: all but the last, or the only one. */
  readonly real: readonly number[];
  /** The last of several goods, which may be a dummy. */
  readonly last: number | undefined;
}

/** `id price good… #`. */
function readBid(line: WordLine): BidLine {
  const { words } = line;
  if (words.indexOf("#") !== words.length - 1) throw line.error('expected a bid "id price good… #" that ends with #');
  line.whole(0, "a bid's number", 0, Number.MAX_SAFE_INTEGER);
  const value = line.amount(1, "a price");
  const real = listOf(words.length - 3, (at) => line.whole(at + 2, "a good", 0, Number.MAX_SAFE_INTEGER));
  if (real.length === 0) throw line.error("this bid names no good");
  const last = real.length > 1 ? real.pop() : undefined;
  if (real.some((good) => good >= LIMITS.goods)) throw line.error(`a good is past the limit of ${LIMITS.goods} items`);
  return { line, value, real, last };
}

/**
 * Bids that share a dummy good are one bidder's. The `paths` family numbers some real goods past `goods`, as dummies
 * are, so a last good is a dummy only if no bid in the file shows it to be real.
 */
function gatherBidders(source: Source, bids: readonly BidLine[], goods: number) {
  const known = new Set(bids.flatMap(({ real }) => real.filter((good) => good >= goods)));
  const bidders = new Map<number | WordLine, Bid[]>();
  const warnings: string[] = [];
  let items = goods;
  for (const { line, value, real, last } of bids) {
    const endsInReal = last !== undefined && (last < goods || known.has(last));
    const wanted = endsInReal ? [...real, last] : real;
    const bidder = endsInReal ? line : (last ?? line);
    const own = bidders.get(bidder) ?? [];
    own.push({ items: [...new Set(wanted)], value });
    bidders.set(bidder, own);
    const needed = maxOf(wanted) + 1;
    if (needed <= items) continue;
    items = needed;
    warnings.push(
      `${source.name}, line ${line.line}: good ${needed - 1} is past the stated ${goods} goods, so there are now ${needed} items`,
    );
  }
  return { types: [...bidders.values()].map((own) => ({ kind: "xor", bids: own })), stated: { items }, warnings };
}

export const cats: Format = {
  name: "cats",
  recognises: ({ text }) => /^[ \t]*goods\s/im.test(text),
  read(source, { skipInvalid }) {
    const lines = linesOf(source)
      .map(({ line, text }) => new WordLine(source, line, text.replace(/%.*/, "").replace("#", " #").trim()))
      .filter(({ words }) => words[0] !== "");
    const countLine = (key: string): WordLine | undefined => lines.find(({ words }) => words[0].toLowerCase() === key);
    const goods = countLine("goods")?.whole(1, "a number of goods", 1, LIMITS.goods);
    if (goods === undefined) throw errorIn(source.name, 'there is no line "goods N"');
    const bidLines = lines.filter(({ words }) => !COUNTS.includes(words[0].toLowerCase()));

    const bids = readValid(bidLines, skipInvalid, readBid);
    const promise = countLine("bids");
    if (promise && promise.whole(1, "a number of bids", 0, Number.MAX_SAFE_INTEGER) > bidLines.length) {
      throw promise.error(
        `this promises ${promise.words[1]} bids and the file has ${bidLines.length}; it may be cut off`,
      );
    }
    return { ...gatherBidders(source, bids, goods), skipped: bidLines.length - bids.length };
  },
};
