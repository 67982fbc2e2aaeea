/**
 * The renamings of agents, types and outcomes that leave a domain's numbers as they are. They are found in the numbers
 * themselves, so a plug-in setting has them too. Missing one costs only time.
 */

import { firstOf, orderings } from "../../core/iterables.js";
import { indices, sum } from "../../core/plain.js";
import { canReport, type Payoffs, typesAt, valueAt } from "./payoffs.js";

/** Each list gives the new position of an agent, a type, an outcome or a profile. */
export interface Symmetry {
  readonly agents: readonly number[];
  /** By agent: where each of its types is among those of its image. */
  readonly types: readonly (readonly number[])[];
  readonly outcomes: readonly number[];
  readonly profiles: Int32Array;
}

/** The search stops after reading this many numbers, which takes under a second. */
const MOST_WORK = 1e8;
const MOST_SYMMETRIES = 720;
/** The search recurses once for each outcome. */
const MOST_OUTCOMES = 2000;

/** Sums taken in another order differ in their last digits. */
export const isAlike = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-13 * (1 + Math.abs(a));

/** A small whole number for each value, the same for values that are alike. */
function codesOf(values: Float64Array): Int32Array {
  const sorted = values.toSorted();
  const codes = new Map<number, number>();
  let code = 0;
  for (const [at, value] of sorted.entries())
    codes.set(value, at > 0 && isAlike(value, sorted[at - 1]) ? code : ++code);
  return Int32Array.from(values, (value) => codes.get(value) ?? 0);
}

function mix(hash: number, code: number): number {
  const stirred = Math.imul(hash ^ code, 0x21f0aaad);
  return Math.imul(stirred ^ (stirred >>> 15), 0x735a2d97) + 1;
}

class SymmetrySearch {
  readonly found: Symmetry[] = [];
  private work = 0;
  private readonly codes: Int32Array;
  /** Hashes are kept in one list, in which each agent's types start here. */
  private readonly starts: readonly number[];

  constructor(private readonly payoffs: Payoffs) {
    this.codes = codesOf(Float64Array.from(payoffs.values.flatMap((own) => [...own])));
    this.starts = payoffs.types.map((_, agent) => sum(payoffs.types.slice(0, agent)));
  }

  /** Adds one outcome's values to a hash of each agent's each type. */
  private refined(hashes: Int32Array, outcome: number): Int32Array {
    this.work += hashes.length + 50;
    return hashes.map((hash, row) => mix(hash, this.codes[row * this.payoffs.outcomes + outcome]));
  }

  /** For each agent, a hash of its types that ignores their order. */
  private totals(hashes: Int32Array): number[] {
    return this.starts.map((start, agent) =>
      hashes.subarray(start, start + this.payoffs.types[agent]).reduce((total, hash) => (total + mix(hash, 0)) | 0, 0),
    );
  }

  /** Gives the next outcome each image under which every agent's types still match those of its own image. */
  extend(agents: readonly number[], images: readonly number[], before: Int32Array, after: Int32Array): void {
    if (images.length === this.payoffs.outcomes) {
      this.complete(agents, images, before, after);
      return;
    }
    const own = this.refined(before, images.length);
    const wanted = this.totals(own);
    const [taken, tried] = [new Set(images), new Set<string>()];
    for (let image = 0; image < this.payoffs.outcomes; image++) {
      if (this.work > MOST_WORK || this.found.length >= MOST_SYMMETRIES) return;
      if (taken.has(image)) continue;
      const theirs = this.refined(after, image);
      const totals = this.totals(theirs);
      // Swapping two outcomes that nobody can tell apart gains nothing.
      if (!agents.every((other, agent) => totals[other] === wanted[agent]) || tried.has(theirs.join())) continue;
      tried.add(theirs.join());
      this.extend(agents, [...images, image], own, theirs);
    }
  }

  /** Pairs the types by their hashes, and keeps the renaming if every number bears it out. */
  private complete(
    agents: readonly number[],
    outcomes: readonly number[],
    before: Int32Array,
    after: Int32Array,
  ): void {
    const { payoffs } = this;
    const inOrder = (hashes: Int32Array, agent: number): number[] =>
      indices(payoffs.types[agent]).sort((a, b) => hashes[this.starts[agent] + a] - hashes[this.starts[agent] + b]);
    const types = agents.map((other, agent) => {
      const [images, theirs] = [indices(payoffs.types[agent]), inOrder(after, other)];
      for (const [rank, type] of inOrder(before, agent).entries()) images[type] = theirs[rank];
      return images;
    });
    const profiles = Int32Array.from({ length: payoffs.profiles }, (_, profile) =>
      typesAt(payoffs, profile).reduce(
        (image, type, agent) => image + types[agent][type] * payoffs.strides[agents[agent]],
        0,
      ),
    );
    this.work += payoffs.profiles * (payoffs.outcomes + 20 * payoffs.agents);
    const symmetry = { agents, types, outcomes, profiles };
    if (keepsTypes(payoffs, symmetry) && keepsScores(payoffs, symmetry)) this.found.push(symmetry);
  }
}

/** Whether each type's image has its values, its chance and its possible lies. */
function keepsTypes(payoffs: Payoffs, { agents, types, outcomes }: Symmetry): boolean {
  const chance = (agent: number, type: number): number =>
    payoffs.prior ? payoffs.prior[agent][type] / sum(payoffs.prior[agent]) : 1;
  return agents.every((other, agent) =>
    types[agent].every(
      (image, type) =>
        outcomes.every((to, from) =>
          isAlike(valueAt(payoffs, agent, type, from), valueAt(payoffs, other, image, to)),
        ) &&
        types[agent].every(
          (to, from) => canReport(payoffs, agent, type, from) === canReport(payoffs, other, image, to),
        ) &&
        (chance(agent, type) === chance(other, image) || isAlike(chance(agent, type) / chance(other, image), 1)),
    ),
  );
}

/** A ratio is blind to the size of the optimum, but an expected score is not. */
function keepsScores(payoffs: Payoffs, symmetry: Symmetry): boolean {
  const { scores, paymentWeights, isOptimumZero, scoreUnits, prior } = payoffs;
  const keeps = (table: Float64Array, images: readonly number[], from: number, to: number): boolean =>
    images.every((image, at) => isAlike(table[from * images.length + at], table[to * images.length + image]));
  return symmetry.profiles.every(
    (image, profile) =>
      isOptimumZero[profile] === isOptimumZero[image] &&
      (!prior || isAlike(scoreUnits[profile] / scoreUnits[image], 1)) &&
      keeps(scores, symmetry.outcomes, profile, image) &&
      (!paymentWeights || keeps(paymentWeights, symmetry.agents, profile, image)),
  );
}

const identityOf = ({ agents, types, outcomes, profiles }: Payoffs): Symmetry => ({
  agents: indices(agents),
  types: types.map(indices),
  outcomes: indices(outcomes),
  profiles: Int32Array.from(indices(profiles)),
});

const isIdentity = ({ agents, outcomes }: Symmetry): boolean =>
  [agents, outcomes].every((images) => images.every((image, at) => image === at));

/** The identity comes first. */
export function symmetriesOf(payoffs: Payoffs): Symmetry[] {
  const search = new SymmetrySearch(payoffs);
  const { types } = payoffs;
  const blank = new Int32Array(sum(types));
  if (payoffs.outcomes <= MOST_OUTCOMES && payoffs.profiles > 1)
    for (const agents of firstOf(orderings(indices(payoffs.agents)), MOST_SYMMETRIES))
      if (agents.every((other, agent) => types[other] === types[agent])) search.extend(agents, [], blank, blank);
  return [identityOf(payoffs), ...search.found.filter((symmetry) => !isIdentity(symmetry))];
}

/** For each of `count` things, the least one that the maps can take it to, in any number of steps. */
export function leadersOf(count: number, maps: readonly ((thing: number) => number)[]): Int32Array {
  const leaders = new Int32Array(count).fill(-1);
  for (let leader = 0; leader < count; leader++) {
    if (leaders[leader] >= 0) continue;
    leaders[leader] = leader;
    const reached = [leader];
    for (const thing of reached) {
      for (const map of maps) {
        const image = map(thing);
        if (leaders[image] < 0) reached.push(image);
        leaders[image] = leader;
      }
    }
  }
  return leaders;
}
