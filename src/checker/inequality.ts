/** Derives each named constraint from a certificate's tables, once its conditions are seen to imply it. */
import { type Certificate, entry, need, type Term } from "./certificate.js";
import { add, divide, exceeds, type Fraction, multiply, negate, ONE, parse, ZERO } from "./fraction.js";

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** States that a constant, plus multiples of chances and of expected payments, is at least 0, or above 0 if strict. */
export class Inequality {
  constant = ZERO;
  isStrict = false;
  /** By profile, then outcome. */
  readonly chances = new Map<number, Fraction[]>();
  /** By profile, then agent. */
  readonly payments = new Map<number, Fraction[]>();

  /** The weighted sum of these constraints. */
  constructor(
    private readonly certificate: Certificate,
    terms: readonly Term[],
  ) {
    for (const term of terms) this.addTerm(term, parse(term.weight));
  }

  private typesAt(profile: number): number[] {
    return entry(this.certificate.profiles, profile, "profile").types;
  }

  private typeOf(agent: number, type: number) {
    return entry(entry(this.certificate.agents, agent, "agent").types, type, "type");
  }

  private addChances(profile: number, row: readonly string[], weight: Fraction): void {
    const before = this.chances.get(profile);
    const sums = row.map((number, outcome) => add(before?.[outcome] ?? ZERO, multiply(weight, parse(number))));
    this.chances.set(profile, sums);
  }

  private addPayment(profile: number, agent: number, weight: Fraction): void {
    if (this.certificate.conditions.payments === "none") return;
    const row = this.payments.get(profile) ?? this.typesAt(profile).map(() => ZERO);
    this.payments.set(profile, row.with(agent, add(entry(row, agent, "agent"), weight)));
  }

  /** What `agent` would make of the decision at `profile` if its type were `type`. */
  private addUtility(profile: number, agent: number, type: number, weight: Fraction): void {
    this.addChances(profile, this.typeOf(agent, type).values, weight);
    this.addPayment(profile, agent, negate(weight));
  }

  /** Adds by how much the score is better than `target`. */
  private addLead(profile: number, target: Fraction, weight: Fraction): void {
    const { scores, paymentWeights = [] } = this.certificate.profiles[profile];
    const signed = this.certificate.sense === "cost" ? negate(weight) : weight;
    this.addChances(profile, scores, signed);
    for (const [agent, share] of paymentWeights.entries())
      this.addPayment(profile, agent, multiply(signed, parse(share)));
    this.constant = add(this.constant, negate(multiply(signed, target)));
  }

  private addRatioLimit(profile: number, limit: string | undefined, weight: Fraction): void {
    need(limit !== undefined, "the conditions set no such limit on the ratio");
    const scale = this.certificate.sense === "cost" ? multiply : divide;
    this.addLead(profile, scale(parse(this.certificate.profiles[profile].optimum), parse(limit)), weight);
  }

  /** What is to be refuted: that the ratio is below the bound. At an optimum of 0, a score of 0 has the ratio 1. */
  private addBetterRatio(profile: number, weight: Fraction): void {
    const { bound, objective, sense, profiles } = this.certificate;
    need(objective === "worst-ratio" && bound !== "impossible", "the bound is not one on the ratio");
    const hasOptimum = exceeds(parse(profiles[profile].optimum), ZERO);
    if (bound === "inf") {
      need(sense === "welfare" || !hasOptimum, "a finite ratio sets no limit on this cost");
      this.addLead(profile, ZERO, weight);
    } else {
      need(exceeds(parse(bound), ZERO), "a bound on a ratio must be above 0");
      this.addRatioLimit(profile, bound, weight);
    }
    this.isStrict ||= exceeds(weight, ZERO) && (hasOptimum || (bound !== "inf" && !exceeds(parse(bound), ONE)));
  }

  /** Each profile with its chance, given the type of one agent if that is stated. The table must hold all of them. */
  private lottery(given?: { agent: number; type: number }): [number, Fraction][] {
    const found: [number, Fraction][] = [];
    for (const [profile, { types }] of this.certificate.profiles.entries()) {
      if (given && types[given.agent] !== given.type) continue;
      const chances = types.map((type, agent) => (agent === given?.agent ? "1" : this.typeOf(agent, type).prior));
      found.push([profile, chances.map((chance = "0") => parse(chance)).reduce(multiply)]);
    }
    const total = found.map(([, chance]) => chance).reduce(add, ZERO);
    need(!exceeds(ONE, total), "an expectation needs a prior, and every profile that has a chance");
    return found;
  }

  private addInterimUtility(agent: number, type: number, report: number, weight: Fraction): void {
    need(this.certificate.conditions.truthful === "bayesian", "the conditions are not Bayesian");
    for (const [profile, chance] of this.lottery({ agent, type: report }))
      this.addUtility(profile, agent, type, multiply(weight, chance));
  }

  private needReport(agent: number, type: number, report: number): void {
    need(this.typeOf(agent, type).reports?.includes(report) ?? true, `type ${type} cannot report ${report}`);
  }

  private needAxiom(axiom: "pareto-efficient" | "envy-free" | "anonymous", pair: readonly number[] = []): void {
    const { conditions, agents } = this.certificate;
    need(conditions.axioms?.includes(axiom), `the conditions do not include ${axiom}`);
    const [first, second] = pair.map((agent) => entry(agents, agent, "agent").types.map(({ label }) => label));
    need(same(first, second), `${axiom} needs agents with the same types`);
  }

  private addTerm(term: Term, weight: Fraction): void {
    const { conditions, profiles, outcomes, objective, bound } = this.certificate;
    const types = "profile" in term ? this.typesAt(term.profile) : [];
    if ("agent" in term) entry(this.certificate.agents, term.agent, "agent");
    switch (term.kind) {
      case "truthful": {
        const { profile, agent, reported } = term;
        const reports = this.typesAt(reported);
        need(conditions.truthful === "dominant", "the conditions ask for truthfulness in expectation alone");
        need(same(reports.with(agent, types[agent]), types), `agent ${agent} alone cannot bring about that profile`);
        this.needReport(agent, types[agent], reports[agent]);
        this.addUtility(profile, agent, types[agent], weight);
        this.addUtility(reported, agent, types[agent], negate(weight));
        break;
      }
      case "participation":
        need(conditions.payments !== "none" && conditions.truthful === "dominant", "a utility may be below 0");
        this.addUtility(term.profile, term.agent, types[term.agent], weight);
        break;
      case "no-subsidy":
        need(conditions.payments === "no-subsidy", "the conditions do not include no-subsidy");
        this.addPayment(term.profile, term.agent, weight);
        break;
      case "no-deficit":
        need(conditions.payments === "no-deficit", "the conditions do not include no-deficit");
        for (const agent of types.keys()) this.addPayment(term.profile, agent, weight);
        break;
      case "consistency":
        need(profiles[term.profile].perfect, `the advice is not perfect at profile ${term.profile}`);
        this.addRatioLimit(term.profile, conditions.consistency, weight);
        break;
      case "robustness":
        this.addRatioLimit(term.profile, conditions.robustness, weight);
        break;
      case "better-ratio":
        this.addBetterRatio(term.profile, weight);
        break;
      case "better-expectation":
        need(objective === "expected-score" && bound !== "inf" && bound !== "impossible", "the bound is not a score");
        for (const [profile, chance] of this.lottery()) this.addLead(profile, parse(bound), multiply(weight, chance));
        this.isStrict ||= exceeds(weight, ZERO);
        break;
      case "bayesian-truthful":
        this.needReport(term.agent, term.type, term.report);
        this.addInterimUtility(term.agent, term.type, term.type, weight);
        this.addInterimUtility(term.agent, term.type, term.report, negate(weight));
        break;
      case "bayesian-participation":
        need(conditions.payments !== "none", "a utility may be below 0");
        this.addInterimUtility(term.agent, term.type, term.type, weight);
        break;
      case "property": {
        need(conditions.properties?.includes(term.name), `the conditions do not include ${term.name}`);
        const rows = profiles[term.profile].properties?.find(({ name }) => name === term.name)?.rows ?? [];
        this.addChances(term.profile, entry(rows, term.row, "row"), weight);
        break;
      }
      case "pareto-efficient": {
        this.needAxiom(term.kind);
        const values = types.map((type, agent) => this.typeOf(agent, type).values.map(parse));
        const isPreferred = (a: number, b: number): boolean => values.some((row) => exceeds(row[a], row[b]));
        const isDominated = (b: number): boolean => outcomes.some((_, a) => isPreferred(a, b) && !isPreferred(b, a));
        const row = outcomes.map((_, outcome) => (isDominated(outcome) ? "-1" : "0"));
        this.addChances(term.profile, row, weight);
        break;
      }
      case "envy-free":
        this.needAxiom(term.kind, [term.agent, term.other]);
        this.addUtility(term.profile, term.agent, types[term.agent], weight);
        this.addUtility(term.profile, term.other, types[term.agent], negate(weight));
        break;
      case "anonymous": {
        const { profile, swapped, pair, agent, type } = term;
        this.needAxiom(term.kind, pair);
        const image = (one: number): number => (pair.includes(one) ? pair[0] + pair[1] - one : one);
        const exchanged = types.map((_, one) => types[image(one)]);
        need(same(this.typesAt(swapped), exchanged), `profile ${swapped} is not profile ${profile} after that swap`);
        this.addUtility(profile, agent, type, weight);
        this.addUtility(swapped, image(agent), type, negate(weight));
      }
    }
  }
}
