/** Solves a program, by the method that suits its kind. */

import { indices } from "../../../core/plain.js";
import { withCommas } from "../../../core/text.js";
import { type Columns, LinearProgram, type Options, type Rows, type Solved } from "../../../solvers/linear-program.js";
import { EXACT_AND_COUNTED, type Highs } from "../../../solvers/mip.js";
import { type Constraint, profilesNamedBy } from "../constraints.js";
import { Unreliable } from "../unreliable.js";
import { canSearch, searchChoices } from "./choice-search.js";
import { neighboursFirst } from "./neighbours.js";
import type { Program } from "./program.js";

export interface ProgramSolution {
  /** Absent if the program has no solution. */
  readonly values: Float64Array | undefined;
  /** The profiles that force the optimum, or the lack of a solution, if the method names any. */
  readonly support?: ReadonlySet<number>;
  /** The constraints whose rows the dual solution uses. */
  readonly binding?: readonly Constraint[];
}

/** The tightest that HiGHS allows. */
const TOLERANCE = 1e-10;

/** A saved mechanism must pass an audit, which is stricter. So its solution is refined this much, up to this many times. */
const MAGNIFICATION = 1e4;
const MOST_REFINEMENTS = 12;

const EXACT: Options = {
  primal_feasibility_tolerance: TOLERANCE,
  dual_feasibility_tolerance: 10 * TOLERANCE,
  small_matrix_value: 1e-12,
};

/** Where one method gives up on a badly scaled program, another often succeeds. */
const FALLBACKS: readonly Options[] = [
  { solver: "ipm", primal_feasibility_tolerance: 10 * TOLERANCE },
  { solver: "simplex", presolve: "off", primal_feasibility_tolerance: 1e-7, dual_feasibility_tolerance: 1e-7 },
];

/** From this many profiles on, it pays to start with the lies to neighbouring types alone. */
const LEAST_LAZY_PROFILES = 150;

/** From this many rows on, the interior-point method finds the first solution sooner than the simplex method. */
const LEAST_INTERIOR_ROWS = 3000;

/** Adding more rows than this, a few at a time, takes longer than solving the program in full. */
const MOST_ROWS_MENDED = 3000;

/** An integer program is given up after this many nodes, so that it ends, and ends the same way every time. */
const MOST_NODES = 200_000;

/** HiGHS's presolve never returns on some small integer programs of this form. */
const WHOLE: Options = {
  ...EXACT,
  ...EXACT_AND_COUNTED,
  mip_feasibility_tolerance: 10 * TOLERANCE,
  mip_max_nodes: MOST_NODES,
  presolve: "off",
};

function solveSomehow(solver: LinearProgram, options: Options): Solved | "infeasible" {
  // Options stay set, so each attempt takes back what an earlier one has loosened.
  const attempt = (changes: Options) => solver.solve({ ...EXACT, presolve: "choose", ...changes });
  const solved = attempt(options);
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

/** Lets every constraint be missed by the level, and minimises that. The dual solution then shows a conflict. */
function elastic({ lower, upper }: Columns): Columns {
  const level = lower.length - 1;
  const cost = new Float64Array(lower.length).fill(1, level);
  return { cost, lower: lower.with(level, 0), upper: upper.with(level, Infinity) };
}

/** Adds the rows of the lies that a solution rewards, and solves again from the last basis, until there are none. */
function solveLinear(highs: Highs, program: Program, columns: Columns, isElastic = false): ProgramSolution {
  const rows = program.newRows();
  for (const profile of program.leaders) program.addDefinitions(rows, profile);
  const definitions = rows.lower.length;
  const written: Constraint[] = [];
  let waiting = [...program.constraints()].filter((constraint) => !program.isBound(constraint));
  const write = (into: Rows, isWanted: (constraint: Constraint) => boolean): void => {
    waiting = waiting.filter((constraint) => {
      if (!isWanted(constraint)) return true;
      if (isElastic) into.add(program.levelColumn, 1);
      program.addRow(into, constraint);
      written.push(constraint);
      return false;
    });
  };
  write(rows, program.profiles.length >= LEAST_LAZY_PROFILES ? neighboursFirst(program.payoffs) : () => true);

  const solver = new LinearProgram(highs, columns, rows, EXACT);
  const refine = (start: Float64Array): Float64Array => {
    let values = start;
    for (let round = 0; round < MOST_REFINEMENTS; round++) {
      const more = program.newRows();
      write(more, (constraint) => program.violationOf(values, constraint) > (10 * TOLERANCE) / MAGNIFICATION);
      if (more.lower.length > 0) solver.addRows(more);
      else if (round > 0) break;
      const refined = solver.refined(values, MAGNIFICATION);
      if (!refined) return start;
      values = refined;
    }
    return values;
  };
  try {
    const first = written.length;
    for (let method = rows.lower.length >= LEAST_INTERIOR_ROWS ? "ipm" : "simplex"; ; ) {
      const solved = solveSomehow(solver, { solver: method });
      if (solved === "infeasible") return { values: undefined };
      const { values: rough, duals } = solved;
      const more = program.newRows();
      write(more, (constraint) => program.violationOf(rough, constraint) > TOLERANCE);
      if (more.lower.length === 0) {
        const values = program.spec.profiles ? rough : refine(rough);
        const binding = written.filter((_, at) => Math.abs(duals[definitions + at]) > 1e-12);
        const named = binding.map(profilesNamedBy);
        return {
          values,
          binding,
          support: new Set(named.some(({ length }) => !length) ? program.profiles : named.flat()),
        };
      }
      method = written.length - first > MOST_ROWS_MENDED ? "ipm" : "simplex";
      if (method === "ipm") write(more, () => true);
      solver.addRows(more);
    }
  } finally {
    solver.dispose();
  }
}

/** Profiles on which not even lotteries meet a program's constraints. It must optimise nothing. */
export function conflictIn(highs: Highs, program: Program): ReadonlySet<number> | undefined {
  const { upper } = program.columns;
  const isBare = (profile: number): boolean =>
    indices(program.payoffs.outcomes).every((outcome) => upper[program.chance(profile, outcome)] === 0);
  const bare = program.profiles.find(isBare);
  if (bare !== undefined) return new Set([bare]);
  const { values, support } = solveLinear(highs, program, elastic(program.columns), true);
  return values && values[program.levelColumn] > TOLERANCE ? support : undefined;
}

function solveWhole(highs: Highs, program: Program): Float64Array | undefined {
  const rows = program.newRows();
  for (const profile of program.leaders) program.addDefinitions(rows, profile);
  for (const constraint of program.constraints()) if (!program.isBound(constraint)) program.addRow(rows, constraint);
  const solver = new LinearProgram(highs, program.columns, rows, WHOLE);
  try {
    const solved = solver.solve();
    if (solved !== "unsolved")
      return solved === "infeasible" ? undefined : withRoundedChoices(highs, program, solved.values);
    throw new Error(
      `an integer program was not solved within ${withCommas(MOST_NODES)} nodes; shrink the domain, or allow lotteries`,
    );
  } finally {
    solver.dispose();
  }
}

/** Rounds an integer program's choices, which are whole only within a tolerance, and finds the payments for them anew. */
function withRoundedChoices(highs: Highs, program: Program, values: Float64Array): Float64Array {
  const { cost, lower, upper, integrality } = program.columns;
  const fixed = (bounds: Float64Array): Float64Array =>
    bounds.map((bound, column) => (integrality?.[column] ? Math.round(values[column]) : bound));
  return solveLinear(highs, program, { cost, lower: fixed(lower), upper: fixed(upper) }).values ?? values;
}

/** A deterministic program that suits the search must optimise nothing. */
export function solveProgram(highs: Highs, program: Program): ProgramSolution {
  if (!program.columns.integrality) return solveLinear(highs, program, program.columns);
  return canSearch(program.spec) ? searchChoices(program) : { values: solveWhole(highs, program) };
}
