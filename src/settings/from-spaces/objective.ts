/** The values, the score and the optimum of a setting that is declared by its spaces. */

import { quote } from "../../core/errors.js";
import type { MaybePromise } from "../../core/plain.js";
import { andThen, lazy, listOf, maxOf, sum, zeros } from "../../core/plain.js";
import { stream } from "../../core/random.js";
import { difference, ROUNDING } from "../../core/ratio.js";
import type { Optimum } from "../../core/setting.js";
import { brief } from "../../core/text.js";
import { maximize, workOf } from "./maximize.js";
import type { SizedModel } from "./model.js";
import { settingFault } from "./model.js";

type Types = readonly unknown[];

/** A user's optimum may come from a numerical method, so it is refused only if beaten by more than this share. */
const OPTIMUM_TOLERANCE = 1e-6;

/** A user's optimum is challenged only where that takes at most this many values. */
const MOST_CHALLENGE_WORK = 5e6;

/** Values take as long as one call of a simple mechanism once their types and outcomes hold this many numbers in all. */
const NUMBERS_PER_CALL = 400;

/** The random rounds on which the score is tried with and without payments. */
const PAYMENT_PROBES = 4;

export class Objective<P> {
  readonly scoresPayments: boolean;
  private readonly sign: number;
  private readonly noPayments = lazy(() => zeros(this.sized.agents));

  constructor(private readonly sized: SizedModel<P>) {
    const { model } = sized;
    this.sign = model.sense === "cost" ? -1 : 1;
    this.scoresPayments = model.money === true && model.score !== undefined && this.dependsOnPayments();
    if (this.scoresPayments && !model.benchmark)
      throw settingFault(
        model.name,
        "has a score that depends on the payments, so no outcome alone is best; give it a `benchmark`",
      );
  }

  private dependsOnPayments(): boolean {
    const { agents, type, outcomes } = this.sized;
    const random = stream("payments");
    return listOf(PAYMENT_PROBES, () => {
      const [types, outcome] = [listOf(agents, () => type.draw(random)), outcomes.draw(random)];
      const [unpaid, paid] = [
        this.score(types, outcome),
        this.score(
          types,
          outcome,
          listOf(agents, () => random()),
        ),
      ];
      return Math.abs(difference(paid, unpaid)) > ROUNDING * (1 + Math.abs(unpaid));
    }).includes(true);
  }

  values(types: Types, outcome: unknown): number[] {
    const { model, params } = this.sized;
    return types.map((type, agent) => model.value({ type, outcome, agent, params }));
  }

  score(types: Types, outcome: unknown, payments: readonly number[] = this.noPayments()): number {
    const { model, params } = this.sized;
    const values = this.values(types, outcome);
    return model.score ? model.score({ types, outcome, values, payments, params }) : this.sign * sum(values) + 0;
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
    const { model, agents, type, outcomes } = this.sized;
    const numbers = type.cells.length + outcomes.space.cells.length;
    return model.optimum ? 1 : (workOf(outcomes) * agents * numbers) / NUMBERS_PER_CALL;
  }

  private search(types: Types): unknown {
    const { type, outcomes } = this.sized;
    return maximize(outcomes, (outcome) => this.height(types, outcome), types.flatMap(type.numbers));
  }

  optimum(types: Types): MaybePromise<Optimum<unknown>> {
    const { model, params, outcomes } = this.sized;
    const exact = Boolean(model.optimum || model.benchmark || outcomes.all());
    return andThen(model.optimum ? model.optimum({ types, params }) : this.search(types), (outcome) => {
      const score = model.benchmark ? model.benchmark({ types, params }) : this.score(types, outcome);
      return { outcome, score, bound: exact ? score : model.sense === "cost" ? 0 : Infinity, exact };
    });
  }

  /** Throws if ratios cannot be taken of this optimum, or if one of the outcomes is better. */
  check(types: Types, best: Optimum<unknown>, rivals: readonly unknown[]): void {
    const { model, type } = this.sized;
    const place = (): string => `with the types ${quote(types, 300)}`;
    const rounding = ROUNDING * (maxOf(types.flatMap(type.numbers).map(Math.abs).concat(0)) || 1);
    if (best.score < -rounding) {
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
      if (lead <= rounding + OPTIMUM_TOLERANCE * Math.min(Math.abs(claimed), Math.abs(merit))) continue;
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

  async challenge(types: Types): Promise<void> {
    const { model, agents, outcomes } = this.sized;
    if (model.optimum && workOf(outcomes) * agents <= MOST_CHALLENGE_WORK)
      this.check(types, await this.optimum(types), [this.search(types)]);
  }
}
