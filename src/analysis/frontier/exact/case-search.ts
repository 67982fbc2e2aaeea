/** Finds a deterministic mechanism that beats a goal, or the tree of cases which shows that there is none. */
import type { Proof, Term } from "../../../checker/certificate.js";
import { CONSTANT, type Work, wholeTerms } from "../../../solvers/exact-simplex.js";
import { Rational } from "../../../solvers/rational.js";
import type { Payoffs } from "../payoffs.js";
import type { Constraint } from "./constraints.js";
import { constraintsFor, type Goal, type Open, relax } from "./relaxation.js";

/** A sum of constraints without payments, in whole numbers. It rules outcomes out without a linear program. */
interface Rule {
  readonly sum: Term[];
  readonly constant: bigint;
  readonly parts: readonly { readonly profile: number; readonly chances: readonly bigint[] }[];
}

type Case = NonNullable<Proof["cases"]>[number];

const { ZERO } = Rational;

function ruleOf(constraints: readonly Constraint[], goal: Goal, outcomes: number): Rule {
  const row = new Map<number, Rational>();
  const add = (key: number, term: Rational) => row.set(key, row.get(key)?.plus(term) ?? term);
  for (const { parts, constant = ZERO, level = ZERO } of constraints) {
    add(CONSTANT, goal instanceof Rational ? constant.plus(level.times(goal)) : constant);
    for (const { profile, chances } of parts)
      for (const [outcome, chance] of chances.entries()) add(profile * outcomes + outcome, chance);
  }
  const { terms } = wholeTerms(row);
  // In whole numbers, to be above 0 is to be at least 1.
  const isStrict = constraints.some(({ level }) => level?.sign);
  return {
    sum: constraints.map(({ name }) => ({ weight: "1", ...name })),
    constant: (terms.get(CONSTANT) ?? 0n) - BigInt(isStrict),
    parts: constraints[0].parts.map(({ profile }) => ({
      profile,
      chances: Array.from({ length: outcomes }, (_, outcome) => terms.get(profile * outcomes + outcome) ?? 0n),
    })),
  };
}

/** The payments cancel in a lie and its reverse, which together are weak monotonicity. */
function rulesOf(constraints: readonly Constraint[], goal: Goal, outcomes: number): Rule[] {
  const lies = new Map<string, Constraint>();
  return constraints.flatMap((constraint) => {
    const { name, parts } = constraint;
    if (parts.every(({ payments }) => payments.length === 0)) return [ruleOf([constraint], goal, outcomes)];
    if (name.kind !== "truthful") return [];
    lies.set(`${name.profile} ${name.reported}`, constraint);
    const reverse = lies.get(`${name.reported} ${name.profile}`);
    return reverse ? [ruleOf([reverse, constraint], goal, outcomes)] : [];
  });
}

/** The profiles that a proof speaks of. */
export function profilesIn({ cases = [], sum }: Proof, found = new Set<number>()): Set<number> {
  for (const term of sum) {
    if ("profile" in term) found.add(term.profile);
    if ("reported" in term) found.add(term.reported);
  }
  for (const { profile, proof } of cases) profilesIn(proof, found.add(profile));
  return found;
}

/** The cases and then the ending, without the cases that nothing after them needs. */
function joined(cases: readonly Case[], ending: Proof): Proof {
  const needed = profilesIn(ending);
  const kept = cases.toReversed().filter(({ profile, proof }) => needed.has(profile) && profilesIn(proof, needed));
  const all = [...kept.reverse(), ...(ending.cases ?? [])];
  return { ...(all.length > 0 && { cases: all }), sum: ending.sum };
}

export class CaseSearch {
  private readonly constraints: readonly Constraint[];
  private readonly rules: readonly Rule[];

  constructor(
    private readonly payoffs: Payoffs,
    constraints: readonly Constraint[],
    private readonly goal: Goal,
    private readonly work: Work,
  ) {
    this.constraints = constraintsFor(constraints, goal);
    this.rules = rulesOf(this.constraints, goal, payoffs.outcomes);
    work.spend(10 * this.rules.length * payoffs.outcomes);
  }

  /** Narrows `open`, with a case for each step, until nothing changes. Gives a rule that cannot be met, if any. */
  private propagate(open: (readonly number[])[], cases: Case[]): Rule | undefined {
    for (let before = -1; before < cases.length; ) {
      before = cases.length;
      this.work.spend(this.rules.length * this.payoffs.outcomes);
      for (const rule of this.rules) {
        const tops = rule.parts.map(({ profile, chances }) =>
          open[profile].map((outcome) => chances[outcome]).reduce((a, b) => (a - b > 0n ? a : b)),
        );
        const slack = tops.reduce((a, b) => a + b, rule.constant);
        if (slack < 0n) return rule;
        for (const [at, { profile, chances }] of rule.parts.entries()) {
          const outcomes = open[profile].filter((outcome) => tops[at] - chances[outcome] > slack);
          if (outcomes.length === 0) continue;
          cases.push({ profile, outcomes, proof: { sum: rule.sum } });
          open[profile] = open[profile].filter((outcome) => !outcomes.includes(outcome));
        }
      }
    }
    return undefined;
  }

  /** The sum which shows that not even lotteries over these outcomes beat the goal. The rules miss only what payments do. */
  private refutation(open: Open): Term[] | undefined {
    const { payoffs, goal } = this;
    const relaxed = payoffs.hasMoney ? relax(payoffs, this.constraints, open, this.work) : undefined;
    if (!relaxed || relaxed.status === "unbounded") return undefined;
    if (relaxed.status === "infeasible") return relaxed.sum;
    if (!(goal instanceof Rational)) return undefined;
    const isBetter = payoffs.sense === "cost" ? relaxed.level.isBelow(goal) : goal.isBelow(relaxed.level);
    return isBetter ? undefined : relaxed.sum;
  }

  /** A mechanism, as one open outcome for each profile, or a proof. */
  search(start: Open): { readonly chosen: Open } | { readonly proof: Proof } {
    const open = [...start];
    const cases: Case[] = [];
    for (;;) {
      const sum = this.propagate(open, cases)?.sum ?? this.refutation(open);
      if (sum) return { proof: joined(cases, { sum }) };
      const counts = open.map(({ length }) => (length > 1 ? length : Infinity));
      const profile = counts.indexOf(Math.min(...counts));
      if (counts[profile] === Infinity) return { chosen: open };
      const [first, ...others] = open[profile];
      const found = this.search(open.with(profile, [first]));
      if ("chosen" in found) return found;
      if (!profilesIn(found.proof).has(profile)) return { proof: joined(cases, found.proof) };
      cases.push({ profile, outcomes: [first], proof: found.proof });
      open[profile] = others;
    }
  }
}
