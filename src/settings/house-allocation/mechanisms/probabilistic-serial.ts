import { InputError } from "../../../core/errors.js";
import { LIMITS } from "../../../core/limits.js";
import { NO_PARAMS } from "../../../core/params.js";
import { indices, listOf, sum } from "../../../core/plain.js";
import { withCommas } from "../../../core/text.js";
import { birkhoff, type Share } from "../../../solvers/birkhoff.js";
import { houseMechanism } from "../setting.js";
import { type Matching, rankingsOf, type Values } from "../values.js";

/** Time and houses are counted in this many whole ticks. It is below 2⁵³, and small markets divide it exactly. */
const TICKS = 2 ** 20 * 3 ** 8 * 5 ** 3 * 7 ** 2 * 11 * 13;

/** A matching that lasts for less than this share of the time comes from rounding to ticks, and is left out. */
const NEGLIGIBLE = 1e-13;

/** How many ticks of each house each agent eats. */
function eatenShares(reports: readonly Values[]): Share[] {
  const rankingOf = rankingsOf(reports);
  const houses = reports[0].map((_, index) => ({ index, left: TICKS, eaters: listOf(0, () => 0) }));
  const agents = reports.map(() => ({ rank: 0, since: 0 }));
  const shares: Share[] = [];
  let [now, hungry] = [0, indices(reports.length)];
  for (let remaining = houses; remaining.length > 0; remaining = remaining.filter(({ left }) => left > 0)) {
    for (const agent of hungry) {
      const [ranking, state] = [rankingOf(agent), agents[agent]];
      while (houses[ranking[state.rank]].left === 0) state.rank++;
      houses[ranking[state.rank]].eaters.push(agent);
      state.since = now;
    }
    const busy = remaining.filter(({ eaters }) => eaters.length > 0);
    const step = busy.reduce((least, { left, eaters }) => Math.min(least, ticksEach(left, eaters.length)), TICKS - now);
    now += step;
    hungry = [];
    for (const house of busy) {
      house.left -= step * house.eaters.length;
      // A house is gone once it has less than a tick for each of its eaters.
      if (house.left >= house.eaters.length && now < TICKS) continue;
      house.left = 0;
      for (const agent of house.eaters) {
        const weight = now - agents[agent].since;
        if (weight > 0) shares.push({ row: agent, column: house.index, weight });
        hungry.push(agent);
      }
    }
    if (now === TICKS) break;
  }
  return shares;
}

/** Whole-number division. A floating-point quotient of numbers this large could round up. */
const ticksEach = (ticks: number, eaters: number): number => (ticks - (ticks % eaters)) / eaters;

/**
 * Bogomolnaia and Moulin's eating rule. Every agent eats its best remaining house, the lowest index among equals, at
 * speed 1 until time 1 or until none is left. What it ate of a house is its probability of getting it, and Birkhoff's
 * decomposition turns those shares into a lottery over matchings. Nobody envies another's share, but a lie can pay.
 * No parameters.
 */
export const probabilisticSerial = houseMechanism({
  name: "probabilistic-serial",
  about:
    "Agents eat shares of their best remaining houses at one speed. Envy-free but manipulable. Ignores the advice.",
  params: NO_PARAMS,
  claims: ["envy-free"],
  needsAdvice: false,
  run({ reports }) {
    const size = { rows: reports.length, columns: reports[0].length };
    const kept: { weight: number; matching: Matching }[] = [];
    for (const branch of birkhoff(eatenShares(reports), size, TICKS)) {
      if (branch.weight >= NEGLIGIBLE * TICKS) kept.push(branch);
      if (kept.length * size.rows > LIMITS.matrixCells) throw tooManyBranches(size.rows);
    }
    const total = sum(kept.map(({ weight }) => weight));
    return { lottery: kept.map(({ weight, matching }) => ({ probability: weight / total, outcome: matching })) };
  },
});

const tooManyBranches = (agents: number): InputError =>
  new InputError(
    `the lottery of probabilistic-serial has too many matchings to list for these ${withCommas(agents)} agents: ` +
      `matchings × agents is past the limit of ${withCommas(LIMITS.matrixCells)}. Use fewer agents, or \`sample\` a file.`,
  );
