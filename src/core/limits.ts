import { InputError, type Path } from "./errors.js";
import { withCommas } from "./text.js";

/** Sizes past which input is refused before anything is allocated. docs/reference/limits.md lists them. */
export const LIMITS = {
  agents: 10_000_000,
  strategicAgents: 10_000,
  matrixCells: 25_000_000,
  /** Of the distinct things that a setting gives out, where a type need not list them all. */
  goods: 100_000,
  rounds: 1_000_000_000,
  lanes: 100,
  draws: 1_000_000,
  lotteryValues: 2_500_000_000,
  magnitude: 1e100,
  fileBytes: 400 * 2 ** 20,
  scenarioBytes: 16 * 2 ** 20,
  nesting: 64,
  /** The numbers and words in one value of a declared space. */
  spaceCells: 10_000_000,
  /** Scenarios and traces hold values a few levels down, and must stay within `nesting`. */
  spaceNesting: 32,
  /** The numbers, words and lists in a mechanism's state. */
  stateValues: 100_000,
  /** The rounds × agents, and the agents, of an episode whose liquid optimum is found. */
  episodeValues: 5_000_000,
  episodeAgents: 2000,
  yamlAliases: 100,
  yamlValues: 100_000,
  sweepCells: 100_000,
  domainList: 100_000,
  domainContexts: 10_000,
  frontierPoints: 100,
  frontierCoefficients: 50_000_000,
  frontierDecisions: 2_000_000,
} as const;

export function checkMatrixSize(rows: number, columns: number, path: Path = []): void {
  if (rows * columns <= LIMITS.matrixCells) return;
  const size = `${withCommas(rows)} × ${withCommas(columns)}`;
  throw new InputError(
    `${size} is past the limit of ${withCommas(LIMITS.matrixCells)} matrix cells; make it smaller`,
    path,
  );
}

/** An expectation takes every agent's value on every branch. */
export function checkLotterySize(mechanism: string, branches: number, agents: number): void {
  if (branches * agents <= LIMITS.lotteryValues) return;
  throw new InputError(
    `${mechanism} has a lottery of ${withCommas(branches)} branches, too many to measure for ${withCommas(agents)} agents: ` +
      `branches × agents is past the limit of ${withCommas(LIMITS.lotteryValues)}. Use fewer agents, or \`sample\` a file.`,
  );
}
