/** What advice is in a setting: an outcome, unless the setting has advice of its own, such as a predicted price. */

import { unlessRefused } from "./errors.js";
import { andThen, memoize } from "./plain.js";
import { ratioOf } from "./ratio.js";
import type { AdviceRules, Setting } from "./setting.js";

export const adviceRulesOf = memoize(
  (setting: Setting): AdviceRules =>
    setting.ownAdvice ?? {
      read: setting.readOutcome,
      random: setting.randomOutcome,
      perfect: (types) => andThen(setting.optimum(types), ({ outcome }) => outcome),
      worst: setting.moves.worstOutcome,
      nudge: setting.moves.nudgeOutcome,
      withoutAgent: setting.moves.withoutAgent,
      quality: (types, advice, best) => ratioOf(setting.sense, setting.score(types, advice), best.score),
    },
);

export const isAdviceIn = (setting: Setting, advice: unknown): boolean =>
  unlessRefused(() => [adviceRulesOf(setting).read(advice)]) !== undefined;
