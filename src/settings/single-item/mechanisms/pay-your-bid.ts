import { NO_PARAMS } from "../../../core/params.js";
import { type ItemAuction, sale, topBids } from "../bids.js";

/**
 * The highest bid wins and is paid. It is a control, since a winner gains by bidding less. With n values uniform on
 * [0, 1], the equilibrium bid at the value v is (n − 1)·v/n (Vickrey). No parameters.
 */
export const firstPrice: ItemAuction = {
  name: "first-price",
  about: "The highest bidder wins and pays its bid.",
  params: NO_PARAMS,
  claims: [],
  needsAdvice: false,
  isControl: true,
  run({ reports }) {
    const { leader, first } = topBids(reports);
    return sale(reports.length, leader, first);
  },
};

/**
 * The highest bid wins, and every bidder pays its bid. It is a control, since a loser gains by bidding 0. With n values
 * uniform on [0, 1], the equilibrium bid at the value v is (n − 1)·vⁿ/n. No parameters.
 */
export const allPay: ItemAuction = {
  name: "all-pay",
  about: "The highest bidder wins, and every bidder pays its bid.",
  params: NO_PARAMS,
  claims: [],
  needsAdvice: false,
  isControl: true,
  run: ({ reports }) => ({ outcome: topBids(reports).leader, payments: reports }),
};
