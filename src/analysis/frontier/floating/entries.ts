/** Reads a mechanism off a program's solution, without the solver's noise. */
import { indices, listOf, sum, zeros } from "../../../core/plain.js";
import { ROUNDING } from "../../../core/ratio.js";
import type { TableEntry } from "../../../plugins/table-mechanism.js";
import { typeAt, valueAt } from "../payoffs.js";
import { raiseUtilities } from "./incentives.js";
import type { Program } from "./program.js";

type Lottery = TableEntry["lottery"];

/** Below this, a probability is what rounding left of 0. So is a payment, beside its value. */
const NOISE = 1e-13;

/** Where no payments make slightly larger probabilities truthful, they are noise too. Each of these is tried in turn. */
const COARSER_NOISE = [1e-11, 1e-10, 1e-9];

/** A utility below this many units may be the rent that such a probability earned. */
const LEAST_UTILITY = 1e-9;

/** Drops the last digits, so that a quarter reads 0.25. */
const tidy = (number: number): number => Number(number.toPrecision(14));

function without(noise: number, lottery: Lottery): Lottery {
  const kept = lottery.filter(([, chance]) => chance > noise);
  const total = sum(kept.map(([, chance]) => chance));
  return kept.map(([outcome, chance]) => [outcome, tidy(chance / total)]);
}

/**
 * An agent's payments on profiles that differ in its type alone, and whether they are truthful. An audit allows no
 * rounding to an agent that gets nothing, so small utilities are worked out anew.
 */
function paymentsOn(
  program: Program,
  solution: Float64Array,
  lotteries: readonly Lottery[],
  agent: number,
  line: readonly number[],
) {
  const { payoffs, isBayesian } = program.spec;
  const types = indices(line.length);
  const worths = line.map((profile) =>
    types.map((type) => sum(lotteries[profile].map(([at, chance]) => chance * valueAt(payoffs, agent, type, at)))),
  );
  const utilities = line
    .map((profile) => solution[program.utility(profile, agent)])
    .map((utility) => (isBayesian || utility > LEAST_UTILITY ? utility : 0));
  const areTruthful =
    isBayesian || raiseUtilities(payoffs, agent, types, (type, place) => worths[place][type], utilities, ROUNDING / 2);
  const payments = types.map((type) => {
    const payment = worths[type][type] - utilities[type];
    const size = payoffs.paymentRule === "at least 0" ? payment : Math.abs(payment);
    return size > NOISE * Math.max(Math.abs(worths[type][type]), Number(isBayesian)) ? tidy(payment * payoffs.unit) : 0;
  });
  return { agent, line, payments, areTruthful };
}

export function entriesOf(program: Program, solution: Float64Array): TableEntry[] {
  const { payoffs } = program;
  const lotteries = listOf(payoffs.profiles, (profile) =>
    without(
      NOISE,
      listOf(payoffs.outcomes, (outcome) => [outcome, solution[program.chance(profile, outcome)]]),
    ),
  );
  if (!payoffs.hasMoney) return lotteries.map((lottery) => ({ lottery }));
  const settleAll = () =>
    payoffs.types.flatMap((count, agent) =>
      indices(payoffs.profiles)
        .filter((first) => typeAt(payoffs, first, agent) === 0)
        .map((first) => listOf(count, (type) => first + type * payoffs.strides[agent]))
        .map((line) => paymentsOn(program, solution, lotteries, agent, line)),
    );
  let settled = settleAll();
  for (const noise of COARSER_NOISE) {
    const doubtful = settled.flatMap(({ line, areTruthful }) => (areTruthful ? [] : line));
    if (doubtful.length === 0) break;
    for (const profile of doubtful) lotteries[profile] = without(noise, lotteries[profile]);
    settled = settleAll();
  }
  const entries = lotteries.map((lottery) => ({ lottery, payments: zeros(payoffs.agents) }));
  for (const { agent, line, payments } of settled)
    for (const [type, profile] of line.entries()) entries[profile].payments[agent] = payments[type];
  return entries;
}
