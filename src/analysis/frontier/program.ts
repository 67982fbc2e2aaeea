/**
 * The program whose solutions are the truthful mechanisms for one advice. Each profile has a probability for each outcome
 * and an expected utility for each agent; a payment is the expected value less that utility. The last variable is the
 * worst ratio for a cost, and its inverse for welfare, in which the constraints are linear.
 */
import { indices, listOf, minOf } from "../../core/plain.js";
import { isWithin } from "../../core/ratio.js";
import { type Columns, Rows } from "../../solvers/linear-program.js";
import { digitsOf, stridesOf } from "../domain/profiles.js";
import { type Payoffs, ratiosOn, valuesAt } from "./payoffs.js";
import { leadersOf, type Symmetry } from "./symmetry.js";

export interface ProgramSpec {
  readonly payoffs: Payoffs;
  readonly isDeterministic: boolean;
  readonly arithmetic: "floating" | "exact";
  /** 1 for each profile on which the advice is perfect. */
  readonly perfect: Uint8Array;
  /** The highest ratio allowed on those profiles, and on all. Either may be infinite. */
  readonly consistency: number;
  readonly robustness: number;
  /** Which worst ratio is minimised; with "nothing", any mechanism within the two limits will do. */
  readonly minimize: "robustness" | "consistency" | "nothing";
  /** The profiles that the mechanism is defined on; by default all. */
  readonly profiles?: readonly number[] | undefined;
  /** Symmetries of the whole spec. Averaging over them keeps a lottery optimal, so their variables are merged. */
  readonly symmetries?: readonly Symmetry[] | undefined;
}

/** Agent `agent` is truthful at `profile`, and its lie leads to `reported`. */
export interface Deviation {
  readonly agent: number;
  readonly profile: number;
  readonly type: number;
  readonly reported: number;
  readonly lie: number;
}

/** Keeps the inverse ratio bounded where every optimum is 0. */
export const MOST_INVERSE_RATIO = 1e6;

export class Program {
  readonly profiles: readonly number[];
  /** One profile from each set that the symmetries merge. Only these have rows. */
  readonly leaders: readonly number[];
  readonly columns: Columns;
  readonly boundColumn: number;
  readonly payoffs: Payoffs;
  private readonly width: number;
  /** For each of the domain's profiles, its place in `profiles`, or -1. */
  private readonly places: Int32Array;
  private readonly columnOf: Int32Array;

  constructor(private readonly spec: ProgramSpec) {
    const { payoffs, symmetries = [] } = spec;
    const { outcomes, agents } = payoffs;
    const width = outcomes + agents;
    this.payoffs = payoffs;
    this.width = width;
    this.profiles = spec.profiles ?? indices(payoffs.profiles);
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
    this.boundColumn = count;
    this.columns = this.describeColumns(count + 1);
  }

  chance(profile: number, outcome: number): number {
    return this.columnOf[this.places[profile] * this.width + outcome];
  }

  utility(profile: number, agent: number): number {
    return this.chance(profile, this.payoffs.outcomes + agent);
  }

  private limitOn(profile: number): number {
    const { perfect, consistency, robustness } = this.spec;
    return Math.min(perfect[profile] ? consistency : Infinity, robustness);
  }

  /** The outcomes that the limit on a profile's ratio rules out, if ruling them out is all that it does. */
  private ruledOut(profile: number): number[] | undefined {
    const { payoffs, isDeterministic } = this.spec;
    const { outcomes, paymentWeights, isOptimumZero } = payoffs;
    const limit = this.limitOn(profile);
    if (paymentWeights || limit === Infinity) return undefined;
    const ratios = ratiosOn(payoffs, profile);
    const leavesNoRoom = !isOptimumZero[profile] && minOf(ratios) >= limit;
    return isDeterministic || leavesNoRoom
      ? indices(outcomes).filter((outcome) => !isWithin(ratios[outcome], limit))
      : undefined;
  }

  private describeColumns(count: number): Columns {
    const { payoffs, isDeterministic, minimize } = this.spec;
    const [cost, lower, upper] = listOf(3, () => new Float64Array(count));
    const integrality = isDeterministic ? new Int32Array(count) : undefined;
    upper.fill(Infinity);
    for (const profile of this.leaders) {
      for (const outcome of this.ruledOut(profile) ?? []) upper[this.chance(profile, outcome)] = 0;
      integrality?.fill(1, this.chance(profile, 0), this.chance(profile, 0) + payoffs.outcomes);
      // With money, a lower bound of 0 on utility is individual rationality.
      for (let agent = 0; agent < payoffs.agents && !payoffs.hasMoney; agent++)
        lower[this.utility(profile, agent)] = -Infinity;
    }
    if (minimize !== "nothing") cost[this.boundColumn] = payoffs.sense === "cost" ? 1 : -1;
    if (payoffs.sense === "welfare") upper[this.boundColumn] = MOST_INVERSE_RATIO;
    return { cost, lower, upper, integrality };
  }

  newRows(): Rows {
    return new Rows(this.boundColumn + 1);
  }

  private addPayment(rows: Rows, profile: number, agent: number, type: number, weight: number): void {
    const { payoffs } = this;
    const start = valuesAt(payoffs, agent, type);
    for (let outcome = 0; outcome < payoffs.outcomes; outcome++)
      rows.add(this.chance(profile, outcome), weight * payoffs.values[start + outcome]);
    rows.add(this.utility(profile, agent), -weight);
  }

  /** The rows that concern one profile alone: its lottery, its payments and its ratio. */
  addProfile(rows: Rows, profile: number): void {
    const { payoffs, perfect, minimize } = this.spec;
    const { agents, outcomes, scores, paymentWeights, paymentRule, isOptimumZero } = payoffs;
    const isCost = payoffs.sense === "cost";
    const types = digitsOf(profile, agents, payoffs.types);
    for (let outcome = 0; outcome < outcomes; outcome++) rows.add(this.chance(profile, outcome), 1);
    rows.close(1, 1);
    for (const [agent, type] of paymentRule === "any" ? [] : types.entries()) {
      this.addPayment(rows, profile, agent, type, 1);
      if (paymentRule !== "at least 0 in total") rows.close(0, paymentRule === "none" ? 0 : Infinity);
    }
    if (paymentRule === "at least 0 in total") rows.close(0, Infinity);
    const addScore = (boundWeight: number, limit: number): void => {
      for (let outcome = 0; outcome < outcomes; outcome++)
        rows.add(this.chance(profile, outcome), scores[profile * outcomes + outcome]);
      for (let agent = 0; paymentWeights && agent < agents; agent++)
        this.addPayment(rows, profile, agent, types[agent], paymentWeights[profile * agents + agent]);
      rows.add(this.boundColumn, boundWeight);
      rows.close(isCost ? -Infinity : limit, isCost ? limit : Infinity);
    };
    const optimum = isOptimumZero[profile] ? 0 : 1;
    const limit = this.limitOn(profile);
    if (limit < Infinity && !this.ruledOut(profile)) addScore(0, isCost ? optimum * limit : optimum / limit);
    if (minimize === "robustness" || (minimize === "consistency" && perfect[profile])) addScore(-optimum, 0);
  }

  /** Every lie that leads from a leading profile to another of the program's profiles. */
  *deviations(): Generator<Deviation> {
    const { agents, types } = this.payoffs;
    const strides = stridesOf(agents, types);
    for (const profile of this.leaders) {
      for (const [agent, type] of digitsOf(profile, agents, types).entries()) {
        for (let lie = 0; lie < types; lie++) {
          const reported = profile + (lie - type) * strides[agent];
          if (lie !== type && this.places[reported] >= 0) yield { agent, profile, type, reported, lie };
        }
      }
    }
  }

  /** The row that makes a lie gain nothing. */
  addDeviation(rows: Rows, { agent, profile, type, reported, lie }: Deviation): void {
    const { payoffs } = this;
    const [own, claimed] = [valuesAt(payoffs, agent, type), valuesAt(payoffs, agent, lie)];
    for (let outcome = 0; outcome < payoffs.outcomes; outcome++)
      rows.add(this.chance(reported, outcome), payoffs.values[own + outcome] - payoffs.values[claimed + outcome]);
    rows.add(this.utility(reported, agent), 1);
    rows.add(this.utility(profile, agent), -1);
    rows.close(-Infinity, 0);
  }

  /** What a lie gains in a solution. */
  gainOf(solution: Float64Array, { agent, profile, type, reported, lie }: Deviation): number {
    const { payoffs } = this;
    const [own, claimed] = [valuesAt(payoffs, agent, type), valuesAt(payoffs, agent, lie)];
    let gain = solution[this.utility(reported, agent)] - solution[this.utility(profile, agent)];
    for (let outcome = 0; outcome < payoffs.outcomes; outcome++)
      gain +=
        solution[this.chance(reported, outcome)] * (payoffs.values[own + outcome] - payoffs.values[claimed + outcome]);
    return gain;
  }
}
