import { CLEAR_ERRORS, defineBidder, type Policy } from "../../src/core/bidder.js";
import { distorted, possiblePartOf } from "../../src/core/lies.js";
import { z } from "../../src/core/params.js";
import { indices, mapInTurn, maxOf } from "../../src/core/plain.js";
import { ROUNDING } from "../../src/core/ratio.js";
import { isClearlyAbove, sampleMean } from "../../src/core/sampling.js";
import { gainTolerance, magnitudeOf } from "../../src/core/tolerance.js";
import { mapNumbers } from "../../src/core/value-space.js";

/** One imagined future is noisy, so earlier ones keep this share of their say each round. */
const MEMORY = 0.6;

/** Under a mechanism that tosses coins, a gain is measured again on this many fresh draws of them. */
const CONFIRMING_DRAWS = 40;

/** The truth; distortions of the whole type; and distortions of just the part that the agent would win anyway. */
function policiesFor(agent: number): Policy[] {
  const whole =
    (greed: number): Policy =>
    ({ setting, type, advice }) =>
      distorted(setting, agent, type, greed, advice);
  const onlyWon =
    (greed: number): Policy =>
    (view) => {
      const { setting } = view;
      const space = setting.typeSpace(agent);
      const isWon = setting.moves.stake(view.type, agent, view.truthfulOutcome);
      const greedy = space.numbers(whole(greed)(view));
      const report = mapNumbers(space, view.type, (number, at) => (isWon[at] ? greedy[at] : number));
      return possiblePartOf(setting, agent, view.type, report);
    };
  return [({ type }) => type, ...[0.5, 0.8, 1.25, 2].map(whole), ...[0.1, 0.5, 2].map(onlyWon)];
}

export const farSighted = defineBidder({
  name: "far-sighted",
  about: "Lies now in order to influence later advice, trust or state, if those follow the reports.",
  params: z.strictObject({
    horizon: z.int().min(1).max(1000).default(10).describe("how many rounds ahead it imagines"),
  }),
  sees: ["others", "evaluate", "lookahead"],
  create({ params: { horizon } }) {
    let earlier: number[] = [];
    let latest = earlier;
    return {
      async bid({ setting, agent, type, advice, reports, evaluate, lookahead }) {
        if (!reports || !evaluate || !lookahead?.learns) return type;
        const policies = policiesFor(agent);
        const totals = await lookahead.utilities(policies, horizon);
        const gains = totals.map((total) => (Number.isFinite(total - totals[0]) ? total - totals[0] : 0));
        latest = gains.map((gain, at) => gain + MEMORY * (earlier[at] ?? 0));
        const believed = reports.with(agent, type);
        if (maxOf(latest) <= 0) return type;
        const [truthful] = await evaluate([believed]);
        const eachRound = gainTolerance(setting, believed, agent, { reports: believed, decision: truthful });
        const tolerance = horizon * eachRound + ROUNDING * magnitudeOf(totals[0]);
        if (maxOf(latest) <= tolerance) return type;
        const best = policies[latest.indexOf(maxOf(latest))];
        if (truthful.draws) {
          const sample = await mapInTurn(indices(CONFIRMING_DRAWS), (draw) =>
            lookahead.utilities([policies[0], best], horizon, draw + 1),
          );
          const gain = sampleMean(sample.map(([before, after]) => after - before));
          if (!isClearlyAbove(gain, tolerance, CLEAR_ERRORS)) return type;
        }
        return best({ setting, type, advice, truthfulOutcome: truthful.outcome });
      },
      observe() {
        earlier = latest;
      },
    };
  },
});
