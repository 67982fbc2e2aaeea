/** The values, the score and the optimum of a setting that is declared by its spaces. */

import { quote } from "../../core/errors.js";
import { andThen, isSame, lazy, listOf, type MaybePromise, maxOf, minOf, sum, zeros } from "../../core/plain.js";
import { stream } from "../../core/random.js";
import { difference } from "../../core/ratio.js";
import { MOST_CHALLENGE_WORK, type Optimum } from "../../core/setting.js";
import type { FeasibleSet } from "../../core/spaces/feasible-set.js";
import { brief } from "../../core/text.js";
import {
  CARRIED_ROUNDING,
  isAboveTolerance,
  magnitudeOf,
  type RealOutcomes,
  resolutionAt,
} from "../../core/tolerance.js";
import { maximize, workOf } from "./maximize.js";
import { type SizedModel, settingFault } from "./sized-model.js";

type Types = readonly unknown[];

/** A user's optimum may come from a numerical method, so it is refused only if beaten by more than this share. */
const OPTIMUM_TOLERANCE = 1e-6;

/** Values take as long as one call of a simple mechanism once their types and outcomes hold this many numbers in all. */
const NUMBERS_PER_CALL = 400;

/** The random rounds on which the score is tried with and without payments, and by which its size is judged. */
const PAYMENT_PROBES = 12;

export function realOutcomesIn({ space, has }: FeasibleSet): RealOutcomes | undefined {
  if (space.size < Infinity) return undefined;
  return {
    numbers: space.numbers,
    withNumbers(outcome, numbers) {
      const changed = space.withNumbers(outcome, numbers);
      return !isSame(changed, outcome) && has(changed) ? changed : undefined;
    },
  };
}

export class Objective<P> {
  readonly scoresPayments: boolean;
  private readonly sign: number;
  private readonly noPayments = lazy(() => zeros(this.sized.agents));

  /** Whether the score depends on the payments is found by trying, unless it is known from another context. */
  constructor(
    private readonly sized: SizedModel<P>,
    scoresPayments?: boolean,
  ) {
    const { model } = sized;
    this.sign = model.sense === "cost" ? -1 : 1;
    this.scoresPayments =
      scoresPayments ?? (model.money === true && model.score !== undefined && this.dependsOnPayments());
    if (this.scoresPayments && !model.benchmark)
      throw settingFault(
        model.name,
        "has a score that depends on the payments, so no outcome alone is best; give it a `benchmark`",
      );
  }

  private probes(): { types: Types; outcome: unknown }[] {
    const { agents, typeSpace, outcomes } = this.sized;
    const random = stream("payments");
    return listOf(PAYMENT_PROBES, () => ({
      types: listOf(agents, (agent) => typeSpace(agent).draw(random)),
      outcome: outcomes.draw(random),
    }));
  }

  /** The payments that it tries are as large as the values, so that the answer is the same in any unit. */
  private dependsOnPayments(): boolean {
    const random = stream("amounts");
    const probes = this.probes().map((probe) => ({ ...probe, unpaid: this.score(probe.types, probe.outcome) }));
    const unit = maxOf(probes.map(({ types, outcome }) => maxOf(this.values(types, outcome).map(magnitudeOf)))) || 1;
    const magnitude = maxOf(probes.map(({ unpaid }) => magnitudeOf(unpaid)));
    return probes.some(({ types, outcome, unpaid }) => {
      const paid = this.score(
        types,
        outcome,
        types.map(() => unit * random()),
      );
      return isAboveTolerance({ amount: Math.abs(difference(paid, unpaid)), magnitude });
    });
  }

  /** A merit near 0 may be what is left of larger values, or of the last digits of the outcome. */
  private roundingAt(types: Types, outcome: unknown): number {
    const { model, outcomes } = this.sized;
    const isSum = this.scoresPayments || !model.score;
    const carried =
      CARRIED_ROUNDING * maxOf(isSum ? this.values(types, outcome).map(magnitudeOf) : [this.leastMerit()]);
    return carried + resolutionAt(realOutcomesIn(outcomes), outcome, (shifted) => this.merit(types, shifted));
  }

  /** The smallest ordinary merit, which stands for the size of the terms of a score that is the user's own. */
  private leastMerit(): number {
    const merits = this.probes().map(({ types, outcome }) => magnitudeOf(this.merit(types, outcome)));
    return magnitudeOf(minOf(merits.filter((merit) => merit > 0)));
  }

  values(types: Types, outcome: unknown): number[] {
    const { model, params, context } = this.sized;
    const values = zeros(types.length);
    for (let agent = 0; agent < types.length; agent++)
      values[agent] = model.value({ type: types[agent], outcome, agent, params, context });
    return values;
  }

  score(types: Types, outcome: unknown, payments: readonly number[] = this.noPayments()): number {
    const { model, params, context } = this.sized;
    const values = this.values(types, outcome);
    return model.score
      ? model.score({ types, outcome, values, payments, params, context })
      : this.sign * sum(values) + 0;
  }

  /** What makes an outcome best on its own: its score, or the total value where the score needs payments too. */
  merit(types: Types, outcome: unknown): number {
    return this.scoresPayments ? this.sign * sum(this.values(types, outcome)) + 0 : this.score(types, outcome);
  }

  /** The merit, oriented so that more is better. */
  height(types: Types, outcome: unknown): number {
    return this.sign * this.merit(types, outcome);
  }

  /** About how many calls of a simple mechanism an optimum takes. */
  get cost(): number {
    const { model, agents, typeSpace, outcomes } = this.sized;
    const numbers = typeSpace(0).space.cells.length + outcomes.space.cells.length;
    return model.optimum ? 1 : (workOf(outcomes) * agents * numbers) / NUMBERS_PER_CALL;
  }

  private search(types: Types): unknown {
    const { typeSpace, context, contextSpace, outcomes } = this.sized;
    const numbers = types.flatMap((type, agent) => typeSpace(agent).numbers(type));
    return maximize(
      outcomes,
      (outcome) => this.height(types, outcome),
      numbers.concat(contextSpace?.numbers(context) ?? []),
    );
  }

  optimum(types: Types): MaybePromise<Optimum<unknown>> {
    const { model, params, context, outcomes } = this.sized;
    const exact = Boolean(model.optimum || model.benchmark || outcomes.all());
    return andThen(model.optimum ? model.optimum({ types, params, context }) : this.search(types), (outcome) => {
      const score = model.benchmark ? model.benchmark({ types, params, context }) : this.score(types, outcome);
      return { outcome, score, bound: exact ? score : model.sense === "cost" ? 0 : Infinity, exact };
    });
  }

  /** Throws if ratios cannot be taken of this optimum, or if one of the outcomes is better. */
  check(types: Types, best: Optimum<unknown>, rivals: readonly unknown[]): void {
    const { model } = this.sized;
    const place = (): string => `with the types ${quote(types, 300)}`;
    if (best.score < 0 && -best.score > this.roundingAt(types, best.outcome)) {
      const cure =
        model.sense === "cost"
          ? "a cost is a negative `value`, and a score of at least 0"
          : 'where values are costs, use sense: "cost"';
      throw settingFault(
        model.name,
        `has a best score of ${brief(best.score, 6)} ${place()}. Ratios need scores of at least 0: ${cure}.`,
      );
    }
    if (!model.optimum) return;
    const claimed = this.merit(types, best.outcome);
    for (const outcome of rivals) {
      const merit = this.merit(types, outcome);
      const lead = this.sign * difference(merit, claimed);
      if (lead <= OPTIMUM_TOLERANCE * Math.min(Math.abs(claimed), Math.abs(merit))) continue;
      if (lead <= this.roundingAt(types, best.outcome)) continue;
      const [stated, found] = [
        `${quote(best.outcome)}, which scores ${brief(claimed, 8)}`,
        `${quote(outcome)} scores ${brief(merit, 8)}`,
      ];
      throw settingFault(
        model.name,
        `has an \`optimum\` that is not the best: ${place()} it returns ${stated}, but the outcome ${found}.`,
      );
    }
  }

  get challengeWork(): number {
    const { model, agents, outcomes } = this.sized;
    return model.optimum ? workOf(outcomes) * agents : 0;
  }

  async challenge(types: Types): Promise<void> {
    const work = this.challengeWork;
    if (work > 0 && work <= MOST_CHALLENGE_WORK) this.check(types, await this.optimum(types), [this.search(types)]);
  }
}
