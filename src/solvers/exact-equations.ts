/** Sparse linear equations in exact arithmetic, by Gaussian elimination in an order that keeps them sparse. */
import { listOf } from "../core/plain.js";
import { type Affine, CONSTANT, type Work } from "./exact-simplex.js";
import { bitsOf, Rational } from "./rational.js";

const { ZERO } = Rational;

const leastBy = <V>(values: Iterable<V>, size: (value: V) => number): V | undefined =>
  [...values].reduce<V | undefined>(
    (best, one) => (best === undefined || size(one) < size(best) ? one : best),
    undefined,
  );

/** Values that make each expression 0. An unknown that is left free is 0, and an equation that contradicts others is skipped. */
export function solveEquations(unknowns: number, expressions: readonly Affine[], work: Work): Rational[] {
  const waiting = new Set(expressions.map((terms) => new Map([...terms].filter(([, { sign }]) => sign))));
  const uses = listOf(unknowns, () => new Set<Map<number, Rational>>());
  for (const equation of waiting) for (const unknown of equation.keys()) uses[unknown]?.add(equation);
  const pivots: { pivot: number; equation: Affine }[] = [];
  for (;;) {
    const equation = leastBy(waiting, ({ size }) => size);
    if (!equation) break;
    work.spend(waiting.size / 10);
    waiting.delete(equation);
    const own = [...equation.keys()].filter((unknown) => unknown !== CONSTANT);
    for (const unknown of own) uses[unknown].delete(equation);
    const pivot = leastBy(own, (unknown) => uses[unknown].size);
    if (pivot === undefined) continue;
    pivots.push({ pivot, equation });
    for (const other of uses[pivot]) {
      const factor = (other.get(pivot) ?? ZERO).over(equation.get(pivot) ?? ZERO);
      work.spend(10 * equation.size * (1 + bitsOf(factor.top * factor.bottom) / 64) ** 2);
      for (const [unknown, term] of equation) {
        const rest = (other.get(unknown) ?? ZERO).minus(term.times(factor));
        if (rest.sign) other.set(unknown, rest);
        else other.delete(unknown);
        uses[unknown]?.[rest.sign ? "add" : "delete"](other);
      }
    }
  }
  const values = new Array<Rational>(unknowns).fill(ZERO);
  for (const { pivot, equation } of pivots.reverse()) {
    const rest = [...equation].reduce(
      (total, [unknown, term]) => total.plus(term.times(values[unknown] ?? Rational.ONE)),
      ZERO,
    );
    values[pivot] = rest.over(equation.get(pivot) ?? ZERO).negated();
  }
  return values;
}
