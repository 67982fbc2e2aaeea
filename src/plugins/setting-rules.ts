/** A user's setting's functions, each handed copies and each with its answer checked. */
import { freeze } from "immer";
import { InputError, quote, SettingError, unlessRefused } from "../core/errors.js";
import { firstOf } from "../core/iterables.js";
import { readPicture } from "../core/picture.js";
import { andThen, copyOf, type Fields, isRecord, memoize } from "../core/plain.js";
import { ROUNDING } from "../core/ratio.js";
import { readList, unexpected } from "../core/read.js";
import { compileSpace } from "../core/spaces/compile.js";
import type { CompiledSpace, Space } from "../core/spaces/space.js";
import type { SettingModel } from "../settings/from-spaces/model.js";
import { hasMethod, invoke, threw } from "./guard.js";

export interface RuleSource {
  readonly exported: Fields;
  readonly name: string;
  readonly path: string | undefined;
  readonly spaces: {
    readonly type: Space;
    readonly outcome: Space;
    readonly advice: Space | undefined;
    readonly context?: Space | undefined;
  };
  parse(written: Fields): Fields;
}

interface Input {
  readonly params: Fields;
  readonly context?: unknown;
}

const frozenCopies = memoize((value: object) => freeze(copyOf(value), true));

/** A context is frozen once, as the parameters are. */
const frozenCopyOf = (value: unknown): unknown =>
  typeof value === "object" && value !== null ? frozenCopies(value) : value;

type Rules = Omit<SettingModel, "name" | "sense" | "params">;

/** An infinite value can say that an outcome is unacceptable. */
function readFigure(raw: unknown): number {
  if (typeof raw === "number" && !Number.isNaN(raw)) return raw;
  throw unexpected("a number", raw);
}

function readQuality(raw: unknown): number {
  if (readFigure(raw) < 1 - ROUNDING) throw unexpected("a quality of at least 1", raw);
  return Math.max(1, readFigure(raw));
}

function readAnswer(raw: unknown): boolean {
  if (typeof raw === "boolean") return raw;
  throw unexpected("true or false", raw);
}

function readVerdict(raw: unknown): boolean | string {
  if (typeof raw === "boolean" || typeof raw === "string") return raw;
  throw unexpected("true, false or a sentence", raw);
}

const isIterable = (value: unknown): value is Iterable<unknown> =>
  typeof value === "object" && value !== null && Symbol.iterator in value;

/** A generator of lies may be endless. */
const MOST_LIES = 1000;

export function guardedRules({ exported, name, path, spaces, parse }: RuleSource): Rules {
  // Parameters may be large and `value` is called often, so they are frozen once instead of being copied each time.
  const paramsFor = memoize((written: Fields) => freeze(parse(written), true));
  const title = `the setting ${quote(name)}${path ? ` (${path})` : ""}`;
  const fault = (key: string, what: string, input: object): SettingError =>
    new SettingError(`${title} has a function \`${key}\` that ${what}\n  Its input: ${quote(input, 1500)}`);

  const accept = <V>(key: string, input: object, answer: unknown, read: (answer: unknown) => V): V => {
    if (answer instanceof Promise) {
      answer.catch(() => undefined);
      throw fault(key, "returned a promise; only `optimum` may be async", input);
    }
    try {
      return read(answer);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw fault(key, `returned ${quote(answer, 200)}, which is refused: ${error.message}`, input);
    }
  };
  const call = (owner: unknown, key: string, input: object, handed: object): unknown => {
    try {
      return invoke(owner, key, handed);
    } catch (error) {
      throw fault(key, threw(error), input);
    }
  };
  const handOver = ({ params, context, ...data }: Input): object =>
    Object.assign(copyOf(data), { params: paramsFor(params), context: frozenCopyOf(context) });
  const ask = <V>(owner: unknown, key: string, input: Input, read: (answer: unknown) => V): V =>
    accept(key, input, call(owner, key, input, handOver(input)), read);
  const has = (key: string): boolean => hasMethod(exported, key);

  /** A space, at any depth, is a function of the parameters as the setting is to get them. */
  const guardedSpace =
    (declared: Space): Space =>
    (given) => {
      // A spread would read `agent`, and only the user's function may do that.
      const own = Object.defineProperties({ agents: given.agents }, Object.getOwnPropertyDescriptors(given));
      const plain =
        typeof declared === "function" ? declared(Object.assign(own, { params: paramsFor(given.params) })) : declared;
      if (!isRecord(plain)) return plain;
      if ("list" in plain) return { ...plain, list: guardedSpace(plain.list) };
      if (!("record" in plain && isRecord(plain.record))) return plain;
      return {
        ...plain,
        record: Object.fromEntries(Object.entries(plain.record).map(([key, part]) => [key, guardedSpace(part)])),
      };
    };
  const compiledFor = memoize((_: Fields) => new Map<string, CompiledSpace>());
  const compiled = (key: keyof typeof spaces, agents: number, params: Fields, agent?: number): CompiledSpace => {
    const [known, place, given] = [compiledFor(params), `${key} ${agents} ${agent}`, { agents, params, agent }];
    const space = known.get(place) ?? compileSpace(guardedSpace(spaces[key] ?? spaces.outcome), given);
    known.set(place, space);
    return space;
  };

  const feasible: Rules["feasible"] = (input) => ask(exported, "feasible", input, readAnswer);
  const optimum: Rules["optimum"] = (input) => {
    const {
      params,
      context,
      types: { length: agents },
    } = input;
    const read = (raw: unknown): unknown => {
      const outcome = compiled("outcome", agents, params).read(copyOf(raw));
      if (has("feasible") && !feasible({ outcome, agents, params, context }))
        throw new InputError("`feasible` does not accept it");
      return outcome;
    };
    const answer = call(exported, "optimum", input, handOver(input));
    const settled =
      answer instanceof Promise
        ? answer.catch((error) => Promise.reject(fault("optimum", threw(error), input)))
        : answer;
    return andThen(settled, (ready) => accept("optimum", input, ready, read));
  };
  const lies: Rules["lies"] = (input) =>
    ask(exported, "lies", input, (answer) => {
      if (!isIterable(answer)) throw unexpected("a list of reports", answer);
      const space = compiled("type", input.reports.length, input.params, input.agent);
      return firstOf(answer, MOST_LIES)
        .filter((lie) => unlessRefused(() => [space.read(lie)]))
        .map((lie) => copyOf(lie));
    });

  return {
    type: guardedSpace(spaces.type),
    outcome: guardedSpace(spaces.outcome),
    context: spaces.context && guardedSpace(spaces.context),
    value(input) {
      // This is the hot path, so its copy is written out.
      const handed = {
        type: copyOf(input.type),
        outcome: copyOf(input.outcome),
        agent: input.agent,
        params: paramsFor(input.params),
        context: frozenCopyOf(input.context),
      };
      return accept("value", input, call(exported, "value", input, handed), readFigure);
    },
    ...(has("score") && { score: (input) => ask(exported, "score", input, readFigure) }),
    ...(has("benchmark") && { benchmark: (input) => ask(exported, "benchmark", input, readFigure) }),
    ...(has("feasible") && { feasible }),
    ...(has("canReport") && { canReport: (input) => ask(exported, "canReport", input, readAnswer) }),
    ...(has("optimum") && { optimum }),
    ...(has("lies") && { lies }),
    ...(has("readFile") && {
      readFile: (input) =>
        ask(exported, "readFile", input, (raw) =>
          raw === undefined || raw === null ? undefined : readList(copyOf(raw), "a list of types"),
        ),
    }),
    ...(has("picture") && {
      picture: (scene) => accept("picture", scene, call(exported, "picture", scene, copyOf(scene)), readPicture),
    }),
    advice: spaces.advice && {
      space: guardedSpace(spaces.advice),
      perfect: (input) =>
        ask(exported.advice, "perfect", input, (raw) =>
          compiled("advice", input.types.length, input.params).read(copyOf(raw)),
        ),
      quality: (input) => ask(exported.advice, "quality", input, readQuality),
    },
    properties: Object.fromEntries(
      Object.keys(exported.properties ?? {}).map((key) => [
        key,
        (input: Input) => ask(exported.properties, key, input, readVerdict),
      ]),
    ),
  };
}
