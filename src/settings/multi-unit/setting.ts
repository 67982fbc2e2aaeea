import { InputError } from "../../core/errors.js";
import { checkMatrixSize } from "../../core/limits.js";
import { z } from "../../core/params.js";
import { listOf, sum } from "../../core/plain.js";
import { type Random, randomIndex } from "../../core/random.js";
import { readEach, readList } from "../../core/read.js";
import type { Setting, SettingDefinition, Shape } from "../../core/setting.js";
import { counted } from "../../core/text.js";
import { auctionSetting } from "../auctions/bidding.js";
import { NOTHING, nodeBudgetKey } from "../common.js";
import { multiUnitMoves } from "./moves.js";
import { allQuantities, type Quantities, type Steps, searchQuantities, worthOfUnits } from "./steps.js";
import { readQuantity, rising, stepsSpace, USUAL_STEPS } from "./type-space.js";

function readQuantities(raw: unknown, bidders: number, units: number): Quantities {
  const quantities = readEach(readList(raw, "a quantity for each bidder", bidders), readQuantity);
  if (sum(quantities) > units)
    throw new InputError(`this gives out ${sum(quantities)} units, and there are only ${units}`);
  return quantities;
}

/** All the units, cut at random places. */
function randomQuantities(bidders: number, units: number, random: Random): Quantities {
  const cuts = [0, ...rising(bidders - 1, () => randomIndex(random, units + 1)), units];
  return listOf(bidders, (bidder) => cuts[bidder + 1] - cuts[bidder]);
}

function create({ agents, size: units, options }: Shape): Setting<Steps, Quantities> {
  checkMatrixSize(agents, 2 * USUAL_STEPS);
  const space = stepsSpace(units);
  return auctionSetting<Steps, Quantities>(
    {
      name: "multi-unit",
      agents,
      size: units,
      nodeBudget: Number(options.nodeBudget),
      params: { units },
      moves: multiUnitMoves(units),
      typeSpace: () => space,
      readOutcome: (raw) => readQuantities(raw, agents, units),
      value: (steps, quantities, bidder) => worthOfUnits(steps, quantities[bidder]),
      shareOf: (quantities, bidder) => (quantities[bidder] === 0 ? NOTHING : counted(quantities[bidder], "unit")),
      allOutcomes: () => allQuantities(agents, units),
      randomOutcome: (random) => randomQuantities(agents, units, random),
    },
    searchQuantities,
  );
}

export const definition: SettingDefinition<Steps, Quantities, "multi-unit"> = {
  name: "multi-unit",
  about: "Sell identical units to bidders who value quantities. The score is the total value.",
  options: z.strictObject({ nodeBudget: nodeBudgetKey }),
  agents: { least: 1, usual: 4 },
  size: { key: "units", usual: 100, most: Number.MAX_SAFE_INTEGER, isRowLength: false },
  create,
};
