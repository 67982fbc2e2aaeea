import type { Property } from "../../../core/names.js";
import type { Setting } from "../../../core/setting.js";
import type { PropertyCheck } from "../property-check.js";
import { acrossRounds } from "./across-rounds.js";
import { envyChecksFor } from "./envy-free.js";
import { falseNameProof } from "./false-name-proof.js";
import { feasible } from "./feasible.js";
import { groupStrategyproof } from "./group-strategyproof.js";
import { guarantee } from "./guarantee.js";
import { inExpectation } from "./in-expectation.js";
import { outcomeCheck } from "./outcome.js";
import { strategyproof } from "./strategyproof.js";

/** The properties that apply in a setting, in the order in which they are searched. */
export const checksFor = (setting: Setting, claims: readonly Property[]): PropertyCheck[] => [
  strategyproof,
  groupStrategyproof,
  feasible,
  guarantee,
  inExpectation,
  ...setting.properties.map((property) => outcomeCheck(property)),
  ...(claims.includes("envy-free") ? envyChecksFor(setting) : []),
  ...(setting.moves.aliases ? [falseNameProof] : []),
  acrossRounds,
];
