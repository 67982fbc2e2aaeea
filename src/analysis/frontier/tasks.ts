/** The work that needs a solver. Tasks and their results are plain data, so that a thread can do them. */
import { indices } from "../../core/plain.js";
import { forgetHighs, type Highs, highs } from "../../solvers/mip.js";
import { type Answer, bestMechanism } from "./best-mechanism.js";
import { bestMechanismExactly, type Proven, prove } from "./exact/proven.js";
import type { ProgramSpec } from "./program.js";
import { type Bound, shortList } from "./short-list.js";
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

export const proveBound = (bound: Bound): Promise<Forced | Failure> =>
  orFailure(async () => {
    const { spec, support = indices(spec.payoffs.profiles) } = bound;
    const profiles =
      spec.arithmetic === "exact"
        ? support.toSorted((a, b) => a - b)
        : await withHighs((solver) => shortList(solver, bound));
    if (!profiles) throw new Unreliable("solved again without symmetries, a program gives a lower bound");
    return { profiles, proven: prove(spec, profiles) };
  });
