/** The words by which a table's header says what it holds. */

import type { Row } from "../cells.js";
import { plainName } from "../columns.js";

/** Nouns in the singular, as the alternatives of a pattern. */
export const AGENT_NOUNS =
  "agent|bidder|buyer|student|voter|person|people|user|participant|applicant|respondent|reviewer|worker|employee|customer|machine";

/** A column's name that is one of the nouns, alone or as in "student id". */
export const namesColumnOf = (nouns: string): RegExp =>
  new RegExp(`^(?:${nouns})s?(?:[ .-]?(?:id|name|no\\.?|nr|number|index|code|#))?$`);

/** A column's name that is one of the nouns and no more, as that of a number or a bundle must be. */
export const namesExactly = (nouns: string): RegExp => new RegExp(`^(?:${nouns})s?$`);

/** A label that is one of the nouns with a number or a letter, as in "Machine 1" or "job_b". */
export const namesOneOf = (nouns: string): RegExp => new RegExp(`(?:^|\\s)(?:${nouns})(?:[ .#-]*\\d+| \\S+)$`);

export const columnsMatching = (cells: readonly string[], pattern: RegExp): number[] =>
  cells.flatMap((name, column) => (pattern.test(plainName(name)) ? [column] : []));

/** Whether most of the cells match. */
export const mostly = (cells: readonly string[], pattern: RegExp): boolean =>
  2 * columnsMatching(cells, pattern).length > cells.length;

/** The names of columns that are neither numbers nor choices. */
export const REMARKS =
  /^(?:remarks?|notes?|comments?|description|timestamp|date|e-?mail(?: address)?|(?:first|last|full|your|user) ?name|surname)$/;

/** Whether a column only numbers the rows or remarks on them. */
export const isIncidental = (name = ""): boolean =>
  REMARKS.test(plainName(name)) ||
  /^(?:(?:row|record|entry|response|submission) ?)?(?:id|index)$/.test(plainName(name));

/** The column that names each row: one that is called after the agents, or else "name", "id" or the like. */
export function nameColumn(
  header: Row | undefined,
  used: readonly number[],
  nouns = "city|place|town|station|site|label",
): number | undefined {
  const patterns = [
    /^(?:(?:what is )?your )?(?:full |first )?name\??$/,
    namesColumnOf(AGENT_NOUNS),
    namesColumnOf(nouns),
    /^id$/,
  ];
  return patterns
    .flatMap((pattern) => columnsMatching(header?.cells ?? [], pattern))
    .find((column) => !used.includes(column));
}

/** What a setting in which each agent has a number for each of some things calls them, and which numbers it takes. */
export interface MatrixKind {
  /** The nouns for agents and for things, and the letters that stand for them in labels such as M1 and J1. */
  readonly agents: string;
  readonly things: string;
  readonly letters?: { readonly agents: string; readonly things: string };
  /** The nouns for the numbers, the likeliest first. */
  readonly values: readonly string[];
  /** The names of columns that belong to another problem than the setting's. */
  readonly foreign?: RegExp;
  /** Whether the numbers are preferences, which a table may also give as ranks or costs. */
  readonly arePreferences: boolean;
  /** The number of a pair that a long table leaves out, and what that means. */
  readonly missing: { readonly value: number; readonly meaning: string };
  /** Throws an input error for a number that is not allowed. */
  check(value: number): unknown;
}
