/** A program sees little of an advice, so values of advice that a symmetry exchanges share one. */
import { indices, isSame } from "../../core/plain.js";
import type { TableEntry } from "../../plugins/table-mechanism.js";
import type { Payoffs } from "./payoffs.js";
import type { Problem } from "./problem.js";
import { type AdviceView, type PropertyRows, rowStart } from "./spec.js";
import { type Symmetry, symmetriesOf } from "./symmetry.js";

export interface AdviceClass {
  readonly problem: Problem;
  /** That of its first member. */
  readonly view: AdviceView;
  /** The symmetries of the domain that keep the axioms. */
  readonly symmetries: readonly Symmetry[];
  /** The positions of its advice, each with the renaming that takes the first member's program to its own. */
  readonly members: { readonly advice: number; readonly renaming: Symmetry }[];
}

/** Whether each profile's image has the same rows, in any order. */
function carriesRows(
  payoffs: Payoffs,
  { profiles, outcomes }: Symmetry,
  from: PropertyRows,
  to: PropertyRows,
): boolean {
  const rows = indices(from.count);
  return profiles.every((image, profile) => {
    const match = (own: number, other: number): boolean => {
      const [first, second] = [rowStart(payoffs, from, profile, own), rowStart(payoffs, to, image, other)];
      return outcomes.every((renamed, outcome) => from.slacks[first + outcome] === to.slacks[second + renamed]);
    };
    return rows.every((row) => rows.some((other) => match(row, other)) && rows.some((other) => match(other, row)));
  });
}

/** Whether a symmetry takes what one advice asks of a mechanism to what another does. */
export const carries = (payoffs: Payoffs, symmetry: Symmetry, from: AdviceView, to: AdviceView): boolean =>
  symmetry.profiles.every((image, profile) => from.perfect[profile] === to.perfect[image]) &&
  from.properties.every((property, at) => carriesRows(payoffs, symmetry, property, to.properties[at]));

export function adviceClassesOf(problem: Problem): AdviceClass[] {
  const { payoffs, views, comparisons } = problem;
  // To compare two agents' shares by one type, all agents' types must be renamed alike.
  const symmetries = symmetriesOf(payoffs).filter(
    ({ types }) => comparisons.length === 0 || types.every((images) => isSame(images, types[0])),
  );
  const classes: (AdviceClass & { count: number })[] = [];
  for (const [advice, view] of views.entries()) {
    const count = view.perfect.reduce((total, mark) => total + mark, 0);
    const isPlaced = classes.some((known) => {
      const renaming = known.count === count && symmetries.find((one) => carries(payoffs, one, known.view, view));
      return renaming && known.members.push({ advice, renaming });
    });
    if (!isPlaced) classes.push({ problem, view, symmetries, count, members: [{ advice, renaming: symmetries[0] }] });
  }
  return classes;
}

/** The mechanism that does on each renamed profile what this one does on the original. */
export function renamed(entries: readonly TableEntry[], { agents, outcomes, profiles }: Symmetry): TableEntry[] {
  const result = new Array<TableEntry>(entries.length);
  for (const [profile, { lottery, payments }] of entries.entries()) {
    result[profiles[profile]] = {
      lottery: lottery.map(([outcome, probability]) => [outcomes[outcome], probability]),
      ...(payments && { payments: agents.map((_, agent) => payments[agents.indexOf(agent)]) }),
    };
  }
  return result;
}
