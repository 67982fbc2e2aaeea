/** Each role of a long table lists the columns that its names fit, and weighs them before one is taken. */

import { listedQuotes, quote } from "../../core/errors.js";
import { listed } from "../../core/text.js";
import type { Row } from "../cells.js";
import { columnKey, firstFound, plainName } from "../columns.js";
import { COLUMN_ROLES, type ColumnRole } from "../file-keys.js";
import { type Remedy, remedy, withRemedies } from "../remedies.js";
import type { Sheet } from "../sheet.js";
import { errorAt } from "../text.js";
import { columnsMatching } from "./vocabulary.js";

/** The names of a role's column, the likeliest first. A loose name counts only where no column has an exact one. */
export interface RoleNames {
  readonly exact: readonly RegExp[];
  readonly loose?: readonly RegExp[];
}

export type Roles = Partial<Record<ColumnRole, RoleNames>>;

export type Assignment = Partial<Record<ColumnRole, number>>;

export const rolesIn = (roles: Roles): ColumnRole[] => COLUMN_ROLES.filter((role) => role in roles);

/** An id may name an agent or a thing. It is never a number or a bundle. */
export const takesIds = (role: ColumnRole): boolean => role === "agent" || role === "item";

interface Candidates {
  /** Those that the likeliest name fits. */
  readonly best: readonly number[];
  /** Those that a less likely name fits. */
  readonly others: readonly number[];
  readonly isLoose: boolean;
}

/** The candidates of each role that is not fixed. Exact names take their columns before loose ones do. */
export function candidatesIn(
  cells: readonly string[],
  roles: Roles,
  fixed: Assignment = {},
): Map<ColumnRole, Candidates> {
  const found = new Map<ColumnRole, Candidates>();
  const taken = new Set(Object.values(fixed));
  for (const kind of ["exact", "loose"] as const) {
    for (const role of rolesIn(roles).filter((open) => fixed[open] === undefined && !found.has(open))) {
      const [best, ...others] = (roles[role]?.[kind] ?? [])
        .map((pattern) => columnsMatching(cells, pattern).filter((column) => !taken.has(column)))
        .filter(({ length }) => length > 0);
      if (!best) continue;
      found.set(role, { best, others: others.flat().filter((at) => !best.includes(at)), isLoose: kind === "loose" });
      taken.add(best[0]);
    }
  }
  return found;
}

/** Two columns of numbers agree if they are equal, and two of names if each name of one goes with one of the other. */
function columnsAgree(rows: Iterable<Row>, role: ColumnRole, one: number, other: number): boolean {
  const [forth, back] = [new Map<string, string>(), new Map<string, string>()];
  for (const { cells } of rows) {
    const [a, b] = [cells[one] ?? "", cells[other] ?? ""];
    if (takesIds(role) ? (forth.get(a) ?? b) !== b || (back.get(b) ?? a) !== a : a !== b) return false;
    if (!takesIds(role)) continue;
    forth.set(a, b);
    back.set(b, a);
  }
  return true;
}

export function remedyFor({ table, header }: Sheet, assignment: Assignment): Remedy {
  const entries = Object.entries(assignment);
  const meanings = entries.map(
    ([role, at]) =>
      `${header?.cells[at] ? quote(header.cells[at], 30) : `column ${table.positionOf(at) + 1}`} the ${role}`,
  );
  const columns = Object.fromEntries(entries.map(([role, at]) => [role, columnKey(table, header, at)]));
  return remedy(`To make ${listed(meanings)}`, { columns });
}

/** Takes one of a role's candidates. Where they differ, that gets a warning, or a refusal if their names are as good. */
export function choose(
  sheet: Sheet,
  role: ColumnRole,
  candidates: Candidates,
  fixed: Assignment,
  taken: readonly number[],
): number {
  const { header, rows, table } = sheet;
  const nameOf = (column: number): string => plainName(header?.cells[column] ?? "");
  const { best, isLoose } = candidates;
  const others = candidates.others.filter((column) => !taken.includes(column));
  const tied = best.filter(
    (column, at) => at === 0 || (!taken.includes(column) && !columnsAgree(rows, role, best[0], column)),
  );
  const isCalledAfterRole = (column: number): boolean => nameOf(column).replace(/s$/, "") === role.replace(/s$/, "");
  const ids = takesIds(role) ? tied : [];
  // "bidder" goes before "bidder id", and that before "bidder name", which two bidders may share.
  const preferred = firstFound(
    tied.filter(isCalledAfterRole),
    ids.filter((column) => !/(?:id|name|no\.?|nr|number|index|code|#)$/.test(nameOf(column))),
    ids.filter((column) => nameOf(column).endsWith("id")),
    tied,
  );
  const remedies = (columns: readonly number[]): Remedy[] =>
    columns.map((at) => remedyFor(sheet, { ...fixed, [role]: at }));
  const names = (columns: readonly number[]): string => listedQuotes(columns.map((column) => header?.cells[column]));
  if (preferred.length > 1 && !(isLoose && takesIds(role))) {
    const reason = `${names(preferred)} differ, and each could give the ${role}`;
    throw withRemedies(errorAt(table.source, header?.line ?? 1, reason), remedies(preferred));
  }
  const [chosen] = preferred;
  const rivals = [...tied, ...others].filter(
    (column) => column !== chosen && !columnsAgree(rows, role, chosen, column),
  );
  if (rivals.length > 0 && !isCalledAfterRole(chosen))
    sheet.warn(
      `${names([chosen])} is read as the ${role}, though ${names(rivals)} could give it too; name it under instances.columns to confirm that`,
      undefined,
      remedies(rivals),
    );
  return chosen;
}

/** Warns where two roles got their columns by loose names that fit both, so that only their order decided. */
export function warnOfSwap(sheet: Sheet, candidates: ReadonlyMap<ColumnRole, Candidates>, found: Assignment): void {
  const { agent, item } = found;
  if (agent === undefined || item === undefined || !candidates.get("item")?.isLoose) return;
  if (!candidates.get("agent")?.isLoose || !candidates.get("agent")?.best.includes(item)) return;
  const [agents, things] = [agent, item].map((column) => quote(sheet.header?.cells[column]));
  sheet.warn(`${agents} is read as the agent and ${things} as the item, by their order`, undefined, [
    remedyFor(sheet, { agent: item, item: agent }),
  ]);
}
