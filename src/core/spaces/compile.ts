/** Checks a declared space, and compiles it for one number of agents. */

import { InputError, messageOf, quote, suggest, within } from "../errors.js";
import { distinct } from "../iterables.js";
import { keyOf } from "../json.js";
import { LIMITS } from "../limits.js";
import { copyOf, type Fields, isList, isRecord } from "../plain.js";
import { readIndex, readList, readRecord, unexpected } from "../read.js";
import { hugeCount, withCommas } from "../text.js";
import type { NumberRange } from "../value-space.js";
import { listSpace, permutationSpace, recordSpace } from "./composites.js";
import { choiceSpace, numberSpace } from "./scalars.js";
import type { CompiledSpace, SpaceContext } from "./space.js";

/** Each kind of space, with the further keys that it takes. */
const KINDS: Record<string, readonly string[]> = {
  number: ["draw"],
  integer: ["draw"],
  oneOf: [],
  list: ["length"],
  permutation: [],
  record: [],
};

function readBounds(raw: unknown, isWhole: boolean): [number, number] {
  const [low, high] = isList(raw) && raw.length === 2 ? raw : [];
  if (typeof low !== "number" || typeof high !== "number" || !(low <= high))
    throw unexpected("[low, high], two numbers in order", raw);
  if (isWhole && (Math.floor(low) !== low || Math.floor(high) !== high)) throw unexpected("whole numbers", raw);
  return [low, high];
}

function readRange(space: Fields, kind: string): NumberRange {
  const isWhole = kind === "integer";
  const [low, high] = within([kind], () => readBounds(space[kind], isWhole));
  const [from, to] = space.draw === undefined ? [low, high] : within(["draw"], () => readBounds(space.draw, isWhole));
  if (!Number.isFinite(to - from))
    throw new InputError("with an infinite bound, give draw: [low, high], a finite range for random values");
  if (from < low || to > high) throw unexpected(`a range within [${low}, ${high}]`, space.draw, ["draw"]);
  return { low, high, from, to };
}

function isJson(value: unknown, depth: number): boolean {
  if (isList(value) || isRecord(value)) {
    checkDepth(depth);
    return Object.values(value).every((part) => isJson(part, depth + 1));
  }
  return value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

function checkDepth(depth: number): void {
  if (depth > LIMITS.spaceNesting)
    throw new InputError(`this is nested past the limit of ${LIMITS.spaceNesting} levels. Does it contain itself?`);
}

function readChoices(raw: unknown, depth: number): unknown[] {
  const choices = readList(raw, "a list of values");
  if (choices.length === 0) throw new InputError("expected at least one value");
  const odd = choices.findIndex((choice) => !isJson(choice, depth));
  if (odd >= 0) throw unexpected("a JSON value", choices[odd], [odd]);
  return copyOf([...distinct(choices, keyOf)]);
}

/** Refuses a space before its parts are allocated. */
function checkCells(cells: number): void {
  if (cells <= LIMITS.spaceCells) return;
  const limit = withCommas(LIMITS.spaceCells);
  throw new InputError(
    `a value of this space would hold ${hugeCount(cells)} entries, past the limit of ${limit}; make it smaller`,
  );
}

function evaluated(declared: unknown, context: SpaceContext<unknown>): unknown {
  try {
    return typeof declared === "function" ? declared(context) : declared;
  } catch (error) {
    throw new InputError(`this function threw: ${messageOf(error)}`);
  }
}

function readLength(raw: unknown): number {
  const length = readIndex(raw, "a whole number", Number.MAX_SAFE_INTEGER);
  checkCells(length);
  return length;
}

export function compileSpace(declared: unknown, context: SpaceContext<unknown>, depth = 0): CompiledSpace {
  checkDepth(depth);
  const space = evaluated(declared, context);
  if (!isRecord(space)) throw unexpected("a space such as {number: [0, 1]}", space);
  const kind = Object.keys(KINDS).find((name) => name in space);
  if (!kind)
    throw new InputError(`${quote(space)} is not a space. ${suggest(Object.keys(space)[0] ?? "", Object.keys(KINDS))}`);
  readRecord(space, "a space", [kind, ...KINDS[kind]]);
  const part = (inner: unknown, ...path: string[]): CompiledSpace =>
    within(path, () => compileSpace(inner, context, depth + 1));
  switch (kind) {
    case "oneOf":
      return choiceSpace(within([kind], () => readChoices(space.oneOf, depth)));
    case "permutation":
      return permutationSpace(within([kind], () => readLength(space.permutation)));
    case "list": {
      const [entry, length] = [part(space.list, kind), within(["length"], () => readLength(space.length))];
      checkCells(length * Math.max(1, entry.cells.length));
      return listSpace(entry, length);
    }
    case "record": {
      if (!isRecord(space.record)) throw unexpected("keys with a space each", space.record, [kind]);
      let cells = 0;
      const parts = Object.entries(space.record).map(([key, inner]) => {
        const compiled = part(inner, kind, key);
        cells += Math.max(1, compiled.cells.length);
        checkCells(cells);
        return [key, compiled];
      });
      return recordSpace(Object.fromEntries(parts));
    }
    default:
      return numberSpace(readRange(space, kind), kind === "integer");
  }
}
