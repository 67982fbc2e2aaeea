/** The core: the outcomes in which no set of bidders could offer the seller more while each keeps its utility. */

import { andThen, type MaybePromise, maxOf, sum } from "../../core/plain.js";
import type { Breach, OutcomeProperty } from "../../core/property.js";
import { brief, listed } from "../../core/text.js";
import { excessOf, isAboveTolerance, largestExcess } from "../../core/tolerance.js";
import { greedyBundles } from "./greedy.js";
import { type Bundles, type Valuation, worthOf } from "./valuation.js";
import { determineWinners, isSmall } from "./winners.js";

export interface Coalition {
  readonly members: readonly number[];
  /** What each member's bundle is worth to it. */
  readonly worths: readonly number[];
}

/** The bidders who would rather have their share of `bundles` for nothing than keep their utilities. */
export function coalitionFor(bids: readonly Valuation[], utilities: readonly number[], bundles: Bundles): Coalition {
  const [members, worths]: number[][] = [[], []];
  for (let bidder = 0; bidder < bids.length; bidder++) {
    const worth = worthOf(bids[bidder], bundles[bidder]);
    if (worth <= utilities[bidder]) continue;
    members.push(bidder);
    worths.push(worth);
  }
  return { members, worths };
}

/** A large check stops after this many nodes. An audit makes thousands of them, and claims no proof. */
const CHECK_NODES = 20_000;

export function inCore(items: number, nodeBudget: number): OutcomeProperty<Valuation, Bundles> {
  return {
    name: "in-core",
    breach(types, _advice, { outcome, payments }): MaybePromise<Breach | undefined> {
      const values = types.map((type, bidder) => worthOf(type, outcome[bidder]));
      const utilities = values.map((value, bidder) => value - payments[bidder]);
      const revenue = sum(payments);
      const worst = largestExcess(values.map((value, bidder) => excessOf(payments[bidder], value)));
      if (worst) {
        const { at: agent, amount: loss } = worst;
        const description = `agent ${agent} has a utility of ${brief(-loss, 6)}, and would rather stay out`;
        return { agents: [agent], amount: loss, description };
      }
      const blockedBy = (bundles: Bundles): Breach | undefined => {
        const { members, worths } = coalitionFor(types, utilities, bundles);
        const offer = sum(members.map((member, at) => worths[at] - utilities[member]));
        const magnitude = maxOf([...worths, ...members.map((member) => values[member]), ...payments.map(Math.abs)]);
        if (!isAboveTolerance({ amount: offer - revenue, magnitude })) return undefined;
        const wanted = listed(members.map((member) => `[${bundles[member].join(", ")}]`));
        const alternative =
          members.length === 0
            ? "would rather keep the items"
            : `${members.length > 1 ? "agents" : "agent"} ${listed(members)} could pay ${brief(offer, 6)} for the items ${wanted} and be no worse off`;
        const description = `the seller gets ${brief(revenue, 6)}, but ${alternative}`;
        return { agents: members, amount: offer - revenue, description };
      };
      const weights = types.map(() => 1);
      const obvious = isSmall(types, items) ? undefined : blockedBy(greedyBundles(types, weights, items));
      if (obvious) return obvious;
      const fallbacks = utilities.map((utility) => Math.max(0, utility));
      const search = determineWinners(types, weights, items, Math.min(nodeBudget, CHECK_NODES), fallbacks);
      return andThen(search, (found) => blockedBy(found.outcome));
    },
  };
}
