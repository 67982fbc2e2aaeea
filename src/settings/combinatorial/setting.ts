import { checkMatrixSize, LIMITS } from "../../core/limits.js";
import { z } from "../../core/params.js";
import { listOf } from "../../core/plain.js";
import { type Random, randomIndex } from "../../core/random.js";
import type { Setting, SettingDefinition, Shape } from "../../core/setting.js";
import { auctionSetting } from "../auctions/bidding.js";
import { rangeMechanismOf } from "../auctions/range-mechanism.js";
import { nodeBudgetKey, numbered } from "../common.js";
import { inCore } from "./core.js";
import { allBundles } from "./listing.js";
import { combinatorialMoves } from "./moves.js";
import { readBundles } from "./read.js";
import { valuationSpace } from "./type-space.js";
import { type Bundles, type Valuation, worthOf } from "./valuation.js";
import { searchBundles } from "./winners.js";

function randomBundles(bidders: number, items: number, random: Random): Bundles {
  const bundles = listOf(bidders, (): number[] => []);
  for (let item = 0; item < items; item++) bundles[randomIndex(random, bidders)].push(item);
  return bundles;
}

function create({ agents, size: items, options }: Shape): Setting<Valuation, Bundles> {
  checkMatrixSize(agents, items);
  const space = valuationSpace(items);
  return auctionSetting<Valuation, Bundles>(
    {
      name: "combinatorial",
      agents,
      size: items,
      nodeBudget: Number(options.nodeBudget),
      params: { items },
      properties: [inCore(items, Number(options.nodeBudget))],
      moves: combinatorialMoves(items),
      typeSpace: () => space,
      readOutcome: (raw) => readBundles(raw, agents, items),
      value: (valuation, bundles, bidder) => worthOf(valuation, bundles[bidder]),
      shareOf: (bundles, bidder, names) => numbered("item", bundles[bidder], names),
      allOutcomes: () => allBundles(agents, items),
      randomOutcome: (random) => randomBundles(agents, items, random),
    },
    searchBundles,
  );
}

export const definition: SettingDefinition<Valuation, Bundles, "combinatorial"> = {
  name: "combinatorial",
  about: "Sell distinct items to bidders who value bundles. The score is the total value.",
  options: z.strictObject({ nodeBudget: nodeBudgetKey }),
  agents: { least: 1, usual: 4 },
  size: { key: "items", usual: 6, most: LIMITS.goods, isRowLength: false },
  create,
};

export const bundleMechanism = rangeMechanismOf(definition);
