/** What the auctions of one item share. */
import type { GuaranteeInput, Mechanism, PlainResult } from "../../core/mechanism.js";
import type { Property } from "../../core/names.js";
import { type Fields, zeros } from "../../core/plain.js";

/** The winner's index, or null if the item is not sold. */
export type Winner = number | null;

/** Bids and the advice are numbers. */
export type ItemAuction<P = Fields> = Mechanism<number, Winner, P, number>;

export const TRUTHFUL_AUCTION: readonly Property[] = ["strategyproof", "individually-rational", "no-subsidy"];

export const isForRevenue = ({ settingParams }: Pick<GuaranteeInput, "settingParams">): boolean =>
  settingParams.objective === "revenue";

/** The highest bidder, who is the lowest index in a tie, with its bid and the next. A lone bid is followed by 0. */
export function topBids(bids: readonly number[]): { leader: number; first: number; second: number } {
  let leader = 0;
  let second = 0;
  for (let bidder = 1; bidder < bids.length; bidder++) {
    second = Math.max(second, Math.min(bids[bidder], bids[leader]));
    if (bids[bidder] > bids[leader]) leader = bidder;
  }
  return { leader, first: bids[leader], second };
}

/** The winner pays the price, and the others pay nothing. */
export function sale(bidders: number, winner: number, price: number): PlainResult<Winner> {
  const payments = zeros(bidders);
  payments[winner] = price;
  return { outcome: winner, payments };
}
