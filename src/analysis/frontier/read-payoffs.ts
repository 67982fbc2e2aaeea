/** Asks a setting for the numbers of a domain. */

import { InputError, quote } from "../../core/errors.js";
import { mayReport } from "../../core/lies.js";
import { listOf, minOf, sum, zeros } from "../../core/plain.js";
import { between, type Random, stream } from "../../core/random.js";
import { bestOf, isWithin, quotient, ROUNDING } from "../../core/ratio.js";
import type { Optimum, Setting } from "../../core/setting.js";
import { isPlain } from "../../solvers/rational.js";
import { type Profiles, profileAt, stridesIn } from "../domain/profiles.js";
import type { PaymentRule } from "./conditions.js";
import type { Payoffs } from "./payoffs.js";

/** Each profile's optimum. Where its search was cut short, one of the domain's outcomes may be better. */
export async function optimaOf(space: Profiles, outcomes: readonly unknown[]): Promise<Optimum<unknown>[]> {
  const { setting } = space;
  const optima: Optimum<unknown>[] = [];
  for (let profile = 0; profile < space.profiles; profile++) {
    const types = profileAt(space, profile);
    let best = await setting.optimum(types);
    for (const outcome of outcomes) {
      setting.checkOptimum?.(types, best, { outcome, payments: zeros(setting.agents) });
      const score = best.exact ? best.score : bestOf(setting.sense, best.score, setting.score(types, outcome));
      if (score !== best.score) best = { ...best, outcome, score };
    }
    optima.push(best);
  }
  return optima;
}

export function valuesOf({ setting, typesOf }: Profiles, outcomes: readonly unknown[]): Float64Array[] {
  const valueFor = (agent: number, type: unknown, outcome: unknown): number => {
    const value = setting.value(type, outcome, agent);
    if (Number.isFinite(value)) return value;
    throw new InputError(
      `the type ${quote(type)} has a value of ${value} for the outcome ${quote(outcome)}. A linear program needs finite values, so use a large number instead`,
      ["domain", "types"],
    );
  };
  return typesOf.map((types, agent) =>
    Float64Array.from(types.flatMap((type) => outcomes.map((outcome) => valueFor(agent, type, outcome)))),
  );
}

/** The sizes of the numbers that are not 0, in rising order. */
const sizesIn = (numbers: Float64Array): Float64Array =>
  numbers
    .filter((number) => number !== 0)
    .map(Math.abs)
    .sort();

function spreadOf(numbers: Float64Array): number {
  const sizes = sizesIn(numbers);
  return sizes.length > 0 ? sizes[sizes.length - 1] / sizes[0] : 1;
}

/** The power of 2 nearest to the median size, which a few huge values do not move. */
function unitOf(values: Float64Array): number {
  const sizes = sizesIn(values);
  return 2 ** Math.round(Math.log2(sizes[sizes.length >> 1] ?? 1));
}

/** The distinct numbers on which a unit is tried. */
const UNIT_TRIALS = 200;

/** Fractions near π and 2π are not in the ratio of 1 to 2, and a broken tie can double a bound. */
function plainUnitOf(numbers: Float64Array): number {
  const sizes = [...new Set(sizesIn(numbers))].slice(0, UNIT_TRIALS);
  const plainIn = (unit: number): number => sizes.filter((size) => size / unit < 1e300 && isPlain(size / unit)).length;
  // The least size is plain in its own unit, which shows nothing.
  return sizes.length > 0 && plainIn(sizes[0]) > Math.max(1, plainIn(1)) ? sizes[0] : 1;
}

/** The sizes, in units, of the random payments on which a score is probed. A cap or a fee may show at only one. */
const PROBE_SIZES = [1e-3, 1, 1e3];

/** What each agent's payment of 1 adds to the score. Refuses a score that is not affine in the payments. */
function paymentWeightsOf(
  setting: Setting,
  types: readonly unknown[],
  outcomes: readonly unknown[],
  unit: number,
  rule: PaymentRule,
  random: Random,
): number[] {
  const rise = (outcome: unknown, payments: number[]): number =>
    setting.score(types, outcome, payments) - setting.score(types, outcome);
  // A payment that is small beside the score would be lost in its rounding.
  const unpaid = outcomes.map((outcome) => Math.abs(setting.score(types, outcome)));
  const [quietest, large] = [outcomes[unpaid.indexOf(minOf(unpaid))], unit * 2 ** 40];
  const weights = listOf(types.length, (agent) => rise(quietest, zeros(types.length).with(agent, large)) / large);
  for (const outcome of outcomes) {
    for (const size of PROBE_SIZES) {
      const amounts = types.map(() => between(random, rule === "at least 0" ? 0 : -size, size));
      const payments = amounts.map((amount) => amount * unit);
      const terms = payments.map((payment, agent) => payment * weights[agent]);
      const magnitude = Math.abs(setting.score(types, outcome)) + sum(terms.map(Math.abs));
      if (Math.abs(rise(outcome, payments) - sum(terms)) <= ROUNDING * magnitude) continue;
      throw new InputError(
        `the frontier needs a score that is affine in the payments, with the same weights for every outcome. This one is not, with the types ${quote(types)}, the outcome ${quote(outcome)} and the payments ${quote(payments)}`,
        ["setting"],
      );
    }
  }
  if (setting.hasBenchmark || weights.every((weight) => weight === 0)) return weights;
  throw new InputError(
    `${setting.name} has a score that depends on the payments, so no outcome alone is best; give it a \`benchmark\``,
    ["setting"],
  );
}

function scoresOn(
  setting: Setting,
  types: readonly unknown[],
  outcomes: readonly unknown[],
  optimum: number,
): number[] {
  const scores = outcomes.map((outcome) => setting.score(types, outcome));
  if ([optimum, ...scores].every(Number.isFinite)) return scores;
  throw new InputError(`a linear program needs finite scores, and the types ${quote(types)} have others`, ["domain"]);
}

/** Advice counts as perfect if its score is within rounding of the optimum, so such a score counts as the optimum. */
const snapped = (score: number, optimum: number): number =>
  score >= 0 && isWithin(quotient(Math.max(score, optimum), Math.min(score, optimum)), 1) ? optimum : score;

export function payoffsOf(
  space: Profiles,
  outcomes: readonly unknown[],
  values: readonly Float64Array[],
  optima: readonly Optimum<unknown>[],
  paymentRule: PaymentRule,
  prior: Payoffs["prior"],
): Payoffs {
  const { setting, profiles, typesOf } = space;
  const { agents, sense, hasMoney = false } = setting;
  const allValues = Float64Array.from(values.flatMap((own) => [...own]));
  const unit = unitOf(allValues);
  const scores = new Float64Array(profiles * outcomes.length);
  const weights = new Float64Array(profiles * agents);
  const best = Float64Array.from(optima, ({ score }) => Math.max(0, score));
  const scoreUnits = best.slice();
  const random = stream("payments");
  for (let profile = 0; profile < profiles; profile++) {
    const types = profileAt(space, profile);
    const stated = scoresOn(setting, types, outcomes, best[profile]);
    const own = prior ? stated : stated.map((score) => snapped(score, best[profile]));
    const paid = hasMoney ? paymentWeightsOf(setting, types, outcomes, unit, paymentRule, random) : [];
    scores.set(own, profile * outcomes.length);
    weights.set(paid, profile * agents);
    scoreUnits[profile] ||= sizesIn(Float64Array.from([...own, ...paid.map((weight) => weight * unit)]))[0] ?? 1;
  }
  const relativeScores = scores.map((score, at) => score / scoreUnits[Math.floor(at / outcomes.length)]);
  const relativeWeights = weights.map((weight, at) => (weight * unit) / scoreUnits[Math.floor(at / agents)]);
  const units = { valueUnit: plainUnitOf(allValues), scoreUnit: plainUnitOf(Float64Array.from([...best, ...scores])) };
  const types = typesOf.map(({ length }) => length);
  const chanceSpread = (prior ?? []).reduce((spread, own) => spread * spreadOf(Float64Array.from(own)), 1);
  return {
    agents,
    outcomes: outcomes.length,
    profiles,
    types,
    strides: stridesIn(space),
    sense,
    hasMoney,
    paymentRule,
    unit,
    values: values.map((own) => own.map((value) => value / unit)),
    reports: typesOf.map((own, agent) =>
      Uint8Array.from(own.flatMap((type) => own.map((report) => Number(mayReport(setting, agent, type, report))))),
    ),
    prior,
    scoreUnits,
    scores: relativeScores,
    paymentWeights: weights.some((weight) => weight !== 0) ? relativeWeights : undefined,
    isOptimumZero: Uint8Array.from(best, (optimum) => Number(optimum === 0)),
    stated: { values, scores, optima: best, paymentWeights: weights, ...units },
    spread: Math.max(...[allValues, relativeScores, relativeWeights].map(spreadOf), chanceSpread),
  };
}
