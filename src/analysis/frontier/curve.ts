/** The points of the frontier: which programs each needs, and what their answers come to. */
import { InputError } from "../../core/errors.js";
import { lazy, maxOf, memoize } from "../../core/plain.js";
import { isWithin, ROUNDING } from "../../core/ratio.js";
import { type AdviceClass, adviceClassesOf, carries, renamed } from "./advice-classes.js";
import type { Decisions } from "./checked-table.js";
import type { Problem } from "./problem.js";
import type { Solvers } from "./solvers.js";
import type { Answer, ProgramSpec } from "./spec.js";
import type { Forced } from "./tasks.js";
import { Unreliable } from "./unreliable.js";
import { consistenciesBetween } from "./usual-limits.js";

export interface CurvePoint extends Forced {
  /** The consistency, or with a prior the ceiling on the ratio. */
  readonly limit: number;
  /** Null if no mechanism meets the conditions. */
  readonly loss: number | null;
  /** The context, and the position of the advice, at which the bound binds. */
  readonly problem: Problem;
  readonly advice: number;
  /** If there is no mechanism: required axioms that are enough for that, and of which none can be dropped. */
  readonly needed?: readonly string[];
  /** Whether the proof holds under any limit. */
  readonly isLimitUnused: boolean;
  /** The best mechanism. */
  readonly decisions?: Decisions;
}

export class Curve {
  private readonly classes = lazy(() => this.problems.flatMap(adviceClassesOf));
  private readonly points = new Map<number, Promise<CurvePoint>>();

  /** A class's best mechanism under no limit on the ratio, and the proof of that. */
  private readonly unlimited = memoize((one: AdviceClass) => {
    const answer = this.solve(this.spec(one, Infinity));
    return { answer, forced: lazy(async () => this.prove(this.spec(one, Infinity), await answer)) };
  });

  constructor(
    private readonly problems: readonly Problem[],
    private readonly arithmetic: ProgramSpec["arithmetic"],
    private readonly solvers: Omit<Solvers, "close">,
  ) {}

  /** Without a limit, all advice has one program, unless a required property reads the advice. */
  private unlimitedFor(one: AdviceClass) {
    const shared = this.classes().find(({ problem }) => problem === one.problem && !problem.readsAdvice);
    return this.unlimited(shared ?? one);
  }

  private spec(
    { problem, view, symmetries }: AdviceClass,
    limit: number,
    changes: Partial<ProgramSpec> = {},
  ): ProgramSpec {
    const { payoffs, comparisons } = problem;
    const { isDeterministic, isBayesian, optimize } = problem.conditions;
    const isBlind = limit === Infinity && changes.optimize !== "consistency";
    const seen = isBlind ? { ...view, perfect: new Uint8Array(payoffs.profiles) } : view;
    return {
      ...seen,
      payoffs,
      isDeterministic,
      isBayesian,
      comparisons,
      arithmetic: this.arithmetic,
      consistency: optimize === "robustness" ? limit : Infinity,
      robustness: optimize === "expectation" ? limit : Infinity,
      optimize,
      // An average of deterministic mechanisms is a lottery, so their programs keep all of their variables.
      symmetries: symmetries.filter((symmetry) => !isDeterministic && carries(payoffs, symmetry, seen, seen)),
      ...changes,
    };
  }

  private async solve(spec: ProgramSpec): Promise<Answer | undefined> {
    const answer = await this.solvers.solve(spec);
    if (answer && "failure" in answer) throw new Unreliable(answer.failure);
    if (answer?.loss !== -Infinity) return answer;
    throw new InputError(
      "the score has no bound: payments alone can make it as good as one likes, so no mechanism is best. Restrict them with frontier.payments, or change the score",
      ["frontier", "payments"],
    );
  }

  private async prove(spec: ProgramSpec, answer: Answer | undefined): Promise<Forced> {
    const forced = await this.solvers.prove({ spec: { ...spec, symmetries: undefined }, answer });
    if ("failure" in forced) throw new Unreliable(forced.failure);
    return forced;
  }

  /** The best mechanism under no limit cannot be beaten, so it is the answer wherever it keeps to the limit. */
  private async answerFor(one: AdviceClass, limit: number): Promise<Answer | undefined> {
    const free = await this.unlimitedFor(one).answer;
    if (!free || limit === Infinity) return free;
    const spec = this.spec(one, limit);
    const isEnough = free.ratios.every((ratio, profile) =>
      isWithin(ratio, one.view.perfect[profile] ? limit : spec.robustness),
    );
    // Where numbers are far apart, to miss a limit by rounding alone can change the answer.
    return isEnough && this.arithmetic === "floating" ? free : this.solve(spec);
  }

  /** Drops each required axiom in turn, for good if there is still no mechanism under some advice. */
  private async impossibility(first: AdviceClass, limit: number): Promise<CurvePoint> {
    const unlimited = await Promise.all(this.classes().map((one) => this.unlimitedFor(one).answer));
    const hopeless = this.classes().find((_, at) => !unlimited[at]);
    const binding = hopeless ? Infinity : limit;
    const specOf = (one: AdviceClass, required: readonly string[]): ProgramSpec =>
      this.spec(one, binding, {
        optimize: "nothing",
        properties: one.view.properties.filter(({ name }) => required.includes(name)),
        comparisons: one.problem.comparisons.filter((name) => required.includes(name)),
      });
    const differs = (one: AdviceClass): boolean =>
      binding < Infinity || one.problem.readsAdvice || one.members[0].advice === 0;
    let [blocked, needed] = [hopeless ?? first, first.problem.conditions.required];
    for (const dropped of needed) {
      const rest = needed.filter((name) => name !== dropped);
      const others = this.classes().filter(differs);
      const answers = await Promise.all(others.map((one) => this.solve(specOf(one, rest))));
      if (answers.includes(undefined)) [blocked, needed] = [others[answers.indexOf(undefined)], rest];
    }
    const forced = await this.prove(specOf(blocked, needed), undefined);
    return {
      limit,
      loss: null,
      problem: blocked.problem,
      advice: blocked.members[0].advice,
      needed,
      isLimitUnused: binding === Infinity,
      ...forced,
    };
  }

  private async findPoint(limit: number): Promise<CurvePoint> {
    const classes = this.classes();
    const found = await Promise.all(classes.map((one) => this.answerFor(one, limit)));
    const answers = found.filter((answer) => answer !== undefined);
    if (answers.length < found.length) return this.impossibility(classes[found.indexOf(undefined)], limit);
    const isNear = (loss: number, worse: number): boolean =>
      loss === worse || worse - loss <= ROUNDING * Math.abs(loss);
    const worst = maxOf(answers.map(({ loss }) => loss));
    const at = answers.findIndex(({ loss }) => isNear(loss, worst));
    const [binding, answer, free] = [classes[at], answers[at], this.unlimitedFor(classes[at])];
    const isLimitUnused = isNear((await free.answer)?.loss ?? Infinity, answer.loss);
    const forced = await (isLimitUnused ? free.forced() : this.prove(this.spec(binding, limit), answer));
    const decisions: Decisions = this.problems.map(() => []);
    for (const [at, { problem, members }] of classes.entries())
      for (const { advice, renaming } of members)
        decisions[this.problems.indexOf(problem)][advice] = renamed(answers[at].entries, renaming);
    return {
      limit,
      loss: answer.loss,
      problem: binding.problem,
      advice: binding.members[0].advice,
      isLimitUnused,
      ...forced,
      decisions,
    };
  }

  pointAt(limit: number): Promise<CurvePoint> {
    const point = this.points.get(limit) ?? this.findPoint(limit);
    this.points.set(limit, point);
    return point;
  }

  /** The least loss under no limit, without its proof. */
  async leastLoss(): Promise<number | null> {
    const answers = await Promise.all(this.classes().map((one) => this.unlimitedFor(one).answer));
    return answers.includes(undefined) ? null : maxOf(answers.flatMap((answer) => answer?.loss ?? []));
  }

  async usualConsistencies(): Promise<number[]> {
    const withoutAdvice = await this.leastLoss();
    if (withoutAdvice === null) return [1];
    if ((await this.pointAt(1)).loss !== null) return consistenciesBetween(1, withoutAdvice);
    const asked = this.classes().filter(({ view }) => view.perfect.includes(1));
    const answers = await Promise.all(
      asked.map((one) => this.solve(this.spec(one, Infinity, { optimize: "consistency" }))),
    );
    return consistenciesBetween(maxOf([1, ...answers.map((answer) => answer?.loss ?? Infinity)]), withoutAdvice);
  }
}
