import { mechanismOf } from "../../../core/mechanism.js";
import { z } from "../../../core/params.js";
import { clamp, indices, sum, zeros } from "../../../core/plain.js";
import { counted } from "../../../core/text.js";
import { type Constraint, LeastTotal } from "../../../solvers/least-total.js";
import { vcgInRange } from "../../auctions/range.js";
import { auctionOf, everyAllocation, proven } from "../../auctions/range-mechanism.js";
import { type Coalition, coalitionFor } from "../core.js";
import { definition } from "../setting.js";
import type { Bundles } from "../valuation.js";
import { determineWinners, searchBundles } from "../winners.js";

/** Each bidder's group. A member of the coalition is in one group with the bidders whose items it wants. */
function groupsOf({ members }: Coalition, wanted: Bundles, holders: readonly (number | undefined)[]): number[] {
  const links = indices(wanted.length);
  const rootOf = (bidder: number): number => {
    let root = bidder;
    while (links[root] !== root) root = links[root];
    return root;
  };
  for (const member of members)
    for (const item of wanted[member]) links[rootOf(holders[item] ?? member)] = rootOf(member);
  return links.map(rootOf);
}

/**
 * The winners whom a coalition displaces must pay what its members would gain. Each group can deviate without the
 * others, so each gives a constraint of its own. These are far tighter than their sum (after Bünz, Seuken and Lubin).
 */
function constraintsOf(
  { members, worths }: Coalition,
  groups: readonly number[],
  winners: readonly number[],
  won: readonly number[],
): Constraint[] {
  return [...new Set(members.map((member) => groups[member]))].map((group) => {
    const normal = winners.map((winner) => Number(groups[winner] === group && !members.includes(winner)));
    const gain = sum(members.map((member, at) => (groups[member] === group ? worths[at] - won[member] : 0)));
    // The allocation is the best, so only rounding can put the gain above those winners' bids.
    return { normal, least: Math.min(gain, sum(winners.map((winner, at) => normal[at] * won[winner]))) };
  });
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
    const holders = new Array<number | undefined>(market.size);
    for (const winner of winners) for (const item of outcome[winner]) holders[item] = winner;
    for (let found = 0; ; found++) {
      progress?.(`core payments, after ${counted(found, "blocking coalition")}`);
      const payments = zeros(bids.length);
      for (const [at, payment] of core.point.entries()) payments[winners[at]] = payment;
      const utilities = won.map((worth, bidder) => worth - payments[bidder]);
      const search = await determineWinners(
        bids,
        auction.weights,
        market.size,
        market.nodeBudget ?? Infinity,
        utilities,
      );
      const wanted = search.outcome;
      const coalition = coalitionFor(bids, utilities, wanted);
      const constraints = constraintsOf(coalition, groupsOf(coalition, wanted, holders), winners, won);
      if (constraints.map((constraint) => core.add(constraint)).includes(true)) continue;
      // Any blocking coalition will do, but that none is left takes a finished search.
      proven(search);
      return { outcome, payments };
    }
  },
  guarantee: () => 1,
});
