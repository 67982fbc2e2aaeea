/** A domain as numbers alone. It is all that the programs are made from, and it can be sent to a thread. */
import { InputError, quote } from "../../core/errors.js";
import { indices, listOf, sum, zeros } from "../../core/plain.js";
import { between, type Random, stream } from "../../core/random.js";
import { bestOf, ROUNDING, type Sense } from "../../core/ratio.js";
import type { Optimum, Setting } from "../../core/setting.js";
import { type Profiles, profileAt } from "../domain/profiles.js";
import type { PaymentRule } from "./conditions.js";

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
  /** By profile, then outcome: the score when nobody pays, as a multiple of the optimum, or in units if that is 0. */
  readonly scores: Float64Array;
  /** By profile, then agent: what a unit of payment adds to that. Absent if the score ignores payments. */
  readonly paymentWeights: Float64Array | undefined;
  /** 1 for each profile whose optimum is 0. */
  readonly isOptimumZero: Uint8Array;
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

/** The power of 2 that lies midway, on a log scale, between the least and the largest value that is not 0. */
function unitOf(values: Float64Array): number {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const least = values.reduce(
    (low, value) => (Math.abs(value) > ROUNDING * largest ? Math.min(low, Math.abs(value)) : low),
    largest,
  );
  return largest === 0 ? 1 : 2 ** Math.round((Math.log2(least) + Math.log2(largest)) / 2);
}

/** The sizes, in units, of the random payments on which a score is probed. A cap or a fee may show at only one. */
const PROBE_SIZES = [1e-3, 1, 1e3];

/** What a unit of each agent's payment adds to the score. Refuses a score that is not affine in the payments. */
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
  const weights = listOf(types.length, (agent) => rise(outcomes[0], zeros(types.length).with(agent, unit)));
  for (const outcome of outcomes) {
    for (const size of PROBE_SIZES) {
      const amounts = types.map(() => between(random, rule === "at least 0" ? 0 : -size, size));
      const payments = amounts.map((amount) => amount * unit);
      const terms = amounts.map((amount, agent) => amount * weights[agent]);
      const magnitude = Math.abs(setting.score(types, outcome)) + size * unit + sum(terms.map(Math.abs));
      if (Math.abs(rise(outcome, payments) - sum(terms)) <= ROUNDING * magnitude) continue;
      throw new InputError(
        `the frontier needs a score that is affine in the payments, with the same weights for every outcome. This one is not, with the types ${quote(types)}, the outcome ${quote(outcome)} and the payments ${quote(payments)}`,
        ["setting"],
      );
    }
  }
  return weights;
}

/** An optimum below this many units is what rounding left of 0. */
const ZERO = 1e-12;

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
  const isOptimumZero = Uint8Array.from(optima, ({ score }) => Number(score <= ZERO * unit));
  const random = stream("payments");
  for (let profile = 0; profile < profiles; profile++) {
    const types = profileAt(space, profile);
    const relative = (amount: number): number =>
      Math.abs(amount) <= ZERO * unit ? 0 : amount / (isOptimumZero[profile] ? unit : optima[profile].score);
    const own = outcomes.map((outcome) => relative(setting.score(types, outcome)));
    if (!own.every(Number.isFinite))
      throw new InputError(`a linear program needs finite scores, and the types ${quote(types)} have others`, [
        "domain",
      ]);
    scores.set(own, profile * outcomes.length);
    if (hasMoney)
      weights.set(
        paymentWeightsOf(setting, types, outcomes, unit, paymentRule, random).map(relative),
        profile * agents,
      );
  }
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
    scores,
    paymentWeights: weights.some((weight) => weight !== 0) ? weights : undefined,
    isOptimumZero,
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
