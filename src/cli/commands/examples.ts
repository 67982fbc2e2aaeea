import { type SolveRequest, solve } from "../../analysis/solve.js";
import { readInstance } from "../../core/setting.js";
import type { Loaded } from "../../scenario/load.js";
import { readOptions } from "../../scenario/setting.js";
import { type Example, exampleOf } from "../../views/rounds/example.js";

export interface SavedCase {
  readonly file: string;
  readonly request: SolveRequest;
  /** The agents that the finding is about. */
  readonly agents: readonly number[];
  /** The one among them that is a false name. */
  readonly alias?: number | undefined;
}

async function solveExample({ entry, warn }: Loaded, { request, agents, alias }: SavedCase): Promise<Example> {
  const { options } = readOptions(entry, { ...request });
  const { setting, types } = readInstance(entry.definition, options, { ...request });
  return exampleOf(setting, entry.views, {
    types,
    reports: request.reports?.map(setting.readType) ?? types,
    advice: request.advice,
    prediction: request.prediction,
    optimum: (await setting.optimum(types)).outcome,
    marked: agents,
    alias,
    draws: request.draws,
    truthful: await solve({ ...request, reports: undefined }, { warn }),
    lying: request.reports && (await solve(request, { warn })),
  });
}

/** Solves each case with and without its lie. One that has no solution, as when an outcome is not feasible, is left out. */
export async function solveExamples(loaded: Loaded, cases: readonly SavedCase[]): Promise<Record<string, Example>> {
  const examples: Record<string, Example> = {};
  for (const saved of cases) {
    const example = await solveExample(loaded, saved).catch(() => undefined);
    if (example) examples[saved.file] = example;
  }
  return examples;
}
