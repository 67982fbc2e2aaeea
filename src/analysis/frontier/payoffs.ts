/** A domain as numbers alone. It is all that the programs are made from, and it can be sent to a thread. */
import { InputError, quote } from "../../core/errors.js";
import { indices, listOf, minOf, sum, zeros } from "../../core/plain.js";
import { between, type Random, stream } from "../../core/random.js";
import { bestOf, ROUNDING, type Sense } from "../../core/ratio.js";
import type { Optimum, Setting } from "../../core/setting.js";
import { excessOf, isAboveTolerance } from "../../core/tolerance.js";
import { isPlain } from "../../solvers/rational.js";
import { type Profiles, profileAt } from "../domain/profiles.js";
import type { PaymentRule } from "./conditions.js";

/** The numbers as the setting gives them, laid out as in `Payoffs`. Exact arithmetic starts from these. */
export interface Stated {
  readonly values: Float64Array;
  readonly scores: Float64Array;
  readonly optima: Float64Array;
  readonly paymentWeights: Float64Array;
  /** The units in which values and scores are simple fractions. They are 1 unless all share a factor such as π. */
  readonly valueUnit: number;
  readonly scoreUnit: number;
}

export interface Payoffs {
  readonly agents: number;
  /** The numbers of types, outcomes and profiles. */
  readonly types: number;
  readonly outcomes: number;
  readonly profiles: number;
  readonly sense: Sense;
  readonly hasMoney: boolean;
  readonly paymentRule: PaymentRule;
  /** Values and payments are in this unit, since the solver's tolerances are absolute. */
  readonly unit: number;
  /** By agent, then type, then outcome. */
  readonly values: Float64Array;
  /** By profile, then outcome: the score when nobody pays, as a multiple of the optimum, or of the least score if that is 0. */
  readonly scores: Float64Array;
  /** By profile, then agent: what a unit of payment adds to that. Absent if the score ignores payments. */
  readonly paymentWeights: Float64Array | undefined;
  /** 1 for each profile whose optimum is 0. */
  readonly isOptimumZero: Uint8Array;
  readonly stated: Stated;
  /** The factor between the largest and the least size of a value, or of a score beside its optimum. */
  readonly spread: number;
}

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

export function valuesOf({ setting, types }: Profiles, outcomes: readonly unknown[]): Float64Array {
  const valueFor = (agent: number, type: unknown, outcome: unknown): number => {
    const value = setting.value(type, outcome, agent);
    if (Number.isFinite(value)) return value;
    throw new InputError(
      `the type ${quote(type)} has a value of ${value} for the outcome ${quote(outcome)}. A linear program needs finite values, so use a large number instead`,
      ["domain", "types"],
    );
  };
  return Float64Array.from(
    indices(setting.agents).flatMap((agent) =>
      types.flatMap((type) => outcomes.map((outcome) => valueFor(agent, type, outcome))),
    ),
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

/** Beside an optimum of 0, a score below this share of the profile's least other one is what rounding left of 0. */
const ZERO = 1e-12;

/** Advice counts as perfect if its score is within rounding of the optimum, so such a score counts as the optimum. */
function scoresOn(
  setting: Setting,
  types: readonly unknown[],
  outcomes: readonly unknown[],
  optimum: number,
): number[] {
  const scores = outcomes.map((outcome) => setting.score(types, outcome));
  if (![optimum, ...scores].every(Number.isFinite))
    throw new InputError(`a linear program needs finite scores, and the types ${quote(types)} have others`, ["domain"]);
  return scores.map((score) =>
    isAboveTolerance(excessOf(Math.max(score, optimum), Math.min(score, optimum))) ? score : optimum,
  );
}

export function payoffsOf(
  space: Profiles,
  outcomes: readonly unknown[],
  values: Float64Array,
  optima: readonly Optimum<unknown>[],
  paymentRule: PaymentRule,
): Payoffs {
  const { setting, profiles } = space;
  const { agents, sense, hasMoney = false } = setting;
  const unit = unitOf(values);
  const scores = new Float64Array(profiles * outcomes.length);
  const weights = new Float64Array(profiles * agents);
  const best = Float64Array.from(optima, ({ score }) => Math.max(0, score));
  const divisors = best.slice();
  const random = stream("payments");
  for (let profile = 0; profile < profiles; profile++) {
    const types = profileAt(space, profile);
    const own = scoresOn(setting, types, outcomes, best[profile]);
    const paid = hasMoney ? paymentWeightsOf(setting, types, outcomes, unit, paymentRule, random) : [];
    scores.set(own, profile * outcomes.length);
    weights.set(paid, profile * agents);
    divisors[profile] ||= sizesIn(Float64Array.from([...own, ...paid.map((weight) => weight * unit)]))[0] ?? 1;
  }
  const relativeScores = scores.map((score, at) => score / divisors[Math.floor(at / outcomes.length)]);
  const relativeWeights = weights.map((weight, at) => (weight * unit) / divisors[Math.floor(at / agents)]);
  const units = { valueUnit: plainUnitOf(values), scoreUnit: plainUnitOf(Float64Array.from([...best, ...scores])) };
  return {
    agents,
    types: space.types.length,
    outcomes: outcomes.length,
    profiles,
    sense,
    hasMoney,
    paymentRule,
    unit,
    values: values.map((value) => value / unit),
    scores: relativeScores,
    paymentWeights: weights.some((weight) => weight !== 0) ? relativeWeights : undefined,
    isOptimumZero: Uint8Array.from(best, (optimum) => Number(optimum === 0)),
    stated: { values, scores, optima: best, paymentWeights: weights, ...units },
    spread: Math.max(spreadOf(values), spreadOf(relativeScores), spreadOf(relativeWeights)),
  };
}

/** Where the values of an agent's type start. */
export const valuesAt = ({ types, outcomes }: Payoffs, agent: number, type: number): number =>
  (agent * types + type) * outcomes;

/** The ratio of a score as `Payoffs.scores` holds it. */
export function ratioAt({ sense, isOptimumZero }: Payoffs, profile: number, score: number): number {
  if (isOptimumZero[profile]) return (sense === "cost" ? score : -score) > ZERO ? Infinity : 1;
  return sense === "cost" ? score : 1 / Math.max(0, score);
}

/** The ratio of each outcome on a profile, when nobody pays. */
export const ratiosOn = (payoffs: Payoffs, profile: number): number[] =>
  listOf(payoffs.outcomes, (at) => ratioAt(payoffs, profile, payoffs.scores[profile * payoffs.outcomes + at]));
