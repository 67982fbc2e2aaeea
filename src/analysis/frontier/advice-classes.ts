/** Advice enters a program only through the profiles on which it is perfect, so much of it shares one program. */
import type { TableEntry } from "../../scenario/table-mechanism.js";
import { carries, type Symmetry } from "./symmetry.js";

export interface AdviceClass {
  /** Of its first member. */
  readonly perfect: Uint8Array;
  /** The positions of its advice, each with the renaming that takes the first member's program to its own. */
  readonly members: { readonly advice: number; readonly renaming: Symmetry }[];
}

const countOf = (marks: Uint8Array): number => marks.reduce((count, mark) => count + mark, 0);

/** The first of the symmetries must be the identity. */
export function adviceClassesOf(perfect: readonly Uint8Array[], symmetries: readonly Symmetry[]): AdviceClass[] {
  const classes: (AdviceClass & { count: number })[] = [];
  for (const [advice, marks] of perfect.entries()) {
    const count = countOf(marks);
    const isPlaced = classes.some((known) => {
      const renaming = known.count === count && symmetries.find((symmetry) => carries(symmetry, known.perfect, marks));
      return renaming && known.members.push({ advice, renaming });
    });
    if (!isPlaced) classes.push({ perfect: marks, count, members: [{ advice, renaming: symmetries[0] }] });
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
