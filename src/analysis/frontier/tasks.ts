/** The work that needs a solver. Tasks and their results are plain data, so that a thread can do them. */
import { indices } from "../../core/plain.js";
import { forgetHighs, type Highs, highs } from "../../solvers/mip.js";
import { bestMechanismExactly, type Proven, prove } from "./exact/proven.js";
import type { Hint } from "./exact/solve-exactly.js";
import { bestMechanism } from "./floating/best-mechanism.js";
import { Program } from "./floating/program.js";
import { shortList } from "./floating/short-list.js";
import { solveProgram } from "./floating/solve-program.js";
import { type Answer, type Bound, type ProgramSpec, profilesOf } from "./spec.js";
import { type Failure, Unreliable } from "./unreliable.js";

async function withHighs<V>(use: (solver: Highs) => V): Promise<V> {
  const solver = await highs();
  try {
    return use(solver);
  } catch (error) {
    if (error instanceof solver.errors.HighsError) throw new Unreliable("the solver refused its numbers");
    if (!(error instanceof Error && error.name === "RuntimeError")) throw error;
    forgetHighs();
    throw new Error("memory ran out in the solver, which has 2 GB at most. Use fewer types, agents or outcomes.", {
      cause: error,
    });
  }
}

async function orFailure<V>(task: () => Promise<V>): Promise<V | Failure> {
  try {
    return await task();
  } catch (error) {
    if (error instanceof Unreliable) return { failure: error.message };
    throw error;
  }
}

export const solveSpec = (spec: ProgramSpec): Promise<Answer | undefined | Failure> =>
  orFailure(async () =>
    spec.arithmetic === "exact" ? bestMechanismExactly(spec) : withHighs((solver) => bestMechanism(solver, spec)),
  );

/** Profiles that force a bound, and the exact bound that they force, if that was found. */
export interface Forced {
  readonly profiles: readonly number[];
  readonly proven: Proven | undefined;
}

/** On more profiles than this, the exact proof starts from where floating point ended. */
const MOST_PROFILES_IN_FULL = 16;

function hintFor(solver: Highs, spec: ProgramSpec, answer: Answer | undefined): Hint {
  const choices = answer?.entries.map(
    ({ lottery }) => lottery.reduce((best, one) => (one[1] > best[1] ? one : best))[0],
  );
  if (spec.isDeterministic || profilesOf(spec).length <= MOST_PROFILES_IN_FULL) return { choices };
  const program = new Program(spec);
  const { binding, reducedCosts } = solveProgram(solver, program);
  if (!binding || !reducedCosts) return { choices };
  const bounds = [...program.constraints()].filter((constraint) => program.isBound(constraint));
  const tight = bounds.filter(
    (one) => one.kind === "participation" && reducedCosts[program.utility(one.profile, one.agent)] !== 0,
  );
  const basic = program.profiles.map((profile) =>
    indices(spec.payoffs.outcomes).filter((outcome) => reducedCosts[program.chance(profile, outcome)] === 0),
  );
  const exclusions = bounds.filter(({ kind }) => kind !== "participation");
  return { choices, basis: { binding: [...binding, ...tight], exclusions, basic } };
}

function forcedInFloatingPoint(solver: Highs, bound: Bound): Forced {
  const { spec, answer } = bound;
  const profiles = answer && spec.optimize === "expectation" ? profilesOf(spec) : shortList(solver, bound);
  if (!profiles) throw new Unreliable("solved again without symmetries, a program gives a lower bound");
  const listed = { ...spec, profiles };
  return { profiles, proven: prove(listed, hintFor(solver, listed, answer)) };
}

/** The spec must have no symmetries. */
export const proveBound = (bound: Bound): Promise<Forced | Failure> =>
  orFailure(async () => {
    const { spec, answer } = bound;
    if (spec.arithmetic === "floating") return withHighs((solver) => forcedInFloatingPoint(solver, bound));
    const profiles = answer?.support ?? profilesOf(spec);
    return { profiles, proven: prove({ ...spec, profiles }) };
  });
