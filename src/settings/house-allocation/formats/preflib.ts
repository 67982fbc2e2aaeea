/** PrefLib's rankings and categories (.soc, .soi, .toc, .toi, .cat), in the current layout and the legacy one. */

import { quote } from "../../../core/errors.js";
import { checkMatrixSize } from "../../../core/limits.js";
import { listOf, maxOf, sum } from "../../../core/plain.js";
import { counted } from "../../../core/text.js";
import type { Format } from "../../../data/format.js";
import { valuesOfRanks, worthOfTier } from "../../../data/preferences.js";
import { errorAt, errorIn, type Line, linesOf, type Source } from "../../../data/text.js";
import { readValid } from "../../../data/words.js";

/** What a file says before its ballots, and the lines that hold those. */
interface Outline {
  readonly houses: number;
  /** The id of house 0. */
  readonly firstId: number;
  readonly voters: number | undefined;
  /** The number of categories, where the header states it. */
  readonly categories?: number | undefined;
  readonly ballots: readonly Line[];
}

function currentOutline(source: Source, lines: readonly Line[]): Outline {
  const stated = (key: string): number | undefined => {
    const pattern = new RegExp(`^#\\s*NUMBER\\s+${key}\\s*:\\s*(.*)`, "i");
    const line = lines.find(({ text }) => pattern.test(text));
    const value = line && pattern.exec(line.text)?.[1];
    if (line && !/^[1-9]\d*$/.test(value ?? ""))
      throw errorAt(source, line.line, `expected a number of ${key.toLowerCase()}, got ${quote(value)}`);
    return line && Number(value);
  };
  const houses = stated("ALTERNATIVES");
  if (!houses) throw errorIn(source.name, 'the header has no line "# NUMBER ALTERNATIVES: …"');
  const firstId = lines.some(({ text }) => /^#\s*ALTERNATIVE\s+NAME\s+0\s*:/i.test(text)) ? 0 : 1;
  const named = lines.filter(({ text }) => /^#\s*CATEGORY\s+NAME\s+\d+\s*:/i.test(text)).length;
  const categories = stated("CATEGORIES") ?? (named || undefined);
  const ballots = lines.filter(({ text }) => !text.startsWith("#"));
  return { houses, firstId, voters: stated("VOTERS"), categories, ballots };
}

function legacyOutline(source: Source, lines: readonly Line[]): Outline {
  const houses = Number(lines[0].text);
  if (houses < 1 || lines.length < houses + 2)
    throw errorAt(source, lines[0].line, `expected ${houses} alternatives and a line of totals after this`);
  const named = lines.slice(1, houses + 1).sort((a, b) => Number.parseInt(a.text, 10) - Number.parseInt(b.text, 10));
  const firstId = /^0\s*,/.test(named[0].text) ? 0 : 1;
  for (const [house, { line, text }] of named.entries()) {
    if (Number.parseInt(text, 10) !== house + firstId)
      throw errorAt(source, line, `expected "${house + firstId},name", got ${quote(text)}`);
  }
  const { line, text } = lines[houses + 1];
  const totals = /^\d+\s*,\s*(\d+)\s*,\s*\d+$/.exec(text);
  if (!totals) throw errorAt(source, line, `expected the totals "voters,votes,distinct orders", got ${quote(text)}`);
  return { houses, firstId, voters: Number(totals[1]), ballots: lines.slice(houses + 2) };
}

interface Ballot {
  readonly line: number;
  readonly count: number;
  /** How many tiers or categories it has. */
  readonly tiers: number;
  /** Each house's tier, which is `tiers` for a house that is not listed. */
  readonly tierOf: readonly number[];
}

/** The header decides, since a file may have been renamed. */
function hasCategories({ name, text }: Source, { categories }: Outline): boolean {
  const type = /^[ \t]*#[ \t]*DATA\s+TYPE[ \t]*:[ \t]*(cat|[st]o[ci])\b/im.exec(text)?.[1];
  return type ? type.toLowerCase() === "cat" : categories !== undefined || /\.cat(?:\.gz)?$/i.test(name);
}

/** An empty group keeps its place among categories, and has none in a ranking. */
function readBallot(
  source: Source,
  { line, text }: Line,
  { houses, firstId, categories = Infinity }: Outline,
  isCategorical: boolean,
): Ballot {
  const parts = /^(\d+)\s*(?:[:,](.*))?$/.exec(text);
  const order = (parts?.[2] ?? "").replace(/\s*([,{}])\s*/g, "$1").trim();
  const groups = order.match(/\{[^{}]*\}|[^,{}]+/g) ?? [];
  if (!parts || groups.join(",") !== order)
    throw errorAt(source, line, `expected a count and an order such as "2: 1,{3,4},2", got ${quote(text)}`);
  if (isCategorical && groups.length > categories)
    throw errorAt(source, line, `expected ${counted(categories, "category", "categories")}, got ${groups.length}`);
  const tiers = groups
    .map((group) => (group === "{}" ? [] : group.replace(/[{}]/g, "").split(",")))
    .filter((ids) => isCategorical || ids.length > 0);
  const tierOf = new Array<number>(houses).fill(tiers.length);
  for (const [tier, ids] of tiers.entries()) {
    for (const id of ids) {
      const house = /^\d+$/.test(id) ? Number(id) - firstId : -1;
      if (house < 0 || house >= houses)
        throw errorAt(
          source,
          line,
          `expected an alternative from ${firstId} to ${houses - 1 + firstId}, got ${quote(id)}`,
        );
      if (tierOf[house] < tiers.length) throw errorAt(source, line, `alternative ${id} is ranked twice`);
      tierOf[house] = tier;
    }
  }
  return { line, count: Number(parts[1]), tiers: tiers.length, tierOf };
}

/** The categories are the same for every voter, and a house in none of them is worth nothing. */
const categoryValues = ({ tiers, tierOf }: Ballot, categories: number): number[] =>
  tierOf.map((tier) => (tier === tiers ? 0 : worthOfTier(tier, categories)));

/** The alternatives' names, if the file gives them all. */
function namesIn(lines: readonly Line[], { houses, firstId }: Outline): string[] | undefined {
  const isLegacy = /^\d+$/.test(lines[0].text);
  const pattern = isLegacy ? /^(\d+)\s*,\s*(.*)/ : /^#\s*ALTERNATIVE\s+NAME\s+(\d+)\s*:\s*(.*)/i;
  const byHouse = new Map<number, string>();
  for (const { text } of isLegacy ? lines.slice(1, houses + 1) : lines) {
    const [, id, name] = pattern.exec(text) ?? [];
    if (id) byHouse.set(Number(id) - firstId, name);
  }
  const names = listOf(houses, (house) => byHouse.get(house) ?? []).flat();
  return names.length === houses ? names : undefined;
}

const GRAPH = /^[ \t]*#[ \t]*(?:DATA\s+TYPE[ \t]*:[ \t]*(?:wmd|tog|mjg|wmg|pwg)\b|NUMBER\s+EDGES)/im;

const LEGACY_OPENING = /^\s*\d+[^\S\n]*\n\s*[01][^\S\n]*,/;

export const prefLib: Format = {
  name: "preflib",
  aliases: ["soc", "soi", "toc", "toi", "cat"],
  recognises: ({ name, text }) =>
    /\.(?:[st]o[ci]|cat|wmd)(?:\.gz)?$/i.test(name) ||
    /^[ \t]*#[ \t]*NUMBER\s+ALTERNATIVES/im.test(text) ||
    LEGACY_OPENING.test(text),
  read(source, { skipInvalid }) {
    if (GRAPH.test(source.text) || /\.wmd(?:\.gz)?$/i.test(source.name))
      throw errorIn(
        source.name,
        "this is one of PrefLib's graphs, which are not read; use rankings (.soc, .soi, .toc, .toi) or categories (.cat)",
      );
    const lines = linesOf(source);
    const outline = /^\d+$/.test(lines[0].text) ? legacyOutline(source, lines) : currentOutline(source, lines);
    checkMatrixSize(outline.ballots.length, outline.houses);
    const isCategorical = hasCategories(source, outline);
    const ballots = readValid(outline.ballots, skipInvalid, (line) => readBallot(source, line, outline, isCategorical));
    const skipped = outline.ballots.length - ballots.length;
    const voters = sum(ballots.map(({ count }) => count));
    checkMatrixSize(voters, outline.houses);
    if (skipped === 0 && voters !== (outline.voters ?? voters)) {
      throw errorIn(
        source.name,
        `the header promises ${outline.voters} voters and the orders add up to ${voters}; the file may be cut off`,
      );
    }
    const categories = outline.categories ?? maxOf(ballots.map(({ tiers }) => tiers));
    const types = ballots.flatMap((ballot) => {
      const values = isCategorical ? categoryValues(ballot, categories) : valuesOfRanks(ballot.tierOf);
      return listOf(ballot.count, () => values);
    });
    const short = isCategorical && ballots.find(({ tiers }) => tiers > 0 && tiers < categories);
    const warnings = short
      ? [
          `${source.name}, line ${short.line}: this has ${short.tiers} of the ${categories} categories, so the last are taken to be empty; write {} for an empty one`,
        ]
      : [];
    return { types, skipped, warnings, names: { parts: namesIn(lines, outline) } };
  },
};
