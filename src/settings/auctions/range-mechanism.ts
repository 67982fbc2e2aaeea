import { InputError, within } from "../../core/errors.js";
import { type GuaranteeInput, type Mechanism, mechanismOf } from "../../core/mechanism.js";
import type { Property } from "../../core/names.js";
import { NO_PARAMS, type ParamSchema, z } from "../../core/params.js";
import { maxOf, minOf } from "../../core/plain.js";
import { readList } from "../../core/read.js";
import type { Setting, SettingDefinition, SettingName } from "../../core/setting.js";
import { weightKey } from "../common.js";
import { type Auction, type Range, vcgInRange, withAdvice } from "./range.js";

export type RangeParams = { advice: boolean; weights?: number[] | undefined; bonus: number };

export const RANGE_CLAIMS: readonly Property[] = ["strategyproof", "individually-rational", "no-subsidy"];

/** The parameters that every range auction takes. */
export const rangeKeys = (advice = true) => ({
  advice: z
    .boolean()
    .default(advice)
    .describe("whether the advised allocation is among those that the auction may choose"),
  weights: z.array(weightKey).optional().describe("a positive weight for each bidder"),
  bonus: z
    .number()
    .min(0)
    .max(1e100)
    .default(0)
    .describe("an amount that is added to the advised allocation's total bid"),
});

export function auctionOf<T, O>(
  bids: readonly T[],
  value: Auction<T, O>["value"],
  weights?: readonly number[],
): Auction<T, O> {
  return { bids, weights: weights ?? bids.map(() => 1), value };
}

/** A mechanism's own range, with the advice added if its parameters ask for that. */
export const rangeInForce = <T, O>(own: Range<T, O>, advice: O, params: RangeParams): Range<T, O> =>
  params.advice ? withAdvice(own, advice, params.bonus) : own;

export function checkRangeParams({ advice, weights, bonus }: RangeParams, bidders: number): void {
  if (weights) within(["weights"], () => readList(weights, "a weight for each bidder", bidders));
  if (bonus > 0 && !advice)
    throw new InputError("a bonus is for choosing the advice, so it needs advice: true", ["bonus"]);
}

/** Lemma 16, widened by the spread of the weights. A bonus can make the advice beat any allocation, so only ρ̂ is left. */
export function rangeGuarantee({ advice, weights, bonus }: RangeParams, quality: number, ownBound: number): number {
  const spread = weights ? maxOf(weights) / minOf(weights) : 1;
  return spread * Math.min(advice ? quality : Infinity, bonus > 0 ? Infinity : ownBound);
}

/** A mechanism, given by its range and that range's own bound, ρ_M. */
export interface RangeModel<T, O, P> {
  readonly name: string;
  readonly about: string;
  readonly params: ParamSchema<P>;
  readonly effort?: number;
  checkAgainstSetting?(params: P, setting: Setting<T, O>): void;
  range(setting: Setting<T, O>, params: P): Range<T, O>;
  bound(input: GuaranteeInput<T, O, P>): number;
}

const rangeMechanism = <T, O, P extends RangeParams>(model: RangeModel<T, O, P>): Mechanism<T, O, P> => ({
  name: model.name,
  about: model.about,
  params: model.params,
  claims: RANGE_CLAIMS,
  effort: model.effort ?? 6,
  needsAdvice: false,
  checkAgainstSetting(params, setting) {
    checkRangeParams(params, setting.agents);
    model.checkAgainstSetting?.(params, setting);
  },
  run({ reports, market, params, advice, progress }) {
    if (params.advice && advice === undefined)
      throw new InputError("give the advice, or set mechanism.advice to false", ["advice"]);
    const range = rangeInForce(model.range(market, params), advice, params);
    return vcgInRange(range, auctionOf(reports, market.value, params.weights), progress);
  },
  guarantee: (input) => rangeGuarantee(input.params, input.quality, model.bound(input)),
});

/** Declares the range mechanisms of one auction setting. */
export function rangeMechanismOf<T, O, N extends SettingName>(definition: SettingDefinition<T, O, N>) {
  return <P extends RangeParams>(model: RangeModel<T, O, P>) => mechanismOf(definition)(rangeMechanism(model));
}

/** The best allocation found within the node budget, and a bound on the best there is. */
export interface Search<O> {
  readonly outcome: O;
  readonly isProven: boolean;
  readonly bound: number;
}

export type Searcher<T, O> = (
  bids: readonly T[],
  weights: readonly number[],
  setting: Setting<T, O>,
) => Search<O> | Promise<Search<O>>;

/** An approximate maximiser with VCG payments can be manipulated, so a mechanism stops rather than use one. */
export function proven<O>({ outcome, isProven }: { outcome: O; isProven: boolean }): O {
  if (isProven) return outcome;
  throw new InputError(
    "the search for the best allocation ran past nodeBudget, and a mechanism must not use a cut-short one. " +
      "Raise nodeBudget, or use a mechanism with a smaller range.",
  );
}

/** The range of every allocation. With plain bids its best is the optimum, which is wanted anyway. */
export function everyAllocation<T, O>(search: Searcher<T, O>, setting: Setting<T, O>): Range<T, O> {
  return {
    async maximize({ bids, weights }) {
      if (weights.some((weight) => weight !== 1)) return proven(await search(bids, weights, setting));
      const { outcome, exact } = await setting.optimum(bids);
      return proven({ outcome, isProven: exact });
    },
  };
}

/**
 * The auction of Vickrey, Clarke and Groves, whose range holds every allocation. Its parameters are those of
 * `rangeKeys`.
 */
export function exactVcg<T, O>(search: Searcher<T, O>): Mechanism<T, O, RangeParams> {
  return rangeMechanism<T, O, RangeParams>({
    name: "vcg",
    about: "The best of all allocations, with VCG payments.",
    params: z.strictObject(rangeKeys(false)),
    range: (setting) => everyAllocation(search, setting),
    bound: () => 1,
  });
}

/**
 * The best allocation, in which each winner pays its bid. It is a control: a winner gains by bidding less. No
 * parameters.
 */
export const payYourBid = <T, O>(): Mechanism<T, O> => ({
  name: "first-price",
  about: "The best allocation, in which each winner pays its bid.",
  params: NO_PARAMS,
  claims: [],
  isControl: true,
  needsAdvice: false,
  async run({ reports: bids, market }) {
    const { outcome, exact } = await market.optimum(bids);
    return { outcome: proven({ outcome, isProven: exact }), payments: market.values(bids, outcome) };
  },
});
