/** Recorded advice as a table of names: each row gives an agent and its house. */

import { listedQuotes, quote, suggest } from "../core/errors.js";
import type { Names } from "../core/picture.js";
import { indices, maxOf } from "../core/plain.js";
import { counted } from "../core/text.js";
import { meansNothing } from "./advice-table.js";
import { isLabel, type Row, widestOf } from "./cells.js";
import { firstFound } from "./columns.js";
import { headings, isHeading, knownHeader, rowsBelow } from "./header.js";
import { columnsMatching, type MatrixKind, namesColumnOf } from "./layouts/vocabulary.js";
import { nameFinder, nameKey } from "./names.js";
import { pairSheet } from "./pairs.js";
import { periodKey } from "./periods.js";
import type { Table } from "./table.js";
import { errorAt, errorIn } from "./text.js";

type Nouns = Pick<MatrixKind, "agents" | "things">;

/** A header such as "Student, Project". */
const namedHeader = (table: Table, { agents, things }: Nouns): Row | undefined =>
  headings(table).find(({ cells }) =>
    [`${agents}|name`, things].every((nouns) => columnsMatching(cells, namesColumnOf(nouns)).length > 0),
  );

/** The other table of advice has the numbers of houses, and nothing else below its header. */
export function holdsNamedAdvice(table: Table, nouns: Nouns): boolean {
  const rows = table.head.length > 1 ? table.head.slice(1) : table.head;
  const hasName = ({ cells }: Row): boolean => cells.some((cell) => isLabel(cell) && !meansNothing(cell));
  return (
    namedHeader(table, nouns) !== undefined ||
    (2 * rows.filter(hasName).length > rows.length && rows.slice(-1).every(hasName))
  );
}

export interface Pair {
  readonly line: number;
  readonly period: string | undefined;
  readonly agent: string;
  readonly house: string;
}

/** The columns are those that hold the most of the market's names, so their order and their headings do not matter. */
function readPairs(table: Table, nouns: Nouns, agents: readonly string[], houses: readonly string[]): Pair[] {
  const finders = [agents, houses].map(nameFinder);
  const rows = [...table.rows];
  const all = indices(widestOf(table.head));
  const isKnown = ({ cells }: Row): boolean => cells.some((cell) => finders.some((find) => find(cell) >= 0));
  const top = table.head.slice(0, Math.max(0, table.head.findIndex(isKnown)));
  const header =
    knownHeader(table) ?? namedHeader(table, nouns) ?? top.findLast((row) => isHeading(row) && row.cells.length > 1);
  const [agentColumns, houseColumns] = finders.map((find, side) => {
    const hits = all.map((at) => rows.filter(({ cells }) => find(cells[at] ?? "") >= 0).length);
    const called = columnsMatching(header?.cells ?? [], namesColumnOf([nouns.agents, nouns.things][side]));
    const fitting = all.filter((at) => hits[at] > 0 && 2 * hits[at] > maxOf(hits));
    const both = fitting.filter((at) => called.includes(at));
    return firstFound(both, fitting, called, all.length === 2 ? [side] : []);
  });
  // Agents and houses may both be numbered. Of two columns, the agents' then comes first.
  const isOpen = all.length === 2 && agentColumns.length === 2 && houseColumns.length === 2;
  const without = (own: number[], other: number[]): number[] =>
    other.length === 1 ? own.filter((at) => at !== other[0]) : own;
  const candidates = isOpen ? [[0], [1]] : [without(agentColumns, houseColumns), without(houseColumns, agentColumns)];
  const { sheet, nameAt, valueAt } = pairSheet(table, header, candidates, ["an agent's name", "its house"]);
  return Array.from(rowsBelow(table, header), (row) => ({
    line: row.line,
    period: table.periodColumns && periodKey(table, row),
    agent: sheet.nameAt(row, nameAt),
    house: sheet.textAt(row, valueAt),
  }));
}

/** A list of names, checked against the names of a file's markets. */
export class NamedAdvice {
  readonly pairs: readonly Pair[];
  readonly warnings: readonly string[];

  constructor(
    private readonly table: Table,
    nouns: Nouns,
    markets: readonly Names[],
  ) {
    const { source } = table;
    const distinct = [...new Set(markets)];
    const [agents, houses] = (["agents", "parts"] as const).map((key) => [
      ...new Set(distinct.flatMap((names) => names[key] ?? [])),
    ]);
    if (agents.length === 0 || houses.length === 0)
      throw errorIn(source.name, "this advice goes by names, so instances.file must name the agents and the houses");
    const pairs = readPairs(table, nouns, agents, houses);
    const [findAgent, findHouse] = [agents, houses].map(nameFinder);
    const strangers = pairs.filter(({ agent }) => findAgent(agent) < 0);
    if (strangers.length === pairs.length)
      throw errorIn(source.name, `no row names one of the agents, such as ${listedQuotes(agents.slice(0, 3))}`);
    const stray = pairs.find(
      ({ agent, house }) => findAgent(agent) >= 0 && findHouse(house) < 0 && !meansNothing(nameKey(house)),
    );
    if (stray)
      throw errorAt(
        source,
        stray.line,
        `there is no house ${quote(stray.house)}. ${suggest(stray.house, houses.slice(0, 100))}`,
      );
    const shown = listedQuotes(strangers.slice(0, 12).map(({ agent }) => agent));
    const warning = `${source.name}, line ${strangers[0]?.line}: left out ${counted(strangers.length, "name")} that no agent has: ${shown}`;
    this.pairs = pairs;
    this.warnings = strangers.length > 0 ? [warning] : [];
  }

  /** Each agent gets the next free seat of its house. Whoever the rows leave out is advised no house. */
  matchingOf(pairs: readonly Pair[], { agents = [], parts = [] }: Names): (number | null)[] {
    const { source } = this.table;
    const [findAgent, findHouse] = [agents, parts].map(nameFinder);
    const matching = agents.map((): number | null => null);
    const [lines, taken] = [new Map<number, number>(), new Map<number, number>()];
    for (const pair of pairs) {
      const [agent, first] = [findAgent(pair.agent), findHouse(pair.house)];
      if (agent < 0) continue;
      if (agents.lastIndexOf(agents[agent]) !== agent)
        throw errorAt(source, pair.line, `several agents are called ${quote(pair.agent)}`);
      if (lines.has(agent))
        throw errorAt(source, pair.line, `line ${lines.get(agent)} has already placed ${quote(pair.agent)}`);
      lines.set(agent, pair.line);
      if (first < 0) continue;
      const used = taken.get(first) ?? 0;
      if (parts[first + used] !== parts[first]) {
        const reason = `${quote(parts[first])} has ${counted(used, "seat")}, and this row advises one more agent to it`;
        throw errorAt(source, pair.line, `${reason}; mend the list, or raise instances.capacities`);
      }
      matching[agent] = first + used;
      taken.set(first, used + 1);
    }
    return matching;
  }
}
