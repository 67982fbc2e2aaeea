/** Finds a deterministic mechanism that beats a goal, or the tree of cases which shows that there is none. */

import type { Proof, Term } from "../../../checker/certificate.js";
import { indices, listOf, minOf } from "../../../core/plain.js";
import { CONSTANT, type Work, wholeTerms } from "../../../solvers/exact-simplex.js";
import { Rational } from "../../../solvers/rational.js";
import { profilesNamedBy } from "../constraints.js";
import { isLevelInverse, type ProgramSpec } from "../spec.js";
import { constraintsFor, type ExactEntry, type Goal, type Open, relax } from "./relaxation.js";
import type { Row } from "./rows.js";

/** A sum of constraints without payments, in whole numbers. It rules outcomes out without a linear program. */
interface Rule {
  readonly sum: Term[];
  readonly constant: bigint;
  readonly parts: readonly { readonly profile: number; readonly chances: readonly bigint[] }[];
}

type Case = NonNullable<Proof["cases"]>[number];

const { ZERO } = Rational;

function ruleOf(constraints: readonly Row[], goal: Goal, outcomes: number): Rule {
  const row = new Map<number, Rational>();
  const add = (key: number, term: Rational) => row.set(key, row.get(key)?.plus(term) ?? term);
  for (const { shares, constant, level = ZERO } of constraints) {
    add(CONSTANT, goal instanceof Rational ? constant.plus(level.times(goal)) : constant);
    for (const { profile, chances } of shares)
      for (const [outcome, chance] of chances.entries()) add(profile * outcomes + outcome, chance);
  }
  const { terms } = wholeTerms(row);
  // In whole numbers, to be above 0 is to be at least 1.
  const isStrict = constraints.some(({ level }) => level?.sign);
  return {
    sum: constraints.map(({ name }) => ({ weight: "1", ...name })),
    constant: (terms.get(CONSTANT) ?? 0n) - BigInt(isStrict),
    parts: constraints[0].shares.map(({ profile }) => ({
      profile,
      chances: listOf(outcomes, (outcome) => terms.get(profile * outcomes + outcome) ?? 0n),
    })),
  };
}

/** The payments cancel in a lie and its reverse, which together are weak monotonicity. */
function rulesOf(constraints: readonly Row[], goal: Goal, outcomes: number): Rule[] {
  const lies = new Map<string, Row>();
  return constraints.flatMap((constraint) => {
    const { name, shares } = constraint;
    if (shares.every(({ payments }) => payments.size === 0)) return [ruleOf([constraint], goal, outcomes)];
    if (name.kind !== "truthful") return [];
    lies.set(`${name.profile} ${name.reported}`, constraint);
    const reverse = lies.get(`${name.reported} ${name.profile}`);
    return reverse ? [ruleOf([reverse, constraint], goal, outcomes)] : [];
  });
}

/** The places of the profiles that a proof speaks of. A term on an expectation speaks of them all. */
export function profilesIn({ cases = [], sum }: Proof, profiles: number, found = new Set<number>()): Set<number> {
  for (const term of sum)
    for (const profile of "profile" in term ? profilesNamedBy(term) : indices(profiles)) found.add(profile);
  for (const { profile, proof } of cases) profilesIn(proof, profiles, found.add(profile));
  return found;
}

/** The cases and then the ending, without the cases that nothing after them needs. */
function joined(cases: readonly Case[], ending: Proof, profiles: number): Proof {
  const needed = profilesIn(ending, profiles);
  const kept = cases
    .toReversed()
    .filter(({ profile, proof }) => needed.has(profile) && profilesIn(proof, profiles, needed));
  const all = [...kept.reverse(), ...(ending.cases ?? [])];
  return { ...(all.length > 0 && { cases: all }), sum: ending.sum };
}

export class CaseSearch {
  private readonly constraints: readonly Row[];
  private readonly rules: readonly Rule[];

  constructor(
    private readonly spec: ProgramSpec,
    constraints: readonly Row[],
    private readonly goal: Goal,
    private readonly work: Work,
  ) {
    this.constraints = constraintsFor(constraints, goal);
    this.rules = rulesOf(this.constraints, goal, spec.payoffs.outcomes);
    work.spend(10 * this.rules.length * spec.payoffs.outcomes);
  }

  /** Narrows `open`, with a case for each step, until nothing changes. Gives a rule that cannot be met, if any. */
  private propagate(open: (readonly number[])[], cases: Case[]): Rule | undefined {
    for (let before = -1; before < cases.length; ) {
      before = cases.length;
      this.work.spend(this.rules.length * this.spec.payoffs.outcomes);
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

  /** Lotteries over these outcomes that beat the goal, or the sum which shows that there are none. */
  private relaxed(open: Open): { sum?: Term[]; entries?: readonly ExactEntry[] } {
    const { spec, goal } = this;
    // The rules miss only what payments do, and are weak on an expectation.
    if (!spec.payoffs.hasMoney && !spec.isBayesian && spec.optimize !== "expectation") return {};
    const relaxed = relax(spec, this.constraints, open, this.work);
    if (relaxed.status !== "optimal") return relaxed.status === "infeasible" ? relaxed : {};
    const { level, entries, sum } = relaxed;
    const isBetter = !(goal instanceof Rational) || (isLevelInverse(spec) ? goal.isBelow(level) : level.isBelow(goal));
    return isBetter ? { entries } : { sum };
  }

  /** A mechanism, as one open outcome for each profile, or a proof. */
  search(start: Open): { readonly chosen: Open } | { readonly proof: Proof } {
    const open = [...start];
    const cases: Case[] = [];
    for (;;) {
      const broken = this.propagate(open, cases);
      const { sum, entries } = broken ? { sum: broken.sum, entries: undefined } : this.relaxed(open);
      if (sum) return { proof: joined(cases, { sum }, open.length) };
      const left = entries?.map(({ lottery }) => lottery.map(([outcome]) => outcome)) ?? open;
      const counts = left.map(({ length }) => (length > 1 ? length : Infinity));
      const profile = counts.indexOf(minOf(counts));
      if (counts[profile] === Infinity) return { chosen: left };
      const [first] = left[profile];
      const found = this.search(open.with(profile, [first]));
      if ("chosen" in found) return found;
      if (!profilesIn(found.proof, open.length).has(profile)) return { proof: joined(cases, found.proof, open.length) };
      cases.push({ profile, outcomes: [first], proof: found.proof });
      open[profile] = open[profile].filter((outcome) => outcome !== first);
    }
  }
}
