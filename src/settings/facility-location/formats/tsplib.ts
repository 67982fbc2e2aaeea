/** TSPLIB (Reinelt, 1991): lines of `KEY: value`, and then a section with a line for each node. */

import { quote } from "../../../core/errors.js";
import { isNumber } from "../../../core/read.js";
import type { Format } from "../../../data/format.js";
import { parseNumeral } from "../../../data/numerals.js";
import { errorIn } from "../../../data/text.js";
import { type WordLine, wordLinesOf } from "../../../data/words.js";

/** GEO coordinates are degrees and minutes, written DDD.MM. */
const degreesOf = (written: number): number => Math.trunc(written) + (5 * (written - Math.trunc(written))) / 3;

function coordinateAt(line: WordLine, at: number): number {
  const number = parseNumeral(line.words[at] ?? "");
  if (isNumber(number)) return number;
  throw line.error(`expected a coordinate, got ${quote(line.words[at])}`, at);
}

export const tspLib: Format = {
  name: "tsplib",
  aliases: ["tsp"],
  recognises: ({ text }) => /^\s*(?:NODE_COORD_SECTION|EDGE_WEIGHT_TYPE\s*:)/im.test(text.slice(0, 4000)),
  read(source) {
    const stated = (key: string): string | undefined =>
      new RegExp(`^\\s*${key}\\s*:\\s*(\\w+)`, "im").exec(source.text)?.[1].toUpperCase();
    const lines = wordLinesOf(source);
    const [real, display] = [/^NODE_COORD_SECTION/i, /^DISPLAY_DATA_SECTION/i].map((section) =>
      lines.findIndex(({ words }) => section.test(words[0])),
    );
    const start = real < 0 ? display : real;
    if (start < 0) throw errorIn(source.name, "this TSPLIB file gives distances, and no coordinates");
    const end = lines.findIndex(({ words }, at) => at > start && /^(?:EOF|\w+_SECTION)/i.test(words[0]));
    const nodes = lines.slice(start + 1, end < 0 ? undefined : end);
    const dimension = Number(stated("DIMENSION") ?? nodes.length);
    if (nodes.length !== dimension)
      throw errorIn(
        source.name,
        `the header promises ${dimension} nodes, and the file has ${nodes.length}; it may be cut off`,
      );
    const isGeographic = real >= 0 && stated("EDGE_WEIGHT_TYPE") === "GEO";
    const types = nodes.map((line) => {
      const [x, y] = [coordinateAt(line, 1), coordinateAt(line, 2)];
      return isGeographic ? [degreesOf(y), degreesOf(x)] : [x, y];
    });
    const warnings = nodes[0]?.words.length > 3 ? [`${source.name}: the third coordinate, z, is left out`] : [];
    if (real < 0)
      warnings.push(
        `${source.name}: the file has only display coordinates, which are for drawing; they are read, and its own distances are not`,
      );
    return { types, warnings, names: { agents: nodes.map(({ words }) => words[0]) } };
  },
};
