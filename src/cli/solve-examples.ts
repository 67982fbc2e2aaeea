import { type SolveRequest, solve } from "../analysis/solve.js";
import { placedIn, readInstance, readTypes } from "../core/instance.js";
import type { Names } from "../core/picture.js";
import type { Setting } from "../core/setting.js";
import type { Loaded } from "../scenario/load.js";
import { readOptions } from "../scenario/setting.js";
import { type Example, exampleOf } from "../views/rounds/example.js";

export interface SavedCase {
  readonly file: string;
  readonly request: SolveRequest;
  /** The agents that the finding is about. */
  readonly agents: readonly number[];
  /** The one among them that is a false name. */
  readonly alias?: number | undefined;
}

/** A search tells the seats of one house apart, so their names must too. */
const withSeatNumbers = (parts: readonly string[]): string[] =>
  parts.map((name, at) => (name === parts[at - 1] ? `${name} #${at - parts.indexOf(name) + 1}` : name));

/** A case is a market of a data file's first agents and things, with other numbers. */
async function namesFor({ instances }: Loaded, { agents, size }: Setting): Promise<Names | undefined> {
  if (instances.kind !== "file") return undefined;
  const { markets, instanceAt } = await instances.content();
  const fitting = markets.findIndex(({ setting }) => setting.agents >= agents && setting.size >= size);
  const { names } = instanceAt(Math.max(0, fitting));
  const parts = names?.parts && names.parts.length >= size ? withSeatNumbers(names.parts.slice(0, size)) : undefined;
  return names && { agents: names.agents?.slice(0, agents), parts };
}

async function solveExample(loaded: Loaded, { request, agents, alias }: SavedCase): Promise<Example> {
  const { entry, warn } = loaded;
  const { options, rest } = readOptions(entry, { ...request });
  const { setting: sized, types } = readInstance(entry.definition, options, { ...request });
  const { setting, context } = placedIn(sized, rest.context);
  return exampleOf(setting, entry.views, {
    types,
    context,
    state: rest.state,
    reports: request.reports ? readTypes(setting, request.reports, "reports") : types,
    advice: request.advice,
    prediction: request.prediction,
    optimum: (await setting.optimum(types)).outcome,
    names: await namesFor(loaded, setting),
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
