/** Runs a mechanism, and turns what it returns into a decision. */

import { type Branch, branchesOf, type Decision, expectedList } from "./decision.js";
import { InputError } from "./errors.js";
import { checkLotterySize } from "./limits.js";
import { type Mechanism, type MechanismResult, type Round, type RunInput, stateIn } from "./mechanism.js";
import { andThen, listOf, type MaybePromise, mapInTurn, memoize, zeros } from "./plain.js";
import { type Random, seedFor, stream, weightedIndex } from "./random.js";
import type { Setting } from "./setting.js";

const noPayments = memoize((setting: Setting) => zeros(setting.agents));

/** The first draw has the seed itself, so that more draws extend a sample. */
export const seedOfDraw = (seed: number, draw: number): number => (draw === 0 ? seed : seedFor(seed, "draw", draw));

/** One call of a mechanism, which notices whether it tosses a coin. */
class Call<T, O> {
  readonly input: RunInput<T, O>;
  private coins: Random | undefined;

  constructor(
    private readonly mechanism: Mechanism<T, O>,
    reports: readonly T[],
    round: Round<T, O>,
    seed: number,
  ) {
    const { setting, context, advice, prediction, params, budgets, progress, onRead } = round;
    if (mechanism.needsPrediction && !prediction) {
      throw new InputError(
        `${mechanism.name} needs a prediction of every type, and the advice came without one. ` +
          "Give `prediction`, or use an advisor that predicts types, such as noisy.",
      );
    }
    const random = (): number => {
      this.coins ??= stream(seed, "plug-in");
      return this.coins();
    };
    const { agents, params: settingParams } = setting;
    this.input = {
      reports,
      advice,
      prediction,
      context,
      state: stateIn(mechanism, round),
      budgets,
      params,
      settingParams,
      agents,
      seed,
      random,
      market: setting,
      round: round.index,
      progress,
      onRead,
    };
  }

  run(): MaybePromise<Decision<O>> {
    const result = this.mechanism.run(this.input);
    return result instanceof Promise ? result.then((ready) => this.settle(ready)) : this.settle(result);
  }

  settle(result: MechanismResult<O>): Decision<O> {
    const { market, seed } = this.input;
    if ("lottery" in result) checkLotterySize(this.mechanism.name, result.lottery.length, market.agents);
    const settled =
      "lottery" in result
        ? drawFrom(
            result.lottery
              .filter(({ probability }) => probability > 0)
              .map(({ probability, outcome, payments }) => ({
                probability,
                outcome,
                payments: payments ?? noPayments(market),
              })),
            seed,
          )
        : { outcome: result.outcome, payments: result.payments ?? noPayments(market) };
    const { state, log } = result;
    const decision = state === undefined && !log ? settled : { ...settled, state, log };
    return this.coins || this.mechanism.randomized ? { ...decision, draws: [decision] } : decision;
  }
}

function drawFrom<O>(lottery: readonly Branch<O>[], seed: number): Decision<O> {
  const drawn = weightedIndex(
    () => seedFor(seed, "lottery") / 2 ** 53,
    lottery.map(({ probability }) => probability),
  );
  return { outcome: lottery[drawn].outcome, payments: expectedList(lottery, ({ payments }) => payments), lottery };
}

/** Several draws as one lottery. */
function mixtureOf<O>(draws: readonly Decision<O>[]): Decision<O> {
  const lottery = draws.flatMap((draw) =>
    branchesOf(draw).map(({ probability, outcome, payments }) => ({
      probability: probability / draws.length,
      outcome,
      payments,
    })),
  );
  return { ...draws[0], payments: expectedList(lottery, ({ payments }) => payments), lottery, draws };
}

function runAll<T, O>(mechanism: Mechanism<T, O>, calls: readonly Call<T, O>[]): MaybePromise<Decision<O>[]> {
  if (!mechanism.runBatch) return mapInTurn(calls, (call) => call.run());
  return mechanism
    .runBatch(calls.map(({ input }) => input))
    .then((results) => results.map((result, at) => calls[at].settle(result)));
}

/** A mechanism that tossed no coin on its first draw would do the same on every other. */
function withFurtherDraws<T, O>(
  mechanism: Mechanism<T, O>,
  reports: readonly T[],
  round: Round<T, O>,
  first: Decision<O>,
): MaybePromise<Decision<O>> {
  const { draws = 1, seed } = round;
  if (draws === 1 || !first.draws) return first;
  const calls = listOf(draws - 1, (at) => new Call(mechanism, reports, round, seedOfDraw(seed, at + 1)));
  return andThen(runAll(mechanism, calls), (further) => mixtureOf([first, ...further]));
}

export function decide<T, O>(
  mechanism: Mechanism<T, O>,
  reports: readonly T[],
  round: Round<T, O>,
): MaybePromise<Decision<O>> {
  const first = new Call(mechanism, reports, round, round.seed).run();
  if ((round.draws ?? 1) === 1) return first;
  return andThen(first, (decision) => withFurtherDraws(mechanism, reports, round, decision));
}

/** The decisions for many profiles of reports, all on the same coins. Computes no optimum. */
export async function evaluate<T, O>(
  mechanism: Mechanism<T, O>,
  profiles: readonly (readonly T[])[],
  round: Round<T, O>,
): Promise<Decision<O>[]> {
  const calls = profiles.map((reports) => new Call(mechanism, reports, round, round.seed));
  const firsts = await runAll(mechanism, calls);
  if ((round.draws ?? 1) === 1 || !firsts.some(({ draws }) => draws)) return firsts;
  return mapInTurn(firsts, (first, at) => withFurtherDraws(mechanism, profiles[at], round, first));
}
