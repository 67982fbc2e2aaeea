import { checkMatrixSize, LIMITS } from "../../core/limits.js";
import { z } from "../../core/params.js";
import { listOf } from "../../core/plain.js";
import { pick, type Random, randomIndex } from "../../core/random.js";
import type { Setting, SettingDefinition, Shape } from "../../core/setting.js";
import { auctionSetting } from "../auctions/bidding.js";
import { rangeMechanismOf } from "../auctions/range-mechanism.js";
import { nodeBudgetKey, numbered } from "../common.js";
import { inCore } from "./core.js";
import { randomValuation } from "./generators.js";
import { allBundles, valuationsFrom } from "./listing.js";
import { combinatorialMoves } from "./moves.js";
import { readBundles, readValuation } from "./read.js";
import { type Bundles, KINDS, type Valuation, worthOf } from "./valuation.js";
import { searchBundles } from "./winners.js";

function randomBundles(bidders: number, items: number, random: Random): Bundles {
  const bundles = listOf(bidders, (): number[] => []);
  for (let item = 0; item < items; item++) bundles[randomIndex(random, bidders)].push(item);
  return bundles;
}

function create({ agents, size: items, options }: Shape): Setting<Valuation, Bundles> {
  checkMatrixSize(agents, items);
  return auctionSetting<Valuation, Bundles>(
    {
      name: "combinatorial",
      agents,
      size: items,
      nodeBudget: Number(options.nodeBudget),
      context: { items },
      properties: [inCore(items, Number(options.nodeBudget))],
      moves: combinatorialMoves(items),
      readType: (raw) => readValuation(raw, items),
      readOutcome: (raw) => readBundles(raw, agents, items),
      value: (valuation, bundles, bidder) => worthOf(valuation, bundles[bidder]),
      shareOf: (bundles, bidder, names) => numbered("item", bundles[bidder], names),
      typesFrom: (numbers) => valuationsFrom(numbers, items),
      allOutcomes: () => allBundles(agents, items),
      randomType: (random) => randomValuation(pick(random, KINDS), items, random),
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
