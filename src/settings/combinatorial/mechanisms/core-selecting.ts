import { mechanismOf } from "../../../core/mechanism.js";
import { z } from "../../../core/params.js";
import { clamp, indices, sum, zeros } from "../../../core/plain.js";
import { counted } from "../../../core/text.js";
import { type Constraint, LeastTotal } from "../../../solvers/least-total.js";
import { vcgInRange } from "../../auctions/range.js";
import { auctionOf, everyAllocation, proven } from "../../auctions/range-mechanism.js";
import { type Coalition, coalitionFor } from "../core.js";
import { definition } from "../setting.js";
import { determineWinners, searchBundles } from "../winners.js";

/** The winners outside a coalition must pay what it would gain by taking all the items for itself. */
function constraintOf({ members, worths }: Coalition, winners: readonly number[], won: readonly number[]): Constraint {
  const normal = winners.map((winner) => Number(!members.includes(winner)));
  const gain = sum(members.map((member, at) => worths[at] - won[member]));
  // The allocation is the best, so only rounding can put the gain above those winners' bids.
  return { normal, least: Math.min(gain, sum(winners.map((winner, at) => normal[at] * won[winner]))) };
}

/**
 * After Day, Raghavan and Cramton: VCG's allocation, with the core payments of least total that are nearest to the
 * point named by the parameter `nearest`. Payments start at VCG's. Winner determination, in which each bidder may keep
 * its utility instead of winning, finds the coalition that would offer the seller most. Payments rise to match that
 * offer, until no coalition offers more.
 */
export const coreSelecting = mechanismOf(definition)({
  name: "core-selecting",
  about:
    "The best allocation, at the lowest payments that no set of bidders would outbid (after Day, Raghavan and Cramton).",
  params: z.strictObject({
    nearest: z
      .enum(["vcg", "zero", "bid"])
      .default("vcg")
      .describe("among the core payments of least total, those nearest to this are charged"),
  }),
  claims: ["in-core", "individually-rational", "no-subsidy"],
  needsAdvice: false,
  effort: 10,
  async run({ reports: bids, market, params, progress }) {
    const auction = auctionOf(bids, market.value);
    const vcg = await vcgInRange(everyAllocation(searchBundles, market), auction, progress);
    const { outcome } = vcg;
    const won = market.values(bids, outcome);
    const winners = indices(bids.length).filter((bidder) => won[bidder] > 0);
    // VCG is in the core with one winner, and where the items are substitutes for all (Ausubel and Milgrom).
    if (winners.length < 2 || bids.every(({ kind }) => kind === "additive" || kind === "unit-demand")) return vcg;

    const upper = winners.map((winner) => won[winner]);
    const lower = winners.map((winner) => clamp(vcg.payments[winner], 0, won[winner]));
    const core = new LeastTotal(lower, upper, { vcg: lower, zero: zeros(winners.length), bid: upper }[params.nearest]);
    for (let found = 0; ; found++) {
      progress?.(`core payments, after ${counted(found, "blocking coalition")}`);
      const payments = zeros(bids.length);
      for (const [at, payment] of core.point.entries()) payments[winners[at]] = payment;
      const utilities = won.map((worth, bidder) => worth - payments[bidder]);
      const search = determineWinners(bids, auction.weights, market.size, market.nodeBudget ?? Infinity, utilities);
      const coalition = coalitionFor(bids, utilities, proven(await search));
      if (!core.add(constraintOf(coalition, winners, won))) return { outcome, payments };
    }
  },
  guarantee: () => 1,
});
