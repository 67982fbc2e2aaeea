import { defineBidder } from "../../src/core/bidder.js";
import { NO_PARAMS } from "../../src/core/params.js";
import { clamp, maxOf, sum } from "../../src/core/plain.js";
import { weightedIndex } from "../../src/core/random.js";

const GREEDS = [1, 1.2, 1.7, 4, 1 / 1.7, 1 / 4];

/** Exp3 with implicit exploration (Neu, 2015). Utilities have no known range, so they are measured in their own spread. */
export const noRegret = defineBidder({
  name: "no-regret",
  about: "A bandit learner over distortions, the truth among them, that sees only its own utility.",
  params: NO_PARAMS,
  create() {
    const scores = GREEDS.map(() => 0);
    let [played, mean, squares] = [0, 0, 0];
    let choice = { arm: 0, chance: 1 };
    const rate = (): number => Math.sqrt(Math.log(GREEDS.length) / (GREEDS.length * (played + 1)));
    return {
      bid({ setting, type, advice, random }) {
        const weights = scores.map((score) => Math.exp(rate() * (score - maxOf(scores))));
        const arm = weightedIndex(random, weights);
        choice = { arm, chance: weights[arm] / sum(weights) };
        return arm === 0 ? type : setting.moves.distort(type, GREEDS[arm], advice);
      },
      observe({ utility }) {
        if (!Number.isFinite(utility)) return;
        const surprise = utility - mean;
        played++;
        mean += surprise / played;
        squares += surprise * (utility - mean);
        if (squares > 0)
          scores[choice.arm] += clamp(surprise / Math.sqrt(squares / played), -4, 4) / (choice.chance + rate());
      },
    };
  },
});
