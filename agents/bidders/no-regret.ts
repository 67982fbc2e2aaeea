import { defineBidder } from "../../src/core/bidder.js";
import { utilityOf } from "../../src/core/decision.js";
import { distorted } from "../../src/core/lies.js";
import { NO_PARAMS } from "../../src/core/params.js";
import { clamp, maxOf, sum, zeros } from "../../src/core/plain.js";
import { weightedIndex } from "../../src/core/random.js";
import { difference } from "../../src/core/ratio.js";

/** The truth, then the distortions. In an auction they bid the value divided by these. */
const GREEDS = [1, 1.2, 1.7, 4, 1 / 1.7, 1 / 4];

/** Exp3 with implicit exploration (Neu, 2015). Utilities have no known range, so they are measured in their own spread. */
export const noRegret = defineBidder({
  name: "no-regret",
  about: "Learns which of six distortions pays best, the truth included, from its own utility alone.",
  params: NO_PARAMS,
  // Only to measure its regret. Its play depends on its own utility alone.
  sees: ["hindsight"],
  create() {
    const forgone = zeros(GREEDS.length);
    const scores = GREEDS.map(() => 0);
    let [played, mean, squares] = [0, 0, 0];
    let choice = { arm: 0, chance: 1 };
    const rate = (): number => Math.sqrt(Math.log(GREEDS.length) / (GREEDS.length * (played + 1)));
    return {
      bid({ setting, agent, type, advice, random }) {
        const weights = scores.map((score) => Math.exp(rate() * (score - maxOf(scores))));
        const arm = weightedIndex(random, weights);
        choice = { arm, chance: weights[arm] / sum(weights) };
        return distorted(setting, agent, type, GREEDS[arm], advice);
      },
      async observe({ type, advice, utility }, hindsight) {
        if (!Number.isFinite(utility)) return;
        const surprise = utility - mean;
        played++;
        mean += surprise / played;
        squares += surprise * (utility - mean);
        if (squares > 0)
          scores[choice.arm] += clamp(surprise / Math.sqrt(squares / played), -4, 4) / (choice.chance + rate());
        if (!hindsight) return;
        const { setting, agent, reports, evaluate } = hindsight;
        const profiles = GREEDS.map((greed) => reports.with(agent, distorted(setting, agent, type, greed, advice)));
        const utilities = (await evaluate(profiles, 1)).map((decision) => utilityOf(setting, type, agent, decision));
        for (const arm of forgone.keys()) forgone[arm] += difference(utilities[arm], utilities[choice.arm]);
      },
      regret: () => maxOf(forgone),
    };
  },
});
