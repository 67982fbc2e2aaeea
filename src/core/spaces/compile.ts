/** Checks a declared space, and compiles it for one number of agents. */
import { InputError, messageOf, quote, suggest, within } from "../errors.js";
import { LIMITS } from "../limits.js";
import { copyOf, type Fields, isList, isRecord, isSame } from "../plain.js";
import { readIndex, readList, readRecord, unexpected } from "../read.js";
import { listSpace, permutationSpace, recordSpace } from "./composites.js";
import { choiceSpace, numberSpace } from "./scalars.js";
import type { CompiledSpace, NumberRange, SpaceContext } from "./space.js";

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

function isJson(value: unknown): boolean {
  if (isList(value) || isRecord(value)) return Object.values(value).every(isJson);
  return value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

function readChoices(raw: unknown): unknown[] {
  const choices = readList(raw, "a list of values");
  if (choices.length === 0) throw new InputError("expected at least one value");
  const odd = choices.findIndex((choice) => !isJson(choice));
  if (odd >= 0) throw unexpected("a JSON value", choices[odd], [odd]);
  return copyOf([...new Set(choices)]).filter(
    (choice, at, all) => typeof choice !== "object" || all.findIndex((other) => isSame(other, choice)) === at,
  );
}

function evaluated(declared: unknown, context: SpaceContext<unknown>): unknown {
  try {
    return typeof declared === "function" ? declared(context) : declared;
  } catch (error) {
    throw new InputError(`this function threw: ${messageOf(error)}`);
  }
}

const readLength = (raw: unknown): number => readIndex(raw, "a whole number", LIMITS.agents + 1);

export function compileSpace(declared: unknown, context: SpaceContext<unknown>): CompiledSpace {
  const space = evaluated(declared, context);
  if (!isRecord(space)) throw unexpected("a space such as {number: [0, 1]}", space);
  const kind = Object.keys(KINDS).find((name) => name in space);
  if (!kind)
    throw new InputError(`${quote(space)} is not a space. ${suggest(Object.keys(space)[0] ?? "", Object.keys(KINDS))}`);
  readRecord(space, "a space", [kind, ...KINDS[kind]]);
  const part = (inner: unknown, ...path: string[]): CompiledSpace => within(path, () => compileSpace(inner, context));
  switch (kind) {
    case "oneOf":
      return choiceSpace(within([kind], () => readChoices(space.oneOf)));
    case "permutation":
      return permutationSpace(within([kind], () => readLength(space.permutation)));
    case "list":
      return listSpace(
        part(space.list, kind),
        within(["length"], () => readLength(space.length)),
      );
    case "record": {
      if (!isRecord(space.record)) throw unexpected("keys with a space each", space.record, [kind]);
      const parts = Object.entries(space.record).map(([key, inner]) => [key, part(inner, kind, key)]);
      return recordSpace(Object.fromEntries(parts));
    }
    default:
      return numberSpace(readRange(space, kind), kind === "integer");
  }
}
