import { ThreadPool } from "../../threads/pool.js";
import { shortenBound, solveQuestion } from "./tasks.js";

/** Where the programs are solved: here, or on threads. */
export interface Solvers {
  readonly solve: typeof solveQuestion;
  readonly shorten: typeof shortenBound;
  close(): Promise<void>;
}

/** Programs with fewer coefficients are solved in less time than threads take to start. */
const LEAST_THREADED_SIZE = 50_000;

/** `size` is the number of coefficients in a program. Even one thread is of use, since progress can then be shown. */
export async function openSolvers(size: number, workers: number): Promise<Solvers> {
  if (size < LEAST_THREADED_SIZE) return { solve: solveQuestion, shorten: shortenBound, close: async () => undefined };
  const threads = new ThreadPool("dist/src/analysis/frontier/tasks.js", workers, { eager: 2 });
  await threads.start();
  return {
    solve: (question) => threads.run<typeof solveQuestion>(question, "solveQuestion"),
    shorten: (bound) => threads.run<typeof shortenBound>(bound, "shortenBound"),
    close: () => threads.close(),
  };
}
