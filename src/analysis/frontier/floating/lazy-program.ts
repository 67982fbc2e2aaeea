/** A linear program that starts with few of its lies, and gains the rows of those that its solutions reward. */

import { groupBy } from "../../../core/groups.js";
import { maxOf, minOf } from "../../../core/plain.js";
import { type Columns, LinearProgram, type Options, type Rows, type Solved } from "../../../solvers/linear-program.js";
import type { Highs } from "../../../solvers/mip.js";
import type { Constraint } from "../constraints.js";
import { Unreliable } from "../unreliable.js";
import { neighboursFirst } from "./neighbours.js";
import type { Program } from "./program.js";

/** The tightest that HiGHS allows. */
export const TOLERANCE = 1e-10;

/** HiGHS's number for Devex pricing, which starts at once after rows are added. */
const DEVEX = 1;

export const EXACT: Options = {
  primal_feasibility_tolerance: TOLERANCE,
  dual_feasibility_tolerance: 10 * TOLERANCE,
  small_matrix_value: 1e-12,
  simplex_dual_edge_weight_strategy: DEVEX,
};

/** Where one method gives up on a badly scaled program, another often succeeds. */
const FALLBACKS: readonly Options[] = [
  { solver: "ipm", primal_feasibility_tolerance: 10 * TOLERANCE },
  { solver: "simplex", presolve: "off", primal_feasibility_tolerance: 1e-7, dual_feasibility_tolerance: 1e-7 },
];

/** From this many profiles on, it pays to start with the lies to neighbouring types alone. */
const LEAST_LAZY_PROFILES = 150;

/** From this many rows on, the interior-point method finds the first solution sooner than the simplex method. */
const LEAST_INTERIOR_ROWS = 2000;

/** If the last basis is more steps than this from the next solution, the interior-point method is sooner there too. */
const MOST_WARM_STEPS = 2000;

/** A round adds this many of each agent's best lies on each profile. After this many rounds, all lies are added. */
const LIES_PER_ROUND = 2;
const MOST_ROUNDS = 60;

/** A saved mechanism must pass an audit, which is stricter than the solver. So it is refined this much, this often at most. */
const MAGNIFICATION = 1e4;
const MOST_REFINEMENTS = 12;
const REFINED_TOLERANCE = 2e-12;

export class LazyProgram {
  private readonly solver: LinearProgram;
  /** The rows before the first constraint's. */
  private readonly definitions: number;
  private readonly written: Constraint[] = [];
  private waiting: Constraint[];
  private readonly isLarge: boolean;
  private method: string;

  /** If it is elastic, every constraint may be missed by the level. */
  constructor(
    highs: Highs,
    private readonly program: Program,
    columns: Columns,
    private readonly isElastic = false,
  ) {
    const rows = program.newRows();
    for (const profile of program.leaders) program.addDefinitions(rows, profile);
    this.definitions = rows.lower.length;
    this.waiting = [...program.constraints()].filter((constraint) => !program.isBound(constraint));
    this.write(rows, program.profiles.length >= LEAST_LAZY_PROFILES ? neighboursFirst(program.payoffs) : () => true);
    this.isLarge = rows.lower.length >= LEAST_INTERIOR_ROWS;
    this.method = this.isLarge ? "ipm" : "simplex";
    this.solver = new LinearProgram(highs, columns, rows, EXACT);
  }

  get isComplete(): boolean {
    return this.waiting.length === 0;
  }

  private write(rows: Rows, isWanted: (constraint: Constraint) => boolean): Rows {
    this.waiting = this.waiting.filter((constraint) => {
      if (!isWanted(constraint)) return true;
      if (this.isElastic) rows.add(this.program.levelColumn, 1);
      this.program.addRow(rows, constraint);
      this.written.push(constraint);
      return false;
    });
    return rows;
  }

  /** Adds the lies that gain most in a solution, or with `isLast` all that are left. False if none gains more than `least`. */
  private addLies(values: Float64Array, least: number, isLast = false): boolean {
    const { program } = this;
    const allowed = least + (this.isElastic ? values[program.levelColumn] : 0);
    const gainful = this.waiting.flatMap((lie) => {
      const gain = program.violationOf(values, lie);
      return gain > allowed && lie.kind === "truthful" ? [{ lie, gain, liar: `${lie.profile} ${lie.agent}` }] : [];
    });
    if (gainful.length === 0) return false;
    const best = groupBy(gainful, ({ liar }) => liar).flatMap(([, own]) =>
      own.sort((a, b) => b.gain - a.gain).slice(0, LIES_PER_ROUND),
    );
    const chosen = new Set<Constraint>(best.map(({ lie }) => lie));
    this.solver.addRows(this.write(program.newRows(), (lie) => isLast || chosen.has(lie)));
    if (isLast) this.method = "ipm";
    return true;
  }

  /** With the rows that it has so far. */
  private solveAsItIs(): Solved | "infeasible" {
    // Options stay set, so each attempt takes back what an earlier one has loosened.
    const attempt = (changes: Options) =>
      this.solver.solve({ ...EXACT, presolve: "choose", simplex_iteration_limit: 2 ** 31 - 1, ...changes });
    const solved = attempt({
      solver: this.method,
      ...(this.isLarge && this.method === "simplex" && { simplex_iteration_limit: MOST_WARM_STEPS }),
    });
    this.method = "simplex";
    if (solved !== "unsolved") return solved;
    for (const fallback of FALLBACKS) {
      const rough = attempt(fallback);
      if (rough === "unsolved") continue;
      // From that basis, a few steps usually reach the full accuracy.
      const polished = attempt({ solver: "simplex" });
      return typeof polished === "string" ? rough : polished;
    }
    throw new Unreliable("the solver failed on one of its programs");
  }

  /** The cheapest solution that rewards no lie. Nothing if there is none. */
  solve(cost: Float64Array): Solved | undefined {
    this.solver.setCost(cost);
    for (let round = 1; ; round++) {
      const solved = this.solveAsItIs();
      if (solved === "infeasible") return undefined;
      if (!this.addLies(solved.values, TOLERANCE, round >= MOST_ROUNDS)) return solved;
    }
  }

  /** The cheapest solution of the rows so far, which may reward other lies. The last solution stays in place. */
  relaxed(cost: Float64Array): Solved | undefined {
    const solved = this.solver.withCost(cost, () => this.solveAsItIs());
    return solved === "infeasible" ? undefined : solved;
  }

  /** The constraints that a dual solution uses. */
  bindingIn({ duals }: Solved): Constraint[] {
    return this.written.filter((_, at) => Math.abs(duals[this.definitions + at]) > 1e-12);
  }

  /** The last solution with a few more digits. Nothing can be solved after this. */
  refined(start: Float64Array): Float64Array {
    const tried = [start];
    while (tried.length <= MOST_REFINEMENTS) {
      const last = tried[tried.length - 1];
      if (!this.addLies(last, REFINED_TOLERANCE) && last !== start) return last;
      const next = this.solver.refined(last, MAGNIFICATION);
      if (!next) break;
      tried.push(next);
    }
    const all = [...this.written, ...this.waiting];
    const misses = tried.map((values) => maxOf(all.map((constraint) => this.program.violationOf(values, constraint))));
    return tried[misses.indexOf(minOf(misses))];
  }

  dispose(): void {
    this.solver.dispose();
  }
}
