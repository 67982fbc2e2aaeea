/** The parameters that a plug-in declares: an object of defaults, or a Standard Schema such as zod's. */
import { InputError, unlessRefused } from "../core/errors.js";
import type { ParamSchema } from "../core/params.js";
import { check, z } from "../core/params.js";
import type { Fields } from "../core/plain.js";
import { copyOf, isList, isRecord, isSame } from "../core/plain.js";
import { readRecord, unexpected } from "../core/read.js";
import { invoke } from "./guard.js";

export interface DeclaredParams {
  /** Checks parameters as a scenario writes them, and fills in the defaults. Its result passes it again unchanged. */
  readonly schema: ParamSchema;
  /** Checked parameters as the plug-in is to get them. */
  parse(written: Fields): Fields;
}

/** A parameter must be of the same kind as its default. */
function keyLike(usual: unknown): z.ZodType {
  if (typeof usual === "number")
    return (Number.isFinite(usual) ? z.number() : z.union([z.number(), z.literal(usual)])).default(usual);
  if (typeof usual === "boolean") return z.boolean().default(usual);
  if (typeof usual === "string") return z.string().default(usual);
  const kind: z.ZodType = isList(usual) ? z.array(z.unknown()) : z.unknown();
  return usual === undefined ? kind.optional() : kind.default(() => copyOf(usual));
}

const shapeLike = (defaults: Fields): Record<string, z.ZodType> =>
  Object.fromEntries(Object.entries(defaults).map(([key, usual]) => [key, keyLike(usual)]));

const RESULT = z.object({
  value: z.unknown().optional(),
  issues: z.array(z.object({ message: z.string(), path: z.array(z.unknown()).optional() })).optional(),
});

function resultOf(standard: unknown, raw: Fields): z.infer<typeof RESULT> {
  const result = invoke(standard, "validate", copyOf(raw));
  if (result instanceof Promise) throw new InputError("the schema of its params must not be asynchronous");
  return check(RESULT, result);
}

const keyAt = (step: unknown): unknown => (isRecord(step) ? step.key : step);

function validate(standard: unknown, raw: Fields): Fields {
  const { value, issues } = resultOf(standard, raw);
  if (!issues && isRecord(value)) return value;
  const [{ message, path = [] }] = issues ?? [{ message: "the schema of its params must describe an object" }];
  const keys = path.map(keyAt);
  throw new InputError(
    message,
    keys.map((key) => (typeof key === "number" ? key : String(key))),
  );
}

function fromStandardSchema(declared: object, standard: unknown): DeclaredParams {
  const parse = (written: Fields): Fields => validate(standard, written);
  const defaults = unlessRefused(() => parse({})) ?? {};
  // The standard has no way to list a schema's keys, but zod and Valibot have one each.
  const listed = Object.keys(Reflect.get(declared, "shape") ?? Reflect.get(declared, "entries") ?? {});
  const required = unlessRefused(() => resultOf(standard, {}))?.issues?.map(({ path = [] }) => keyAt(path[0])) ?? [];
  const listedKey = (key: string): z.ZodType => (required.includes(key) ? z.unknown() : z.unknown().optional());
  const shape = { ...Object.fromEntries(listed.map((key) => [key, listedKey(key)])), ...shapeLike(defaults) };
  const refuseUnknown = (raw: Fields, known: readonly string[]): Fields => readRecord(raw, "parameters", known);
  const schema = z.looseObject({}).transform((raw): Fields => {
    if (listed.length > 0) refuseUnknown(raw, listed);
    const parsed = parse(raw);
    if (listed.length === 0) refuseUnknown(raw, Object.keys(parsed));
    // A schema may transform its input. Its defaults are written out only if that changes nothing.
    const filled = { ...parsed, ...raw };
    return isSame(
      unlessRefused(() => parse(copyOf(filled))),
      parsed,
    )
      ? filled
      : raw;
  });
  return { schema: Object.assign(schema, { shape }), parse };
}

export function declaredParams(declared: unknown): DeclaredParams {
  if ((isRecord(declared) || typeof declared === "function") && "~standard" in declared)
    return fromStandardSchema(declared, declared["~standard"]);
  if (isRecord(declared)) return { schema: z.strictObject(shapeLike(declared)), parse: copyOf };
  throw unexpected("an object of defaults, or a Standard Schema such as zod's", declared, ["params"]);
}
