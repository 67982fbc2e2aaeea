/** Parameters that are declared by a Standard Schema. It may be asynchronous, rename keys, or let any key through. */

import { isDeepStrictEqual } from "node:util";
import { InputError, quote, suggest } from "../core/errors.js";
import { keyOf } from "../core/json.js";
import { check, numberKind, z } from "../core/params.js";
import { andThen, copyOf, type Fields, isPlainData, isRecord, type MaybePromise } from "../core/plain.js";
import type { Warn } from "../core/warnings.js";
import { copyOfParams, type DeclaredParams, shapeLike } from "./declared-params.js";
import { invoke } from "./guard.js";

const RESULT = z.object({
  value: z.unknown().optional(),
  issues: z.array(z.object({ message: z.string(), path: z.array(z.unknown()).nullish() })).optional(),
});

type Result = z.infer<typeof RESULT>;

/** A check that yields each input that it wants validated, so that it is written once for both kinds of schema. */
type Steps<V> = Generator<Fields, V, Result>;

function run<V>(standard: unknown, steps: Steps<V>): MaybePromise<V> {
  const advance = (step: IteratorResult<Fields, V>): MaybePromise<V> =>
    step.done
      ? step.value
      : andThen(invoke(standard, "validate", copyOf(step.value)), (raw) => advance(steps.next(check(RESULT, raw))));
  return advance(steps.next());
}

const keyAt = (step: unknown): unknown => (isRecord(step) ? step.key : step);

function* parsing(raw: Fields): Steps<Fields> {
  const { value, issues } = yield raw;
  if (!issues && isRecord(value)) return value;
  const [{ message, path }] = issues ?? [{ message: "the schema of its params must describe an object" }];
  const keys = (path ?? []).map(keyAt).map((key) => (typeof key === "number" ? key : String(key)));
  throw new InputError(message, keys);
}

const gives = ({ value, issues }: Result, parsed: Fields): boolean => !issues && isDeepStrictEqual(value, parsed);

/** Refuses a key that the schema ignores, and writes out the defaults if that changes nothing. */
function* checking(raw: Fields, listed: readonly string[], warn: Warn): Steps<Fields> {
  const first = yield raw;
  const known = listed.length > 0 || !isRecord(first.value) ? listed : Object.keys(first.value);
  for (const key of Object.keys(raw).filter((own) => !listed.includes(own))) {
    const hint = suggest(
      key,
      known.filter((other) => other !== key),
    );
    const isMisspelt = hint.startsWith("Did");
    // A key that the schema reads, or lets through, makes another result when it has another value.
    const isIgnored = isDeepStrictEqual(yield { ...raw, [key]: { unlike: [raw[key]] } }, first);
    if (isIgnored && (!first.issues || listed.length > 0)) throw new InputError(`unknown key. ${hint}`, [key]);
    if (isMisspelt && listed.length > 0) warn(`lets the parameter ${quote(key)} through unchecked. ${hint}`);
  }
  const parsed = yield* parsing(raw);
  const isWritable = ([key, value]: [string, unknown]): boolean =>
    value !== undefined && isPlainData(value) && (listed.length === 0 || listed.includes(key));
  const filled = { ...Object.fromEntries(Object.entries(parsed).filter(isWritable)), ...raw };
  // Without a list of its keys, a default may stand under a name that the schema only gives out.
  for (const key of listed.length === 0 ? Object.keys(filled) : [])
    if (!(key in raw) && gives(yield { ...filled, [key]: { unlike: [filled[key]] } }, parsed)) delete filled[key];
  return gives(yield filled, parsed) ? filled : raw;
}

/** The standard has no way to list a schema's keys, but zod, Valibot and Yup have one each. */
function keysOf(declared: unknown): string[] {
  if (!isRecord(declared)) return [];
  const listing = [declared.shape, declared.entries, declared.fields].find(isRecord);
  return listing ? Object.keys(listing) : keysOf(declared.in);
}

/** A schedule is rounded for a key that takes whole numbers, which only a zod schema shows. */
const wholeNumbersIn = (declared: object): Record<string, z.ZodType> =>
  Object.fromEntries(
    Object.entries<z.ZodType>(declared instanceof z.ZodObject ? declared.shape : {}).filter(
      ([, key]) => numberKind(key) === "whole",
    ),
  );

/** Results that were waited for are kept for this many sets of values, so that calls which cannot wait have them. */
const MOST_KEPT = 256;

export function fromStandardSchema(declared: object, standard: unknown, warn: Warn): DeclaredParams {
  const listed = keysOf(declared);
  const empty = invoke(standard, "validate", {});
  const isAsync = empty instanceof Promise;
  if (isAsync) empty.catch(() => undefined);
  const { value, issues = [] } = isAsync ? { value: {} } : check(RESULT, empty);
  const required = issues.map(({ path }) => keyAt(path?.[0]));
  const defaults = Object.entries(isRecord(value) ? value : {}).filter(
    ([key]) => listed.length === 0 || listed.includes(key),
  );
  const shape = {
    ...Object.fromEntries(listed.map((key) => [key, required.includes(key) ? z.unknown() : z.unknown().optional()])),
    ...shapeLike(Object.fromEntries(defaults)),
    ...wholeNumbersIn(declared),
  };

  const kept = new Map<string, Fields>();
  function parse(written: Fields): MaybePromise<Fields> {
    const known = kept.size > 0 ? kept.get(keyOf(written)) : undefined;
    if (known) return copyOfParams(known);
    const parsed = run(standard, parsing(written));
    if (!(parsed instanceof Promise)) return parsed;
    return parsed.then((ready) => {
      if (kept.size < MOST_KEPT) kept.set(keyOf(written), copyOfParams(ready));
      return ready;
    });
  }

  const schema = z.looseObject({}).transform((raw): Fields => {
    const checked = isAsync ? raw : run(standard, checking(raw, listed, warn));
    if (!(checked instanceof Promise)) return checked;
    // `settle` repeats the check, and reports its fault.
    checked.catch(() => undefined);
    return raw;
  });
  async function settle(raw: Fields): Promise<Fields> {
    const checked = await run(standard, checking(raw, listed, warn));
    await parse(checked);
    return checked;
  }
  return { schema: Object.assign(schema, { shape, isOpen: true, settle }), parse };
}
