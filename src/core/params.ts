/** Parameters are zod schemas: one declaration gives the check, the default, `mechsim list` and the JSON Schema. */
import { z } from "zod";
import { InputError, type Path, quote, suggest } from "./errors.js";
import { type Fields, isList, isRecord } from "./plain.js";

export { z };

export type ParamSchema<P = Fields> = z.ZodType<P> & {
  readonly shape: Readonly<Record<string, z.ZodType>>;
  /** It may take keys that `shape` does not list. */
  readonly isOpen?: boolean;
  /** Finishes a check that must wait, as a user's asynchronous schema does. Gives the parameters with their defaults. */
  settle?(params: Fields): Promise<Fields>;
};

export const settled = async (schema: ParamSchema, params: Fields): Promise<Fields> =>
  (await schema.settle?.(params)) ?? params;

export const NO_PARAMS = z.strictObject({});

/** The schema of a plug-in, whose parameters are its own business. */
export const ANY_PARAMS = z.looseObject({});

export const fraction = (): z.ZodNumber => z.number().min(0).max(1);

const NOUNS: Record<string, string> = {
  int: "a whole number",
  number: "a number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "keys with values",
  record: "keys with values",
};

function expectation(issue: z.core.$ZodIssue): string | undefined {
  const unit = "origin" in issue && issue.origin === "array" ? " entries" : "";
  switch (issue.code) {
    case "invalid_type":
      return NOUNS[issue.expected] ?? "a value";
    case "too_small":
      return issue.origin === "string"
        ? "some text"
        : `${issue.inclusive ? "at least" : "more than"} ${issue.minimum}${unit}`;
    case "too_big":
      return `${issue.inclusive ? "at most" : "less than"} ${issue.maximum}${unit}`;
    case "invalid_value":
      return issue.values.map((value) => quote(value)).join(" or ");
    case "invalid_union":
      return [...new Set(issue.errors.flatMap(([first]) => expectation(first) ?? []))].join(" or ");
    default:
      return undefined;
  }
}

/** Where a value has the shape of just one of a key's forms, the fault is the one inside it. */
function innermost(issue: z.core.$ZodIssue): z.core.$ZodIssue {
  const inside = issue.code === "invalid_union" ? issue.errors.filter(([first]) => first.path.length > 0) : [];
  if (inside.length !== 1) return issue;
  const [[first]] = inside;
  return innermost({ ...first, path: [...issue.path, ...first.path] });
}

/** The keys that `schema` takes at `path`, for a "did you mean". */
function keysAt(schema: z.core.$ZodType, path: Path): string[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return keysAt(schema.unwrap(), path);
  if (!(schema instanceof z.ZodObject)) return [];
  return path.length === 0 ? Object.keys(schema.shape) : keysAt(schema.shape[path[0]], path.slice(1));
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce(
    (value, key) => (isRecord(value) ? value[key] : isList(value) ? value[Number(key)] : undefined),
    root,
  );
}

/** Parses `raw`, or throws an input error that names the key, what was expected and what was found. */
export function check<V>(schema: z.ZodType<V>, raw: unknown, otherKeys: readonly string[] = []): V {
  const result = schema.safeParse(raw);
  if (result.success) return result.data;
  // A misspelt key also makes a required one missing; the misspelling is the cause.
  const issue = innermost(
    result.error.issues.find(({ code }) => code === "unrecognized_keys") ?? result.error.issues[0],
  );
  const path = issue.path.map((key) => (typeof key === "number" ? key : String(key)));
  if (issue.code === "unrecognized_keys") {
    const known = [...keysAt(schema, path), ...(path.length === 0 ? otherKeys : [])];
    throw new InputError(`unknown key. ${suggest(issue.keys[0], known)}`, [...path, issue.keys[0]]);
  }
  const found = valueAt(raw, path);
  const expected = expectation(issue);
  if (issue.code === "invalid_value" && typeof found === "string") {
    throw new InputError(`unknown value ${quote(found)}. ${suggest(found, issue.values.map(String))}`, path);
  }
  throw new InputError(expected ? `expected ${expected}, got ${quote(found)}` : issue.message, path);
}

/** Whether a parameter takes any number, whole numbers only, or something else. */
export function numberKind(schema: z.core.$ZodType | undefined): "real" | "whole" | undefined {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return numberKind(schema.unwrap());
  if (!(schema instanceof z.ZodNumber)) return undefined;
  return schema.format?.includes("int") ? "whole" : "real";
}
