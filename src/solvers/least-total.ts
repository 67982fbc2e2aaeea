/**
 * The point of a polytope with the least total and, among those, the nearest to a target.
 *
 * That point minimises M·Σx + ½|x − target|² for every large enough M. This is Goldfarb and Idnani's dual method on
 * that objective, with M kept as a symbol, so one pass solves both the linear and the quadratic program. A dual method
 * goes on from where it stood when a constraint is added, which suits constraint generation.
 */
import { clamp, sum } from "../core/plain.js";
import { addScaled, Basis, dot, unitVector } from "./basis.js";

/** normal · x ≥ least. The normal's entries are small whole numbers. */
export interface Constraint {
  readonly normal: readonly number[];
  readonly least: number;
}

/** major·M + minor. */
interface Amount {
  major: number;
  minor: number;
}

/** Weights and majors are quotients of small whole numbers, so anything below this is 0 but for rounding. */
const ZERO = 1e-9;

/** A constraint is met if it is missed by no more than this share of the point's total. */
const SLACK = 1e-12;

const isLess = (a: Amount, b: Amount): boolean =>
  Math.abs(a.major - b.major) > ZERO ? a.major < b.major : a.minor < b.minor;

export class LeastTotal {
  private readonly position: number[];
  private readonly constraints: Constraint[] = [];
  /** The normals of the constraints that hold the point in place, and the Lagrange multiplier of each. */
  private readonly active: Basis;
  private readonly multipliers: Amount[];

  /** It starts with a box, whose bounds are at least 0. */
  constructor(
    private readonly lower: readonly number[],
    private readonly upper: readonly number[],
    target: readonly number[],
  ) {
    this.position = lower.slice();
    this.active = new Basis(lower.length);
    this.multipliers = lower.map((least, at) => ({ major: 1, minor: least - target[at] }));
  }

  /** An entry that is at a bound but for rounding is exactly at it. */
  get point(): number[] {
    const { position, lower, upper, slack } = this;
    return position.map((entry, at) =>
      entry - lower[at] <= slack ? lower[at] : upper[at] - entry <= slack ? upper[at] : entry,
    );
  }

  private get slack(): number {
    return SLACK * sum(this.position);
  }

  /** Adds a constraint that the box's upper corner meets. Returns false, and adds nothing, if the point meets it too. */
  add(constraint: Constraint): boolean {
    if (constraint.least - dot(constraint.normal, this.position) <= this.slack) return false;
    this.constraints.push(constraint);
    for (let next: Constraint | undefined = constraint; next; next = this.mostViolated()) this.enforce(next);
    return true;
  }

  private mostViolated(): Constraint | undefined {
    const { position, lower, upper } = this;
    let [worst, most]: [Constraint | undefined, number] = [undefined, this.slack];
    for (const constraint of this.constraints) {
      const miss = constraint.least - dot(constraint.normal, position);
      if (miss > most) [worst, most] = [constraint, miss];
    }
    for (let at = 0; at < position.length; at++) {
      const bound = clamp(position[at], lower[at], upper[at]);
      const miss = bound - position[at];
      if (Math.abs(miss) <= most) continue;
      const sign = Math.sign(miss);
      worst = { normal: unitVector(position.length, at).with(at, sign), least: sign * bound };
      most = Math.abs(miss);
    }
    return worst;
  }

  /** Raises the constraint's multiplier until it is met, and releases each active one whose multiplier falls to 0. */
  private enforce({ normal, least }: Constraint): void {
    const { position, active, multipliers } = this;
    const own = { major: 0, minor: 0 };
    for (;;) {
      const parts = active.decompose(normal);
      const { weights, rest } = parts;
      const canMove = dot(rest, rest) > ZERO ** 2;
      let step = canMove ? { major: 0, minor: (least - dot(normal, position)) / dot(rest, rest) } : undefined;
      let released = -1;
      for (let at = 0; at < weights.length; at++) {
        if (weights[at] <= ZERO) continue;
        const room = { major: multipliers[at].major / weights[at], minor: multipliers[at].minor / weights[at] };
        if (!step || isLess(room, step)) [step, released] = [room, at];
      }
      if (!step) throw new Error("the constraints on a least total contradict each other");

      const major = step.major > ZERO ? step.major : 0;
      if (canMove) addScaled(position, step.minor, rest);
      for (let at = 0; at < weights.length; at++) {
        const left = multipliers[at].major - major * weights[at];
        multipliers[at] = { major: left > ZERO ? left : 0, minor: multipliers[at].minor - step.minor * weights[at] };
      }
      own.major += major;
      own.minor += step.minor;
      if (released < 0) {
        active.add(parts);
        multipliers.push(own);
        return;
      }
      active.remove(released);
      multipliers.splice(released, 1);
    }
  }
}
