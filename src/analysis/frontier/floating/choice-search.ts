/**
 * Finds a deterministic truthful mechanism among the outcomes that a program allows, or proves that there is none. It
 * backtracks, and after each choice removes the outcomes that no outcome of a neighbouring profile is compatible with
 * (arc consistency). That is exact, and far quicker here than an integer program, whose relaxation allows lotteries.
 */
import { indices, minOf } from "../../../core/plain.js";
import { withCommas } from "../../../core/text.js";
import { ratiosOn, typesAt, withType } from "../payoffs.js";
import type { ProgramSpec } from "../spec.js";
import { type Compatibility, compatibility, leastUtilities, mirroring } from "./incentives.js";
import type { Program } from "./program.js";

/** The search knows no expectations, and settles each agent's payments apart from the others' and from the score. */
export const canSearch = ({ payoffs, comparisons, isBayesian, optimize }: ProgramSpec): boolean =>
  !isBayesian &&
  optimize !== "expectation" &&
  !payoffs.paymentWeights &&
  payoffs.paymentRule !== "at least 0 in total" &&
  !(payoffs.hasMoney && comparisons.length > 0);

/** The search starts again after this many dead ends, and after twice as many each further time. */
const FIRST_RESTART = 50;

/** It is given up after this many, so that it ends, and ends the same way every time. */
const MOST_DEAD_ENDS = 500_000;

interface Cell {
  readonly profile: number;
  readonly types: readonly number[];
  /** For each agent, the cells that differ from this one in that agent's type alone, and this one. */
  readonly lines: Cell[][];
  /** The outcomes that are still possible, the best first. */
  outcomes: readonly number[];
  /** One more than the dead ends that it had a part in. Troublesome cells are decided first. */
  weight: number;
  /** The cells that have ever narrowed it. */
  readonly causes: Set<Cell>;
}

function cellsOf(program: Program): Cell[] {
  const { payoffs, columns } = program;
  const lines = new Map<number, Cell[]>();
  return program.profiles.map((profile) => {
    const ratios = ratiosOn(payoffs, profile);
    const outcomes = indices(payoffs.outcomes)
      .filter((outcome) => columns.upper[program.chance(profile, outcome)] > 0)
      .sort((a, b) => ratios[a] - ratios[b] || 0);
    const types = typesAt(payoffs, profile);
    const cell: Cell = { profile, types, lines: [], outcomes, weight: 1, causes: new Set() };
    for (const agent of types.keys()) {
      const key = withType(payoffs, profile, agent, 0) * payoffs.agents + agent;
      const line = lines.get(key) ?? [];
      lines.set(key, line);
      line.push(cell);
      cell.lines.push(line);
    }
    return cell;
  });
}

class ChoiceSearch {
  readonly cells: readonly Cell[];
  /** What each narrowing replaced, so that it can be undone. */
  private readonly trail: { cell: Cell; outcomes: readonly number[] }[] = [];

  private readonly cellAt: ReadonlyMap<number, Cell>;
  /** The cells that had a part in a dead end. */
  private readonly blamed = new Set<Cell>();

  constructor(private readonly program: Program) {
    this.cells = cellsOf(program);
    this.cellAt = new Map(this.cells.map((cell) => [cell.profile, cell]));
  }

  /** The profiles that the dead ends rest on. */
  conflict(): Set<number> {
    const cells = new Set(this.blamed);
    for (const { causes } of cells) for (const cause of causes) cells.add(cause);
    return new Set([...cells].map(({ profile }) => profile));
  }

  /** The cells whose outcomes must suit this one's. */
  private *linksOf({ profile, types, lines }: Cell): Generator<[Cell, Compatibility]> {
    const { payoffs, comparisons } = this.program.spec;
    for (const [agent, line] of lines.entries())
      for (const other of line) yield [other, compatibility(payoffs, agent, types[agent], other.types[agent])];
    for (const one of comparisons.includes("anonymous") ? types.keys() : []) {
      for (const other of indices(one)) {
        const twin = this.cellAt.get(
          withType(payoffs, withType(payoffs, profile, one, types[other]), other, types[one]),
        );
        const mirrors = mirroring(payoffs, one, other);
        if (twin) yield [twin, twin.profile === profile ? (_, own) => mirrors(own, own) : mirrors];
      }
    }
  }

  private narrow(cell: Cell, outcomes: readonly number[]): void {
    this.trail.push({ cell, outcomes: cell.outcomes });
    cell.outcomes = outcomes;
  }

  private undoTo(length: number): void {
    for (const { cell, outcomes } of this.trail.splice(length).reverse()) cell.outcomes = outcomes;
  }

  /** The utilities on the decided cells of a line, if some payments make them truthful. */
  utilitiesOn(line: readonly Cell[], agent: number): number[] | undefined {
    const decided = line.filter(({ outcomes }) => outcomes.length === 1);
    const choices = decided.map(({ types, outcomes }) => ({ type: types[agent], outcome: outcomes[0] }));
    return leastUtilities(this.program.payoffs, agent, choices);
  }

  /** Follows up the narrowing of these cells. False at a dead end. */
  private propagate(changed: readonly Cell[]): boolean {
    const { payoffs } = this.program;
    const waiting = new Set(changed);
    const decidedLines = new Map<readonly Cell[], number>();
    const deadEnd = (blamed: readonly Cell[]): boolean => {
      for (const cell of blamed) {
        cell.weight++;
        if (cell.outcomes.length <= 1) this.blamed.add(cell);
      }
      return false;
    };
    for (const cell of waiting) {
      waiting.delete(cell);
      if (cell.outcomes.length === 0) return deadEnd([cell]);
      for (const [agent, line] of cell.lines.entries())
        if (payoffs.hasMoney && cell.outcomes.length === 1) decidedLines.set(line, agent);
      for (const [other, areCompatible] of this.linksOf(cell)) {
        const isSupported = (outcome: number): boolean => cell.outcomes.some((mine) => areCompatible(mine, outcome));
        if (other.outcomes.every(isSupported)) continue;
        this.narrow(other, other.outcomes.filter(isSupported));
        other.causes.add(cell);
        if (other.outcomes.length === 0) return deadEnd([cell, other]);
        waiting.add(other);
      }
    }
    for (const [line, agent] of decidedLines) if (!this.utilitiesOn(line, agent)) return deadEnd(line);
    return true;
  }

  private nextCell(): Cell | undefined {
    const urgencies = this.cells.map(({ outcomes, weight }) =>
      outcomes.length > 1 ? outcomes.length / weight : Infinity,
    );
    const least = minOf(urgencies);
    return least < Infinity ? this.cells[urgencies.indexOf(least)] : undefined;
  }

  /** Whether there is a mechanism. If so, each cell is left with its one outcome. */
  run(): boolean {
    const guesses: { cell: Cell; mark: number }[] = [];
    let isSound = this.propagate(this.cells);
    for (let deadEnds = 0, restartAt = FIRST_RESTART; deadEnds < MOST_DEAD_ENDS; ) {
      if (isSound && deadEnds >= restartAt) {
        if (guesses.length > 0) this.undoTo(guesses.splice(0)[0].mark);
        restartAt *= 2;
      }
      const guess = isSound ? undefined : guesses.pop();
      if (guess) this.undoTo(guess.mark);
      const cell: Cell | undefined = isSound ? this.nextCell() : guess?.cell;
      if (!cell) return isSound;
      if (guess) deadEnds++;
      else guesses.push({ cell, mark: this.trail.length });
      // A guess takes a cell's best outcome, and one that failed rules that outcome out.
      this.narrow(cell, guess ? cell.outcomes.slice(1) : cell.outcomes.slice(0, 1));
      isSound = this.propagate([cell]);
    }
    throw new Error(
      `the search for a deterministic mechanism was given up after ${withCommas(MOST_DEAD_ENDS)} dead ends; shrink the domain, or allow lotteries`,
    );
  }
}

/** The values of the program's variables, or else the profiles that rule every mechanism out. */
export function searchChoices(program: Program): { values: Float64Array | undefined; support?: Set<number> } {
  const search = new ChoiceSearch(program);
  if (!search.run()) return { values: undefined, support: search.conflict() };
  const values = new Float64Array(program.levelColumn + 1);
  for (const cell of search.cells) {
    values[program.chance(cell.profile, cell.outcomes[0])] = 1;
    for (const [agent, line] of cell.lines.entries()) {
      const utilities = program.payoffs.hasMoney && line[0] === cell ? search.utilitiesOn(line, agent) : undefined;
      for (const [at, utility] of utilities?.entries() ?? [])
        values[program.utility(line[at].profile, agent)] = utility;
    }
  }
  return { values };
}
