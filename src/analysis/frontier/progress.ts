import { counted } from "../../core/text.js";
import type { Solvers } from "./solvers.js";

/** A long program is said to be still under way this often. */
const HEARTBEAT_MS = 10_000;

/** The same solvers, which tell how many of the tasks given to them are done. */
export function withProgress(solvers: Solvers, show: (message: string) => void): Solvers {
  const tally = () => ({ asked: 0, done: 0 });
  const [programs, lists] = [tally(), tally()];
  const startedAt = performance.now();
  const report = (): void => {
    const seconds = Math.round((performance.now() - startedAt) / 1000);
    const shortened = lists.asked > 0 ? `, shortened ${lists.done} of ${counted(lists.asked, "list")} of profiles` : "";
    show(`Solved ${programs.done} of ${counted(programs.asked, "program")}${shortened}, in ${seconds} s`);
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
    shorten: counting(lists, solvers.shorten),
    close() {
      clearInterval(heartbeat);
      return solvers.close();
    },
  };
}
