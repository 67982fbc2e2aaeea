/** The parameters that a plug-in declares: an object of defaults, or a Standard Schema such as zod's. */

import { InputError } from "../core/errors.js";
import { type ParamSchema, z } from "../core/params.js";
import { copyOf, type Fields, isList, isPlainData, type MaybePromise } from "../core/plain.js";

export interface DeclaredParams {
  /** Checks parameters as a scenario writes them, and fills in the defaults. Its result passes it again unchanged. */
  readonly schema: ParamSchema;
  /** Checked parameters as the plug-in is to get them. It waits only for an asynchronous schema, on new values. */
  parse(written: Fields): MaybePromise<Fields>;
}

/** For a call that cannot wait. The parameters must have been settled, or parsed before. */
export function parsedNow(params: Pick<DeclaredParams, "parse">, written: Fields): Fields {
  const parsed = params.parse(written);
  if (!(parsed instanceof Promise)) return parsed;
  parsed.catch(() => undefined);
  throw new InputError("this needs parameters that are checked at once, and the schema of its params is asynchronous");
}

/** A parameter must be of the same kind as its default. A default that no file can hold is not written out. */
function keyLike(usual: unknown): z.ZodType {
  if (typeof usual === "number")
    return (Number.isFinite(usual) ? z.number() : z.union([z.number(), z.literal(usual)])).default(usual);
  if (typeof usual === "boolean") return z.boolean().default(usual);
  if (typeof usual === "string") return z.string().default(usual);
  const kind: z.ZodType = isList(usual) ? z.array(z.unknown()) : z.unknown();
  return usual === undefined || !isPlainData(usual) ? kind.optional() : kind.default(() => copyOf(usual));
}

export const shapeLike = (defaults: Fields): Record<string, z.ZodType> =>
  Object.fromEntries(Object.entries(defaults).map(([key, usual]) => [key, keyLike(usual)]));

/** A copy, in which whatever is not plain data stays the object that the plug-in itself declared. */
export const copyOfParams = (params: Fields): Fields =>
  isPlainData(params)
    ? copyOf(params)
    : Object.fromEntries(Object.entries(params).map(([key, part]) => [key, isPlainData(part) ? copyOf(part) : part]));

export function fromDefaults(defaults: Fields): DeclaredParams {
  const unwritten = Object.fromEntries(Object.entries(defaults).filter(([, usual]) => !isPlainData(usual)));
  return {
    schema: z.strictObject(shapeLike(defaults)),
    parse: Object.keys(unwritten).length === 0 ? copyOf : (written) => ({ ...unwritten, ...copyOf(written) }),
  };
}
