/** Linear programs in exact arithmetic: the dual simplex method finds a solution, and the primal one the best. */
import { bitsOf, commonDenominator, gcd, Rational } from "./rational.js";

/** A coefficient for each variable that has one, with the constant term under `CONSTANT`. */
export type Affine = ReadonlyMap<number, Rational>;
export const CONSTANT = -1;

export class OutOfWork extends Error {}

/** A limit on arithmetic, counted and not timed, so that a search ends the same way every time. */
export class Work {
  constructor(private left: number) {}

  spend(amount: number): void {
    this.left -= amount;
    if (this.left < 0) throw new OutOfWork();
  }
}

/**
 * `weights` has one for each row. Where all variables are at least 0, the rows' weighted sum is negative ("infeasible"),
 * or at most the objective less its least value ("optimal").
 */
export type ExactSolution =
  | { readonly status: "optimal"; readonly values: Rational[]; readonly weights: Rational[] }
  | { readonly status: "infeasible"; readonly weights: Rational[] }
  | { readonly status: "unbounded" };

/** `scale` times the variable `basic` is the sum of the terms. Whole numbers need one divisor a row, not one an entry. */
interface Row {
  basic: number;
  scale: bigint;
  terms: Map<number, bigint>;
}

/** After this many steps without progress, Bland's rule takes over, which cannot cycle. */
const MOST_STALLS = 40;

export function wholeTerms(affine: Affine): { scale: bigint; terms: Map<number, bigint> } {
  const scale = commonDenominator(affine.values());
  const terms = new Map<number, bigint>();
  for (const [variable, { top, bottom }] of affine) if (top !== 0n) terms.set(variable, top * (scale / bottom));
  return { scale, terms };
}

const termOf = ({ terms }: Row, variable: number): bigint => terms.get(variable) ?? 0n;

/** Replaces a variable in `row` by what `source` says that it is. */
function substitute(row: Row, source: Row, work: Work): void {
  const { terms } = row;
  const coefficient = terms.get(source.basic);
  if (coefficient === undefined) return;
  terms.delete(source.basic);
  const common = gcd(coefficient, source.scale);
  const [own, theirs] = [source.scale / common, coefficient / common];
  if (own !== 1n) for (const [variable, term] of terms) terms.set(variable, term * own);
  for (const [variable, term] of source.terms) {
    const total = termOf(row, variable) + term * theirs;
    if (total === 0n) terms.delete(variable);
    else terms.set(variable, total);
  }
  row.scale *= own;
  const words = 1 + bitsOf(row.scale) / 128;
  work.spend((terms.size + 20 * words) * words);
  let divisor = row.scale;
  for (const term of terms.values()) {
    if (divisor === 1n) return;
    divisor = gcd(term, divisor);
  }
  row.scale /= divisor;
  for (const [variable, term] of terms) terms.set(variable, term / divisor);
}

/** The candidate whose quotient is least, and of those the one with the lowest variable. Denominators are positive. */
function leastQuotient<C extends { variable: number; top: bigint; bottom: bigint }>(candidates: C[]): C | undefined {
  let best: C | undefined;
  for (const one of candidates) {
    const lead = best ? best.top * one.bottom - one.top * best.bottom : 1n;
    if (lead > 0n || (lead === 0n && best && one.variable < best.variable)) best = one;
  }
  return best;
}

/** Row `r` has the slack variable `variables + r`. */
class Tableau {
  private readonly rows: Row[];
  private readonly objective: Row;

  constructor(
    private readonly variables: number,
    rows: readonly Affine[],
    objective: Affine,
    private readonly work: Work,
  ) {
    this.rows = rows.map((row, at) => ({ basic: variables + at, ...wholeTerms(row) }));
    this.objective = { basic: CONSTANT, ...wholeTerms(objective) };
  }

  private pivot(row: Row, entering: number, objectives: readonly Row[]): void {
    const coefficient = termOf(row, entering);
    row.terms.delete(entering);
    row.terms.set(row.basic, -row.scale);
    if (coefficient > 0n) for (const [variable, term] of row.terms) row.terms.set(variable, -term);
    row.basic = entering;
    row.scale = coefficient > 0n ? coefficient : -coefficient;
    this.work.spend(this.rows.length);
    for (const other of [...this.rows, ...objectives]) substitute(other, row, this.work);
  }

  private weightsIn(row: Row, sign: bigint): Rational[] {
    return this.rows.map((_, at) => {
      const slack = this.variables + at;
      return slack === row.basic ? Rational.ONE : new Rational(sign * termOf(row, slack), row.scale);
    });
  }

  /** Gives a row that cannot be met, if there is one. Positive and uneven costs stand in for the objective, to avoid ties. */
  private makeFeasible(): Row | undefined {
    const guide: Row = { basic: CONSTANT, scale: 1n, terms: new Map() };
    for (let variable = 0; variable < this.variables; variable++)
      guide.terms.set(variable, BigInt(1000 + ((variable * 7919) % 997)));
    for (let stalls = 0; ; ) {
      const broken = this.rows.filter((row) => termOf(row, CONSTANT) < 0n);
      if (broken.length === 0) return undefined;
      // A short row fills the others in least.
      const rank = (row: Row): number => (stalls > MOST_STALLS ? row.basic : row.terms.size);
      const row = broken.reduce((best, other) => (rank(other) < rank(best) ? other : best));
      const rising = [...row.terms].filter(([, term]) => term > 0n);
      const entering = leastQuotient(
        rising.map(([variable, bottom]) => ({ variable, top: termOf(guide, variable), bottom })),
      );
      if (!entering) return row;
      stalls = entering.top === 0n ? stalls + 1 : 0;
      this.pivot(row, entering.variable, [guide, this.objective]);
    }
  }

  /** False if the objective has no least value. */
  private makeOptimal(): boolean {
    for (let stalls = 0; ; ) {
      const gainful = [...this.objective.terms].filter(([variable, term]) => variable !== CONSTANT && term < 0n);
      const entering = leastQuotient(
        gainful.map(([variable, term]) => ({ variable, top: stalls > MOST_STALLS ? 0n : term, bottom: 1n })),
      )?.variable;
      if (entering === undefined) return true;
      const leaving = leastQuotient(
        this.rows
          .filter((row) => termOf(row, entering) < 0n)
          .map((row) => ({ row, variable: row.basic, top: termOf(row, CONSTANT), bottom: -termOf(row, entering) })),
      );
      if (!leaving) return false;
      stalls = leaving.top === 0n ? stalls + 1 : 0;
      this.pivot(leaving.row, entering, [this.objective]);
    }
  }

  solve(): ExactSolution {
    const broken = this.makeFeasible();
    if (broken) return { status: "infeasible", weights: this.weightsIn(broken, -1n) };
    if (!this.makeOptimal()) return { status: "unbounded" };
    const values = new Array<Rational>(this.variables).fill(Rational.ZERO);
    for (const row of this.rows)
      if (row.basic < this.variables) values[row.basic] = new Rational(termOf(row, CONSTANT), row.scale);
    return { status: "optimal", values, weights: this.weightsIn(this.objective, 1n) };
  }
}

/** Minimises the objective, where every variable and every row is at least 0. */
export const minimizeExactly = (variables: number, rows: readonly Affine[], objective: Affine, work: Work) =>
  new Tableau(variables, rows, objective, work).solve();
