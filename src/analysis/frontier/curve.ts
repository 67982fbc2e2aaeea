/** The points of the frontier: which programs each needs, and what their answers come to. */
import { InputError } from "../../core/errors.js";
import { lazy, maxOf } from "../../core/plain.js";
import { isWithin } from "../../core/ratio.js";
import type { TableEntry } from "../../scenario/table-mechanism.js";
import { type AdviceClass, adviceClassesOf, renamed } from "./advice-classes.js";
import type { Answer } from "./best-mechanism.js";
import type { Proven } from "./exact/proven.js";
import type { Problem } from "./problem.js";
import type { ProgramSpec } from "./program.js";
import type { Solvers } from "./solvers.js";
import { carries, symmetriesOf } from "./symmetry.js";
import { Unreliable } from "./unreliable.js";

export interface CurvePoint {
  readonly consistency: number;
  /** Null if no mechanism is that consistent. */
  readonly robustness: number | null;
  /** The positions of the advice where the bound binds, and of the profiles that force it. */
  readonly advice: number;
  readonly profiles: readonly number[];
  /** The exact bound that those profiles force, if it was found. */
  readonly proven: Proven | undefined;
  /** The best mechanism, by advice and profile. */
  readonly decisions: TableEntry[][] | undefined;
}

/** Where the usual points lie between the best consistency and the ratio without advice. The curve is steepest at first. */
const USUAL_SHARES = [0, 0.1, 0.25, 0.5, 0.75, 1];

/** Multiples of the best consistency, where no ratio is finite without advice. */
const USUAL_MULTIPLES = [1, 1.25, 1.5, 2, 4];

/** Rounds up to a number that reads well, at a precision that suits the span of the curve. */
function roundedUp(value: number, span: number): number {
  const digits = Math.max(0, 2 - Math.floor(Math.log10(span)));
  return Math.ceil(value * 10 ** digits - 1e-6) / 10 ** digits;
}

export class Curve {
  private readonly symmetries = lazy(() => symmetriesOf(this.problem.payoffs));
  private readonly classes = lazy(() => adviceClassesOf(this.problem.perfect, this.symmetries()));
  private readonly points = new Map<number, Promise<CurvePoint>>();
  private readonly noAdvice: Uint8Array;

  /** The best mechanism when no consistency is asked for. */
  readonly withoutAdvice = lazy(() => this.solve(this.spec(this.noAdvice, Infinity)));
  private readonly profilesWithoutAdvice = lazy(async () =>
    this.forcingProfiles(this.noAdvice, Infinity, await this.withoutAdvice()),
  );

  constructor(
    private readonly problem: Problem,
    private readonly isDeterministic: boolean,
    private readonly arithmetic: ProgramSpec["arithmetic"],
    private readonly solvers: Omit<Solvers, "close">,
  ) {
    this.noAdvice = new Uint8Array(problem.profiles);
  }

  private spec(
    perfect: Uint8Array,
    consistency: number,
    minimize: ProgramSpec["minimize"] = "robustness",
  ): ProgramSpec {
    const { isDeterministic, arithmetic } = this;
    // An average of deterministic mechanisms is a lottery, so their programs keep all of their variables.
    const symmetries = this.symmetries().filter((symmetry) => !isDeterministic && carries(symmetry, perfect, perfect));
    const { payoffs } = this.problem;
    return { payoffs, isDeterministic, arithmetic, perfect, consistency, robustness: Infinity, minimize, symmetries };
  }

  private async solve(spec: ProgramSpec): Promise<Answer | undefined> {
    const answer = await this.solvers.solve(spec);
    if (answer && "failure" in answer) throw new Unreliable(answer.failure);
    if (answer && answer.ratio <= 0)
      throw new InputError(
        "the score has no bound: payments alone can make it as good as one likes, so there is no best ratio. Restrict them with frontier.payments, or change the score",
        ["frontier", "payments"],
      );
    return answer;
  }

  private async forcingProfiles(perfect: Uint8Array, consistency: number, answer: Answer | undefined) {
    const spec = { ...this.spec(perfect, consistency), symmetries: undefined };
    const forced = await this.solvers.prove({ spec, ratio: answer?.ratio ?? null, support: answer?.support });
    if ("failure" in forced) throw new Unreliable(forced.failure);
    return forced;
  }

  /** The best mechanism without advice cannot be beaten, so it is the answer wherever it is consistent enough. */
  private async answerFor({ perfect }: AdviceClass, consistency: number): Promise<Answer | undefined> {
    const free = await this.withoutAdvice();
    const isEnough = !free || free.ratios.every((ratio, profile) => !perfect[profile] || isWithin(ratio, consistency));
    // Where numbers are far apart, to miss a consistency by rounding alone can change the answer.
    const isSure = this.arithmetic === "floating" || consistency === Infinity;
    return isEnough && isSure ? free : this.solve(this.spec(perfect, consistency));
  }

  private async findPoint(consistency: number): Promise<CurvePoint> {
    const classes = this.classes();
    const answers = await Promise.all(classes.map((one) => this.answerFor(one, consistency)));
    const free = await this.withoutAdvice();
    const worst = maxOf(answers.map((answer) => answer?.ratio ?? Infinity));
    const binding = answers.includes(undefined)
      ? answers.indexOf(undefined)
      : answers.findIndex((answer) => answer && isWithin(worst, answer.ratio));
    const answer = answers[binding];
    const needsNoAdvice = answer && free ? isWithin(answer.ratio, free.ratio) : answer === free;
    const forced = await (needsNoAdvice
      ? this.profilesWithoutAdvice()
      : this.forcingProfiles(classes[binding].perfect, consistency, answer));
    const decisions = new Array<TableEntry[]>(this.problem.advice.length);
    for (const [at, { members }] of classes.entries())
      for (const { advice, renaming } of members) decisions[advice] = renamed(answers[at]?.entries ?? [], renaming);
    return {
      consistency,
      robustness: answer?.ratio ?? null,
      advice: classes[binding].members[0].advice,
      ...forced,
      decisions: answer && decisions,
    };
  }

  pointAt(consistency: number): Promise<CurvePoint> {
    const point = this.points.get(consistency) ?? this.findPoint(consistency);
    this.points.set(consistency, point);
    return point;
  }

  private async bestConsistency(): Promise<number> {
    if ((await this.pointAt(1)).robustness !== null) return 1;
    const asked = this.classes().filter(({ perfect }) => perfect.includes(1));
    const answers = await Promise.all(
      asked.map(({ perfect }) => this.solve(this.spec(perfect, Infinity, "consistency"))),
    );
    return maxOf([1, ...answers.map((answer) => answer?.ratio ?? Infinity)]);
  }

  /** Consistencies that show the curve, from the best there is to the one at which advice no longer helps. */
  async usualConsistencies(): Promise<number[]> {
    const [least, free] = await Promise.all([this.bestConsistency(), this.withoutAdvice()]);
    if (!free || least === Infinity) return [1];
    const span = free.ratio - least;
    if (span === Infinity) return USUAL_MULTIPLES.map((multiple) => roundedUp(multiple * least, least));
    if (span < 1e-6) return [roundedUp(least, least)];
    return [...new Set(USUAL_SHARES.map((share) => roundedUp(least + share * span, span)))];
  }
}
