import type { Setting } from "../../../core/setting.js";
import type { PropertyCheck } from "../property-check.js";
import { acrossRounds } from "./across-rounds.js";
import { falseNameProof } from "./false-name-proof.js";
import { feasible } from "./feasible.js";
import { groupStrategyproof } from "./group-strategyproof.js";
import { guarantee } from "./guarantee.js";
import { inExpectation } from "./in-expectation.js";
import { outcomeCheck } from "./outcome.js";
import { strategyproof } from "./strategyproof.js";

/** The properties that apply in a setting, in the order in which they are searched. */
export const checksFor = (setting: Setting): PropertyCheck[] => [
  strategyproof,
  groupStrategyproof,
  feasible,
  guarantee,
  inExpectation,
  ...setting.properties.map(outcomeCheck),
  ...(setting.moves.aliases ? [falseNameProof] : []),
  acrossRounds,
];
