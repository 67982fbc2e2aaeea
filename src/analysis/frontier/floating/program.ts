/**
 * A program in floating point. Each profile has a probability for each outcome and an expected utility for each agent; a
 * payment is the expected value less that utility. The last variable is the level, which stands for the loss.
 */
import { indices, listOf, maxOf, minOf } from "../../../core/plain.js";
import { isWithin } from "../../../core/ratio.js";
import { excessOf, isAboveTolerance } from "../../../core/tolerance.js";
import { type Columns, Rows } from "../../../solvers/linear-program.js";
import { type Constraint, constraintsOf, type Part, partsOf } from "../constraints.js";
import { type Payoffs, ratiosOn, typeAt, valueAt } from "../payoffs.js";
import { expectedUnitOf } from "../prior.js";
import { isLevelInverse, type ProgramSpec, profilesOf, rowStart } from "../spec.js";
import { leadersOf, type Symmetry } from "../symmetry.js";

/** Keeps the level bounded where the score is not, or where every optimum is 0. */
export const MOST_LEVEL = 1e6;

type Add = (column: number, coefficient: number) => void;

export class Program {
  readonly profiles: readonly number[];
  /** One profile from each set that the symmetries merge. Only these have rows. */
  readonly leaders: readonly number[];
  readonly columns: Columns;
  readonly levelColumn: number;
  readonly payoffs: Payoffs;
  private readonly width: number;
  /** For each of the domain's profiles, its place in `profiles`, or -1. */
  private readonly places: Int32Array;
  private readonly columnOf: Int32Array;

  constructor(readonly spec: ProgramSpec) {
    const { payoffs, symmetries = [] } = spec;
    const { outcomes, agents } = payoffs;
    const width = outcomes + agents;
    this.payoffs = payoffs;
    this.width = width;
    this.profiles = profilesOf(spec);
    this.places = new Int32Array(payoffs.profiles).fill(-1);
    for (const [place, profile] of this.profiles.entries()) this.places[profile] = place;

    const rename = (symmetry: Symmetry) => (variable: number) => {
      const part = variable % width;
      const image = part < outcomes ? symmetry.outcomes[part] : outcomes + symmetry.agents[part - outcomes];
      return symmetry.profiles[(variable - part) / width] * width + image;
    };
    const merged = leadersOf(this.profiles.length * width, symmetries.map(rename));
    this.leaders = this.profiles.filter((_, place) => merged[place * width] >= place * width);
    let count = 0;
    this.columnOf = new Int32Array(merged.length);
    for (const [variable, leader] of merged.entries())
      this.columnOf[variable] = leader === variable ? count++ : this.columnOf[leader];
    this.levelColumn = count;
    this.columns = this.describeColumns(count + 1);
  }

  chance(profile: number, outcome: number): number {
    return this.columnOf[this.places[profile] * this.width + outcome];
  }

  utility(profile: number, agent: number): number {
    return this.chance(profile, this.payoffs.outcomes + agent);
  }

  constraints(): Iterable<Constraint> {
    return constraintsOf(this.spec, this.leaders);
  }

  /** The outcomes that a constraint rules out, if that is all that it does. */
  private ruledOutBy(constraint: Constraint): number[] | undefined {
    const { payoffs, isDeterministic } = this.spec;
    const all = (): number[] => indices(payoffs.outcomes);
    if (constraint.kind === "consistency" || constraint.kind === "robustness") {
      if (payoffs.paymentWeights) return undefined;
      const [ratios, limit] = [ratiosOn(payoffs, constraint.profile), this.spec[constraint.kind]];
      const leavesNoRoom = !payoffs.isOptimumZero[constraint.profile] && minOf(ratios) >= limit;
      return isDeterministic || leavesNoRoom ? all().filter((at) => !isWithin(ratios[at], limit)) : undefined;
    }
    if (constraint.kind === "envy-free" && isDeterministic && !payoffs.hasMoney) {
      const { profile, agent, other } = constraint;
      const worth = (to: number, at: number): number => valueAt(payoffs, to, typeAt(payoffs, profile, agent), at);
      return all().filter((at) => isAboveTolerance(excessOf(worth(other, at), worth(agent, at))));
    }
    if (constraint.kind !== "property" && constraint.kind !== "pareto-efficient") return undefined;
    const slacks = partsOf(this.spec, constraint).flatMap((part) => this.slacksOf(part));
    return isDeterministic || maxOf(slacks) <= 0 ? all().filter((at) => slacks[at] < 0) : undefined;
  }

  private slacksOf(part: Part): number[] {
    if (part.of !== "slack") return [];
    const start = rowStart(this.payoffs, part.property, part.profile, part.row);
    return [...part.property.slacks.subarray(start, start + this.payoffs.outcomes)];
  }

  /** Whether the bounds of the variables state a constraint, so that it needs no row. */
  isBound(constraint: Constraint): boolean {
    return constraint.kind === "participation" || this.ruledOutBy(constraint) !== undefined;
  }

  private describeColumns(count: number): Columns {
    const { payoffs, isDeterministic, isBayesian, optimize } = this.spec;
    const [cost, lower, upper] = listOf(3, () => new Float64Array(count));
    const integrality = isDeterministic ? new Int32Array(count) : undefined;
    upper.fill(Infinity);
    for (const profile of this.leaders) {
      integrality?.fill(1, this.chance(profile, 0), this.chance(profile, 0) + payoffs.outcomes);
      for (let agent = 0; agent < payoffs.agents && (isBayesian || !payoffs.hasMoney); agent++)
        lower[this.utility(profile, agent)] = -Infinity;
    }
    for (const constraint of this.constraints()) {
      if (!("profile" in constraint)) continue;
      for (const outcome of this.ruledOutBy(constraint) ?? []) upper[this.chance(constraint.profile, outcome)] = 0;
    }
    if (optimize !== "nothing") cost[this.levelColumn] = isLevelInverse(this.spec) ? -1 : 1;
    if (isLevelInverse(this.spec)) upper[this.levelColumn] = MOST_LEVEL;
    if (optimize === "expectation") lower[this.levelColumn] = -MOST_LEVEL;
    return { cost, lower, upper, integrality };
  }

  newRows(): Rows {
    return new Rows(this.levelColumn + 1);
  }

  private addPayment(add: Add, profile: number, agent: number, weight: number): void {
    const { payoffs } = this;
    const type = typeAt(payoffs, profile, agent);
    for (let outcome = 0; outcome < payoffs.outcomes; outcome++)
      add(this.chance(profile, outcome), weight * valueAt(payoffs, agent, type, outcome));
    add(this.utility(profile, agent), -weight);
  }

  /** The rows that make a profile's chances a lottery, and its payments 0 where there is no money. */
  addDefinitions(rows: Rows, profile: number): void {
    const { agents, outcomes, hasMoney } = this.payoffs;
    for (let outcome = 0; outcome < outcomes; outcome++) rows.add(this.chance(profile, outcome), 1);
    rows.close(1, 1);
    for (let agent = 0; agent < agents && !hasMoney; agent++) {
      this.addPayment((column, coefficient) => rows.add(column, coefficient), profile, agent, 1);
      rows.close(0, 0);
    }
  }

  /** Gives each term of a constraint to `add`, and returns its constant. Their sum must be at least 0. */
  expand(constraint: Constraint, add: Add): number {
    const { payoffs } = this;
    const { agents, outcomes, scores, paymentWeights, isOptimumZero, scoreUnits } = payoffs;
    let constant = 0;
    for (const part of partsOf(this.spec, constraint)) {
      const weight = part.sign * (part.factor?.toNumber() ?? 1);
      if (part.of === "level") {
        add(this.levelColumn, weight);
        continue;
      }
      const { profile } = part;
      if (part.of === "utility") {
        const { agent, type } = part;
        const own = typeAt(payoffs, profile, agent);
        for (let at = 0; at < outcomes && type !== own; at++)
          add(
            this.chance(profile, at),
            weight * (valueAt(payoffs, agent, type, at) - valueAt(payoffs, agent, own, at)),
          );
        add(this.utility(profile, agent), weight);
      } else if (part.of === "payment") this.addPayment(add, profile, part.agent, weight);
      else if (part.of === "slack") {
        const slacks = this.slacksOf(part);
        const size = maxOf(slacks.map(Math.abs));
        for (const [at, slack] of slacks.entries()) add(this.chance(profile, at), (weight * slack) / size);
      } else if (part.of === "score") {
        const isExpected = constraint.kind === "better-expectation";
        const scaled = isExpected ? (weight * scoreUnits[profile]) / expectedUnitOf(payoffs) : weight;
        for (let at = 0; at < outcomes; at++) add(this.chance(profile, at), scaled * scores[profile * outcomes + at]);
        for (let agent = 0; paymentWeights && agent < agents; agent++)
          this.addPayment(add, profile, agent, scaled * paymentWeights[profile * agents + agent]);
      } else if (!isOptimumZero[profile]) {
        if (part.of === "optimum") constant += weight;
        else add(this.levelColumn, weight);
      }
    }
    return constant;
  }

  addRow(rows: Rows, constraint: Constraint): void {
    rows.close(-this.expand(constraint, (column, coefficient) => rows.add(column, coefficient)), Infinity);
  }

  /** By how much a solution misses a constraint. */
  violationOf(solution: Float64Array, constraint: Constraint): number {
    let total = 0;
    const constant = this.expand(constraint, (column, coefficient) => {
      total += coefficient * solution[column];
    });
    return -(total + constant);
  }
}
