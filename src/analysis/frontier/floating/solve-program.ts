/** Solves a program, by the method that suits its kind. */

import { indices, listOf, maxOf, minOf, sum } from "../../../core/plain.js";
import { withCommas } from "../../../core/text.js";
import { type Columns, LinearProgram, type Options } from "../../../solvers/linear-program.js";
import { EXACT_AND_COUNTED, type Highs } from "../../../solvers/mip.js";
import { type Constraint, profilesNamedBy } from "../constraints.js";
import { typesAt, valueAt } from "../payoffs.js";
import { canSearch, searchChoices } from "./choice-search.js";
import { EXACT, LazyProgram, TOLERANCE } from "./lazy-program.js";
import type { Program } from "./program.js";

export interface ProgramSolution {
  /** Absent if the program has no solution. */
  readonly values: Float64Array | undefined;
  /** The profiles that force the optimum, or the lack of a solution, if the method names any. */
  readonly support?: ReadonlySet<number>;
  /** The constraints whose rows the dual solution uses. */
  readonly binding?: readonly Constraint[];
  readonly reducedCosts?: Float64Array;
}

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

/**
 * Few profiles bind, so most lotteries are free, and a solver's arbitrary choice of them rewards many distant lies. Of the
 * best mechanisms, the one with the most total value rewards few. Value is given each of these weights in turn, until it
 * is seen to cost nothing of the level.
 */
const VALUE_WEIGHTS = [0.3, 0.01, 0];

function costWithValue(program: Program, cost: Float64Array, weight: number): Float64Array {
  const { payoffs, profiles } = program;
  const totals = profiles.map((profile) => {
    const types = typesAt(payoffs, profile);
    return listOf(payoffs.outcomes, (outcome) =>
      sum(types.map((type, agent) => valueAt(payoffs, agent, type, outcome))),
    );
  });
  const span = sum(totals.map((own) => maxOf(own) - minOf(own))) || 1;
  const mixed = cost.slice();
  for (const [place, own] of totals.entries())
    for (const [outcome, total] of own.entries())
      mixed[program.chance(profiles[place], outcome)] -= (weight * total) / span;
  return mixed;
}

function supportOf({ profiles }: Program, binding: readonly Constraint[]): Set<number> {
  const named = binding.map(profilesNamedBy);
  return new Set(named.some(({ length }) => length === 0) ? profiles : named.flat());
}

function solveLinear(highs: Highs, program: Program, columns: Columns, isElastic = false): ProgramSolution {
  const { levelColumn, spec } = program;
  const lazy = new LazyProgram(highs, program, columns, isElastic);
  try {
    for (const weight of lazy.isComplete || spec.optimize === "expectation" ? [0] : VALUE_WEIGHTS) {
      const solved = lazy.solve(weight ? costWithValue(program, columns.cost, weight) : columns.cost);
      if (!solved) break;
      const best = weight && columns.cost[levelColumn] ? lazy.relaxed(columns.cost) : solved;
      const level = solved.values[levelColumn];
      if (!best || Math.abs(level - best.values[levelColumn]) > TOLERANCE * Math.abs(level)) continue;
      const binding = lazy.bindingIn(best);
      const values = spec.profiles ? solved.values : lazy.refined(solved.values);
      return { values, binding, support: supportOf(program, binding), reducedCosts: best.reducedCosts };
    }
    return { values: undefined };
  } finally {
    lazy.dispose();
  }
}

/** Profiles on which not even lotteries meet a program's constraints. It must optimise nothing. */
export function conflictIn(highs: Highs, program: Program): ReadonlySet<number> | undefined {
  const { levelColumn, columns } = program;
  const isBare = (profile: number): boolean =>
    indices(program.payoffs.outcomes).every((outcome) => columns.upper[program.chance(profile, outcome)] === 0);
  const bare = program.profiles.find(isBare);
  if (bare !== undefined) return new Set([bare]);
  // The level is by how much the constraints are missed, and the dual solution shows why it is not 0.
  const elastic = {
    cost: columns.cost.with(levelColumn, 1),
    lower: columns.lower.with(levelColumn, 0),
    upper: columns.upper.with(levelColumn, Infinity),
  };
  const { values, support } = solveLinear(highs, program, elastic, true);
  return values && values[levelColumn] > TOLERANCE ? support : undefined;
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
