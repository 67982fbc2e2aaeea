import { counted } from "../../core/text.js";
import type { Problem } from "./problem.js";
import type { Solvers } from "./solvers.js";

/** A program of this many coefficients takes a few seconds, and the time grows about as the square of their number. */
const SECONDS_SIZE = 400_000;

/** A clause on how long a large program may take. Symmetry and luck change that tenfold, so it names only a unit. */
export function timeEstimate({ size }: Problem): string {
  const seconds = 5 * (size / SECONDS_SIZE) ** 2;
  if (seconds < 1) return "";
  const span = seconds < 60 ? "seconds" : seconds < 3600 ? "minutes" : "hours";
  return `. Each program may take ${span}, and a point needs up to one for each value of advice`;
}

/** A long program is said to be still under way this often. */
const HEARTBEAT_MS = 10_000;

/** The same solvers, which tell how many of the tasks given to them are done. */
export function withProgress(solvers: Solvers, show: (message: string) => void): Solvers {
  const tally = () => ({ asked: 0, done: 0 });
  const [programs, lists] = [tally(), tally()];
  const startedAt = performance.now();
  const report = (): void => {
    const seconds = Math.round((performance.now() - startedAt) / 1000);
    const proved = lists.asked > 0 ? `, proved ${lists.done} of ${counted(lists.asked, "bound")}` : "";
    show(`Solved ${programs.done} of ${counted(programs.asked, "program")}${proved}, in ${seconds} s`);
  };
  const counting =
    <Task, Result>(count: ReturnType<typeof tally>, run: (task: Task) => Promise<Result>) =>
    async (task: Task): Promise<Result> => {
      count.asked++;
      const result = await run(task);
      count.done++;
      report();
      return result;
    };
  const heartbeat = setInterval(report, HEARTBEAT_MS).unref();
  return {
    solve: counting(programs, solvers.solve),
    prove: counting(lists, solvers.prove),
    close() {
      clearInterval(heartbeat);
      return solvers.close();
    },
  };
}
