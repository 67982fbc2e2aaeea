import { InputError, within } from "../../core/errors.js";
import type { GuaranteeInput, Mechanism, MechanismContext, Property } from "../../core/mechanism.js";
import { NO_PARAMS, type ParamSchema, z } from "../../core/params.js";
import { maxOf, minOf } from "../../core/plain.js";
import { readList } from "../../core/read.js";
import type { OutcomeProperty, Setting } from "../../core/setting.js";
import { brief } from "../../core/text.js";
import { weightKey, worstShortfall } from "../common.js";
import { type Auction, type Range, vcgInRange, withAdvice } from "./range.js";

export type RangeParams = { advice: boolean; weights?: number[] | undefined; bonus: number };

export const RANGE_CLAIMS: readonly Property[] = ["strategyproof", "individually-rational", "no-subsidy"];

/** The parameters that every range auction takes. */
export const rangeKeys = (advice = true) => ({
  advice: z.boolean().default(advice).describe("whether the advice is added to the range"),
  weights: z.array(weightKey).optional().describe("a positive weight for each bidder"),
  bonus: z.number().min(0).max(1e100).default(0).describe("added to the advice's total"),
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

/** Declares a mechanism of one auction setting by its range and that range's own bound, ρ_M. */
export function rangeMechanismOf<T, O>() {
  return <P extends RangeParams>(model: {
    name: string;
    about: string;
    params: ParamSchema<P>;
    effort?: number;
    checkParams?(params: P, setting: Setting<T, O>): void;
    range(setting: Setting<T, O>, params: P): Range<T, O>;
    bound(input: GuaranteeInput<T, O, P>): number;
  }): Mechanism<T, O, P> => ({
    name: model.name,
    about: model.about,
    params: model.params,
    claims: RANGE_CLAIMS,
    effort: model.effort ?? 6,
    checkParams(params, setting) {
      checkRangeParams(params, setting.agents);
      model.checkParams?.(params, setting);
    },
    run(bids, { setting, params, advice, progress }: MechanismContext<T, O, P>) {
      const own = model.range(setting, params);
      return vcgInRange(rangeInForce(own, advice, params), auctionOf(bids, setting.value, params.weights), progress);
    },
    guarantee: (input) => rangeGuarantee(input.params, input.quality, model.bound(input)),
  });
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
function everyAllocation<T, O>(search: Searcher<T, O>, setting: Setting<T, O>): Range<T, O> {
  return {
    async maximize({ bids, weights }) {
      if (weights.some((weight) => weight !== 1)) return proven(await search(bids, weights, setting));
      const { outcome, exact } = await setting.optimum(bids);
      return proven({ outcome, isProven: exact });
    },
  };
}

export function exactVcg<T, O>(search: Searcher<T, O>): Mechanism<T, O, RangeParams> {
  return rangeMechanismOf<T, O>()({
    name: "vcg",
    about: "The best of all allocations, with VCG payments.",
    params: z.strictObject(rangeKeys(false)),
    range: (setting) => everyAllocation(search, setting),
    bound: () => 1,
  });
}

export const payYourBid = <T, O>(): Mechanism<T, O> => ({
  name: "first-price",
  about: "vcg's allocation, and each winner pays its bid.",
  params: NO_PARAMS,
  claims: [],
  isControl: true,
  async run(bids, { setting }) {
    const { outcome, exact } = await setting.optimum(bids);
    return { outcome: proven({ outcome, isProven: exact }), payments: setting.values(bids, outcome) };
  },
});

export const noSubsidy: OutcomeProperty<unknown, unknown> = {
  name: "no-subsidy",
  breach: (_types, _advice, { payments }, tolerance) =>
    worstShortfall(
      payments.map((payment) => -payment),
      tolerance,
      (agent) => `agent ${agent} is paid ${brief(-payments[agent], 6)}`,
    ),
};
