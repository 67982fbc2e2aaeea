import { setImmediate } from "node:timers/promises";
import { ThreadPool } from "../../threads/pool.js";
import { proveBound, solveSpec } from "./tasks.js";

/** Where the programs are solved: here, or on threads. */
export interface Solvers {
  readonly solve: typeof solveSpec;
  readonly prove: typeof proveBound;
  close(): Promise<void>;
}

/** Programs with fewer coefficients are solved in less time than threads take to start. */
const LEAST_THREADED_SIZE = 50_000;

/** Each task first lets the event loop turn, so that Ctrl-C is heard between them. */
function solversHere(): Solvers {
  const closing = new AbortController();
  const turn = () => setImmediate(undefined, { signal: closing.signal });
  return {
    solve: (spec) => turn().then(() => solveSpec(spec)),
    prove: (bound) => turn().then(() => proveBound(bound)),
    close: async () => closing.abort(),
  };
}

/** `size` is the number of coefficients in a program. Even one thread is of use, since progress can then be shown. */
export async function openSolvers(size: number, workers: number): Promise<Solvers> {
  if (size < LEAST_THREADED_SIZE) return solversHere();
  const threads = new ThreadPool("dist/src/analysis/frontier/tasks.js", workers, { eager: 2 });
  await threads.start();
  return {
    solve: (spec) => threads.run<typeof solveSpec>(spec, "solveSpec"),
    prove: (bound) => threads.run<typeof proveBound>(bound, "proveBound"),
    close: () => threads.close(),
  };
}
