import { checkMatrixSize, LIMITS } from "../../../core/limits.js";
import { listOf } from "../../../core/plain.js";
import type { Format } from "../../../data/format.js";
import { isNumeral } from "../../../data/numerals.js";
import { errorIn } from "../../../data/text.js";
import { openingOf, type WordLine, wordLinesOf } from "../../../data/words.js";

/** Both formats open with `jobs machines kind`, and have one word on the next line. */
function opensWith(kind: string, [first, second]: readonly WordLine[]): boolean {
  return (
    first?.words.length === 3 &&
    first.words[2] === kind &&
    second?.words.length === 1 &&
    first.words.every((word) => /^\d+$/.test(word))
  );
}

/** Other copies of Braun's files state just the two sizes, or another kind. */
function opensWithSizes([first, ...rest]: readonly WordLine[]): boolean {
  const isSizes = [2, 3].includes(first?.words.length) && first.words.every((word) => /^\d+$/.test(word));
  return isSizes && rest.length > 1 && rest.every(({ words }) => words.length === 1 && isNumeral(words[0]));
}

function readSizes(line: WordLine): { jobs: number; machines: number } {
  const jobs = line.whole(0, "a number of jobs", 1, LIMITS.matrixCells);
  const machines = line.whole(1, "a number of machines", 2, LIMITS.agents);
  checkMatrixSize(machines, jobs);
  return { jobs, machines };
}

/** Braun et al., 2001: a time on each line, job by job. Some copies lack the first line. */
export const braun: Format = {
  name: "braun",
  recognises(source) {
    const lines = openingOf(source).slice(0, 4);
    // "1,5" could as well be a row of two times, so a decimal comma does not count here.
    return (
      opensWith("0", lines) ||
      opensWithSizes(lines) ||
      lines.every(({ words }) => words.length === 1 && !words[0].includes(",") && isNumeral(words[0]))
    );
  },
  read(source, { agents }) {
    const lines = wordLinesOf(source);
    const stated = lines[0].words.length > 1 ? readSizes(lines[0]) : undefined;
    const machines = stated?.machines ?? agents;
    if (machines === undefined) {
      throw errorIn(
        source.name,
        "a single column of times does not tell how many machines there are; set instances.agents for a Braun file, or instances.format: csv for one job",
      );
    }
    const times = lines.slice(stated ? 1 : 0).map((line) => {
      if (line.words.length > 1) throw line.error(`expected one time on the line, got ${line.words.length}`);
      return line.amount(0, "a time", Infinity);
    });
    const jobs = stated?.jobs ?? Math.ceil(times.length / machines);
    if (times.length !== jobs * machines) {
      throw lines[lines.length - 1].error(
        `${jobs} jobs on ${machines} machines need ${jobs * machines} times, and the file has ${times.length}`,
      );
    }
    return { types: listOf(machines, (machine) => listOf(jobs, (job) => times[job * machines + machine])) };
  },
};

/** Fanjul-Peyro and Ruiz, 2010: a line for each job, of `machine time` pairs. */
export const fanjulPeyro: Format = {
  name: "fanjul-peyro",
  aliases: ["fanjul", "fanjul-peyro-ruiz"],
  recognises: (source) => opensWith("1", openingOf(source)),
  read(source) {
    const [first, second, ...lines] = wordLinesOf(source);
    const { jobs, machines } = readSizes(first);
    second?.whole(0, "the number of machines again,", machines, machines);
    if (lines.length !== jobs)
      throw (lines.at(-1) ?? first).error(`the first line promises ${jobs} jobs, and the file has ${lines.length}`);
    const types = listOf(machines, () => new Array<number>(jobs));
    for (const [job, line] of lines.entries()) {
      if (line.words.length !== 2 * machines)
        throw line.error(`expected ${machines} pairs of machine and time, got ${line.words.length} numbers`);
      for (let at = 0; at < 2 * machines; at += 2) {
        const machine = line.whole(at, "a machine", 0, machines - 1);
        if (types[machine][job] !== undefined) throw line.error(`machine ${machine} is listed twice`, at);
        types[machine][job] = line.amount(at + 1, "a time", Infinity);
      }
    }
    return { types };
  },
};
