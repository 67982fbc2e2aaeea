import { listOf, zeros } from "../core/plain.js";

export function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let at = 0; at < a.length; at++) total += a[at] * b[at];
  return total;
}

/** Adds `factor` times `direction` to `vector`, in place. */
export function addScaled(vector: number[], factor: number, direction: readonly number[]): void {
  if (factor !== 0) for (let at = 0; at < vector.length; at++) vector[at] += factor * direction[at];
}

export function unitVector(length: number, axis: number): number[] {
  const vector = zeros(length);
  vector[axis] = 1;
  return vector;
}

/** A vector as a combination of a basis's members, and a rest at right angles to them all. */
export interface Decomposition {
  readonly weights: readonly number[];
  readonly rest: readonly number[];
  /** The same combination, in terms of the orthonormal axes. */
  readonly coordinates: readonly number[];
}

/** Independent vectors that come and go, kept as a QR factorisation. It starts as the unit vectors. */
export class Basis {
  /** Q: orthonormal, with the members' span. */
  private readonly axes: number[][];
  /** R: each member's coordinates. Member i has i + 1 of them. */
  private readonly members: number[][];

  constructor(dimension: number) {
    this.axes = listOf(dimension, (axis) => unitVector(dimension, axis));
    this.members = listOf(dimension, (axis) => unitVector(axis + 1, axis));
  }

  decompose(vector: readonly number[]): Decomposition {
    const { axes, members } = this;
    const [rest, coordinates] = [vector.slice(), zeros(axes.length)];
    // The second pass of Gram–Schmidt removes the rounding error of the first.
    for (let pass = 0; pass < 2; pass++) {
      for (let at = 0; at < axes.length; at++) {
        const along = dot(axes[at], rest);
        coordinates[at] += along;
        addScaled(rest, -along, axes[at]);
      }
    }
    const weights = coordinates.slice();
    for (let at = members.length - 1; at >= 0; at--) {
      weights[at] /= members[at][at];
      for (let above = 0; above < at; above++) weights[above] -= weights[at] * members[at][above];
    }
    return { weights, rest, coordinates };
  }

  /** Appends the vector that was decomposed. Its rest must not be 0. */
  add({ rest, coordinates }: Decomposition): void {
    const length = Math.sqrt(dot(rest, rest));
    this.axes.push(rest.map((entry) => entry / length));
    this.members.push([...coordinates, length]);
  }

  /** Givens rotations make R triangular again. */
  remove(member: number): void {
    const { axes, members } = this;
    members.splice(member, 1);
    for (let at = member; at < members.length; at++) {
      const [upper, lower] = [members[at][at], members[at][at + 1]];
      const length = Math.sqrt(upper * upper + lower * lower);
      const [cos, sin] = [upper / length, lower / length];
      const rotate = (one: number[], i: number, other: number[], j: number): void => {
        const first = one[i];
        one[i] = cos * first + sin * other[j];
        other[j] = cos * other[j] - sin * first;
      };
      for (let later = at; later < members.length; later++) rotate(members[later], at, members[later], at + 1);
      for (let entry = 0; entry < axes[at].length; entry++) rotate(axes[at], entry, axes[at + 1], entry);
      members[at].pop();
    }
    axes.pop();
  }
}
