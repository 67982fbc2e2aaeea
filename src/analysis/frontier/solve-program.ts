/** Solves a program, by the method that suits its kind. */

import { withCommas } from "../../core/text.js";
import { type Columns, LinearProgram, type Options, type Solved } from "../../solvers/linear-program.js";
import { EXACT_AND_COUNTED, type Highs } from "../../solvers/mip.js";
import { searchChoices } from "./choice-search.js";
import { neighboursOf } from "./neighbours.js";
import type { Deviation, Program } from "./program.js";
import { Unreliable } from "./unreliable.js";

export interface ProgramSolution {
  readonly values: Float64Array;
  /** The leading profiles, and those that they lie to, whose rows the dual solution uses. They force the optimum. */
  readonly support: ReadonlySet<number> | undefined;
}

/** The tightest that HiGHS allows. A saved mechanism must pass an audit, which takes a gain of 1e-8 seriously. */
const TOLERANCE = 1e-10;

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

/** Adds the rows of the lies that a solution rewards, and solves again from the last basis, until there are none. */
function solveLinear(highs: Highs, program: Program, columns: Columns): ProgramSolution | undefined {
  const rows = program.newRows();
  const profilesOfRow: (readonly number[])[] = [];
  for (const profile of program.leaders) {
    program.addProfile(rows, profile);
    while (profilesOfRow.length < rows.lower.length) profilesOfRow.push([profile]);
  }
  const written = new Set<number>();
  const write = (into: typeof rows, isWanted: (deviation: Deviation) => boolean): number => {
    const before = written.size;
    let at = 0;
    for (const deviation of program.deviations()) {
      if (!written.has(++at) && isWanted(deviation)) {
        written.add(at);
        program.addDeviation(into, deviation);
        profilesOfRow.push([deviation.profile, deviation.reported]);
      }
    }
    return written.size - before;
  };
  const neighbours = program.profiles.length >= LEAST_LAZY_PROFILES ? neighboursOf(program.payoffs) : undefined;
  write(rows, ({ agent, type, lie }) => neighbours?.[agent][type].has(lie) ?? true);

  const solver = new LinearProgram(highs, columns, rows, EXACT);
  try {
    const first = written.size;
    for (let method = rows.lower.length >= LEAST_INTERIOR_ROWS ? "ipm" : "simplex"; ; ) {
      const solved = solveSomehow(solver, { solver: method });
      if (solved === "infeasible") return undefined;
      const { values, duals } = solved;
      const more = program.newRows();
      const added = neighbours ? write(more, (deviation) => program.gainOf(values, deviation) > TOLERANCE) : 0;
      if (added === 0)
        return { values, support: new Set(profilesOfRow.filter((_, row) => Math.abs(duals[row]) > 1e-12).flat()) };
      method = written.size - first > MOST_ROWS_MENDED ? "ipm" : "simplex";
      if (method === "ipm") write(more, () => true);
      solver.addRows(more);
    }
  } finally {
    solver.dispose();
  }
}

function solveWhole(highs: Highs, program: Program): Float64Array | undefined {
  const rows = program.newRows();
  for (const profile of program.leaders) program.addProfile(rows, profile);
  for (const deviation of program.deviations()) program.addDeviation(rows, deviation);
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
  return solveLinear(highs, program, { cost, lower: fixed(lower), upper: fixed(upper) })?.values ?? values;
}

/** Nothing if the program has no solution. A deterministic one whose score ignores payments must minimise nothing. */
export function solveProgram(highs: Highs, program: Program): ProgramSolution | undefined {
  if (!program.columns.integrality) return solveLinear(highs, program, program.columns);
  // The search settles each agent's payments apart from the others', so it cannot keep a limit on their sum.
  const { paymentWeights, paymentRule } = program.payoffs;
  const values =
    paymentWeights || paymentRule === "at least 0 in total" ? solveWhole(highs, program) : searchChoices(program);
  return values && { values, support: undefined };
}
