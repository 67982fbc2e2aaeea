/** PrefLib's rankings and categories (.soc, .soi, .toc, .toi, .cat), in the current layout and the legacy one. */
import { InputError, quote } from "../../core/errors.js";
import { checkMatrixSize } from "../../core/limits.js";
import { listOf, sum } from "../../core/plain.js";
import { errorAt, errorIn, type Line, linesOf, type Source } from "../text.js";
import type { Format } from "./format.js";

interface Layout {
  readonly houses: number;
  /** The id of house 0. */
  readonly firstId: number;
  readonly voters: number | undefined;
  readonly ballots: readonly Line[];
}

function currentLayout(source: Source, lines: readonly Line[]): Layout {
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
  return { houses, firstId, voters: stated("VOTERS"), ballots: lines.filter(({ text }) => !text.startsWith("#")) };
}

function legacyLayout(source: Source, lines: readonly Line[]): Layout {
  const houses = Number(lines[0].text);
  if (houses < 1 || lines.length < houses + 2)
    throw errorAt(source, lines[0].line, `expected ${houses} alternatives and a line of totals after this`);
  const firstId = /^0\s*,/.test(lines[1].text) ? 0 : 1;
  for (const [house, { line, text }] of lines.slice(1, houses + 1).entries()) {
    if (Number.parseInt(text, 10) !== house + firstId)
      throw errorAt(source, line, `expected "${house + firstId},name", got ${quote(text)}`);
  }
  const { line, text } = lines[houses + 1];
  const totals = /^\d+\s*,\s*(\d+)\s*,\s*\d+$/.exec(text);
  if (!totals) throw errorAt(source, line, `expected the totals "voters,votes,distinct orders", got ${quote(text)}`);
  return { houses, firstId, voters: Number(totals[1]), ballots: lines.slice(houses + 2) };
}

/** With K tiers that are not empty, the unranked being the last, tier s is worth (K−1−s)/(K−1). */
function readBallot(
  source: Source,
  { line, text }: Line,
  { houses, firstId }: Layout,
): { count: number; values: number[] } {
  const parts = /^(\d+)\s*(?:[:,](.*))?$/.exec(text);
  const order = (parts?.[2] ?? "").replace(/\s*([,{}])\s*/g, "$1").trim();
  const groups = order.match(/\{[^{}]*\}|[^,{}]+/g) ?? [];
  if (!parts || groups.join(",") !== order)
    throw errorAt(source, line, `expected a count and an order such as "2: 1,{3,4},2", got ${quote(text)}`);
  const tiers = groups.filter((group) => group !== "{}").map((group) => group.replace(/[{}]/g, "").split(","));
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
  const last = tierOf.includes(tiers.length) ? tiers.length : tiers.length - 1;
  return { count: Number(parts[1]), values: tierOf.map((tier) => (last === 0 ? 1 : (last - tier) / last)) };
}

const LEGACY_OPENING = /^\s*\d+[^\S\n]*\n\s*[01][^\S\n]*,/;

export const prefLib: Format = {
  name: "preflib",
  aliases: ["soc", "soi", "toc", "toi", "cat"],
  settings: ["house-allocation"],
  recognises: ({ name, text }) =>
    /\.(?:[st]o[ci]|cat)(?:\.gz)?$/i.test(name) ||
    /^[ \t]*#[ \t]*NUMBER\s+ALTERNATIVES/im.test(text) ||
    LEGACY_OPENING.test(text),
  read(source, { skipInvalid }) {
    const lines = linesOf(source);
    const layout = /^\d+$/.test(lines[0].text) ? legacyLayout(source, lines) : currentLayout(source, lines);
    checkMatrixSize(layout.ballots.length, layout.houses);
    const ballots = layout.ballots.flatMap((line) => {
      try {
        return [readBallot(source, line, layout)];
      } catch (error) {
        if (skipInvalid && error instanceof InputError) return [];
        throw error;
      }
    });
    const skipped = layout.ballots.length - ballots.length;
    const voters = sum(ballots.map(({ count }) => count));
    checkMatrixSize(voters, layout.houses);
    if (skipped === 0 && voters !== (layout.voters ?? voters)) {
      throw errorIn(
        source.name,
        `the header promises ${layout.voters} voters and the orders add up to ${voters}; the file may be cut off`,
      );
    }
    return { types: ballots.flatMap(({ count, values }) => listOf(count, () => values)), skipped };
  },
};
