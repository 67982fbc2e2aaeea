import { InputError, within } from "../../core/errors.js";
import { checkMatrixSize } from "../../core/limits.js";
import { z } from "../../core/params.js";
import { listOf, sum } from "../../core/plain.js";
import { type Random, randomIndex } from "../../core/random.js";
import { readAmount, readEach, readList, unexpected } from "../../core/read.js";
import type { Setting, SettingDefinition, Shape } from "../../core/setting.js";
import { counted } from "../../core/text.js";
import { auctionSetting } from "../auctions/bidding.js";
import { NOTHING, nodeBudgetKey } from "../common.js";
import { allQuantities, stepsFrom } from "./listing.js";
import { multiUnitMoves } from "./moves.js";
import { type Quantities, type Step, type Steps, searchQuantities, worthOfUnits } from "./steps.js";

const USUAL_STEPS = 3;

function readQuantity(raw: unknown): number {
  if (typeof raw === "number" && Number.isSafeInteger(raw) && raw >= 0) return raw;
  throw unexpected("a whole number of units, from 0 to 2^53 − 1", raw);
}

function readStep(raw: unknown): Step {
  const pair = readList(raw, "a step [quantity, value]", 2);
  const step: Step = [within([0], () => readQuantity(pair[0])), within([1], () => readAmount(pair[1]))];
  if (step[0] === 0 && step[1] > 0) throw new InputError("no units at all must be worth 0");
  return step;
}

function readQuantities(raw: unknown, bidders: number, units: number): Quantities {
  const quantities = readEach(readList(raw, "a quantity for each bidder", bidders), readQuantity);
  if (sum(quantities) > units)
    throw new InputError(`this gives out ${sum(quantities)} units, and there are only ${units}`);
  return quantities;
}

const rising = (count: number, draw: () => number): number[] => listOf(count, draw).sort((a, b) => a - b);

function randomSteps(units: number, random: Random): Steps {
  const quantities = [...new Set(rising(USUAL_STEPS, () => 1 + randomIndex(random, units)))];
  const values = rising(quantities.length, random);
  return quantities.map((quantity, at) => [quantity, values[at]]);
}

/** All the units, cut at random places. */
function randomQuantities(bidders: number, units: number, random: Random): Quantities {
  const cuts = [0, ...rising(bidders - 1, () => randomIndex(random, units + 1)), units];
  return listOf(bidders, (bidder) => cuts[bidder + 1] - cuts[bidder]);
}

function create({ agents, size: units, options }: Shape): Setting<Steps, Quantities> {
  checkMatrixSize(agents, 2 * USUAL_STEPS);
  return auctionSetting<Steps, Quantities>(
    {
      name: "multi-unit",
      agents,
      size: units,
      nodeBudget: Number(options.nodeBudget),
      context: { units },
      moves: multiUnitMoves(units),
      readType: (raw) => readEach(readList(raw, "a list of steps [quantity, value]"), readStep),
      readOutcome: (raw) => readQuantities(raw, agents, units),
      value: (steps, quantities, bidder) => worthOfUnits(steps, quantities[bidder]),
      shareOf: (quantities, bidder) => (quantities[bidder] === 0 ? NOTHING : counted(quantities[bidder], "unit")),
      typesFrom: (numbers) => stepsFrom(numbers, units),
      allOutcomes: () => allQuantities(agents, units),
      randomType: (random) => randomSteps(units, random),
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
