import { counted, listed, withCommas } from "../../core/text.js";
import type { Problem } from "./problem.js";
import type { Solvers } from "./solvers.js";

/** A program of this many coefficients takes a few seconds, and the time grows about as the square of their number. */
const SECONDS_SIZE = 400_000;

/** The size of the work, and for a large program how long it may take. Symmetry and luck change that tenfold. */
export function sizeNote(problems: readonly Problem[]): string {
  const { profiles, outcomes, advice, size, conditions } = problems.reduce((a, b) => (b.size > a.size ? b : a));
  const parts = [
    counted(profiles, "profile"),
    counted(outcomes.length, "outcome"),
    ...(conditions.hasAdvice ? [`${counted(advice.length, "value")} of advice`] : []),
    ...(problems.length > 1 ? [counted(problems.length, "context")] : []),
  ];
  const sizes = `${listed(parts)}: ${withCommas(size)} coefficients in a program`;
  const seconds = 5 * (size / SECONDS_SIZE) ** 2;
  if (seconds < 1) return sizes;
  const span = seconds < 60 ? "seconds" : seconds < 3600 ? "minutes" : "hours";
  const each = conditions.hasAdvice ? ", and a point needs up to one for each value of advice" : "";
  return `${sizes}. Each program may take ${span}${each}. Ctrl-C saves the points that are finished`;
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
