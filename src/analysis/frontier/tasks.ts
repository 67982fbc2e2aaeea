/** The work that needs the solver. Tasks and their results are plain data, so that a thread can do them. */
import { highs } from "../../solvers/mip.js";
import { type Answer, bestMechanism } from "./best-mechanism.js";
import type { Question } from "./program.js";
import { type Bound, shortList } from "./short-list.js";

export const solveQuestion = async (question: Question): Promise<Answer | undefined> =>
  bestMechanism(await highs(), question);

export const shortenBound = async (bound: Bound): Promise<number[] | undefined> => shortList(await highs(), bound);
