/** Changes to a scenario by key, as `--set` and a sweep's `vary` make them. */

import { SETTINGS } from "../catalog.js";
import { InputError, type Path, quote } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { type Fields, isInlinePlugin, isList, isRecord } from "../core/plain.js";
import { copyOfScenario } from "./inline.js";

/** The key that a part's short form, a bare name or plug-in, stands for. */
const NAME_KEYS: Record<string, string> = {
  instances: "generator",
  advisor: "model",
  advisors: "model",
  bidders: "model",
  mechanisms: "use",
};

/** What still makes sense in a part after its name, file or types have been replaced. */
const KEPT_ON_SWITCH: Record<string, readonly string[]> = {
  generator: ["agents", "drift", ...SETTINGS.flatMap(({ definition }) => definition.size?.key ?? [])],
  file: [],
  types: [],
  model: ["corruption", "count", "label"],
  use: ["label"],
};

export function expandShortForm(section: string, part: unknown): unknown {
  return (typeof part === "string" || isInlinePlugin(part)) && Object.hasOwn(NAME_KEYS, section)
    ? { [NAME_KEYS[section]]: part }
    : part;
}

function childKey(parent: Fields | unknown[], step: string, key: string): string | number {
  if (step === "__proto__" || step === "") throw new InputError(`${quote(key)} is not a key of a scenario`);
  if (!isList(parent)) return step;
  const isNamed = (part: unknown): boolean =>
    part === step || (isRecord(part) && [part.label, part.use, part.model].includes(step));
  const matches = parent.filter(isNamed);
  if (/^\d+$/.test(step) && Number(step) <= parent.length) return Number(step);
  if (matches.length === 1) return parent.indexOf(matches[0]);
  throw new InputError(
    `${quote(step)} in ${quote(key)} must be a position from 0 to ${parent.length}, or the name of exactly one entry`,
  );
}

function switchModel(part: Fields, key: string, value: unknown): void {
  const isSameKind = key === "file" || key === "types" ? key in part : part[key] === value;
  if (!Object.hasOwn(KEPT_ON_SWITCH, key) || isSameKind) return;
  for (const old of Object.keys(part)) if (!KEPT_ON_SWITCH[key].includes(old)) delete part[old];
}

/** `a[0].b` and `a.0.b` are one key. */
export const dotted = (key: string): string => key.replace(/\[(\d+)\]/g, ".$1");

const isAdvisorKey = (key: string): boolean => /^advisors?[.[]/.test(key);

/** Sets one key in place, and gives the path that it stands for. */
function setKey(scenario: Fields, key: string, value: unknown): Path {
  // The keys of `sweep.vary` hold dots themselves.
  const varied = /^sweep\.vary\.(.+)/.exec(key)?.[1];
  const steps = varied ? ["sweep", "vary", varied] : dotted(key).split(".");
  if (steps.length > LIMITS.nesting) throw new InputError(`${quote(key)} is nested too deeply`);
  const path: (string | number)[] = [];
  let parent: Fields | unknown[] = scenario;
  for (const [depth, step] of steps.entries()) {
    const child = childKey(parent, step, key);
    path.push(child);
    const isLast = depth === steps.length - 1;
    const isMember = (at: number): boolean => isAdvisorKey(key) && steps[at - 1] === "of";
    const isInPart = depth === (typeof path[1] === "number" ? 2 : 1) || isMember(depth - 1);
    if (isLast && isInPart && isRecord(parent) && !(isAdvisorKey(key) && step === "file"))
      switchModel(parent, step, value);
    const old: unknown = Object.hasOwn(parent, child) ? Reflect.get(parent, child) : undefined;
    if (isLast) {
      Reflect.set(parent, child, value);
      break;
    }
    const expanded = depth <= 1 || isMember(depth) ? expandShortForm(steps[0], old) : old;
    const next: Fields | unknown[] =
      isList(expanded) || isRecord(expanded) ? expanded : /^\d+$/.test(steps[depth + 1]) ? [] : {};
    if (isInlinePlugin(next))
      throw new InputError(`${quote(key)} would change a plug-in; set its parameters beside it`);
    Reflect.set(parent, child, next);
    parent = next;
  }
  return path;
}

export function applyOverrides(
  base: Fields,
  changes: Readonly<Fields>,
): { scenario: Fields; paths: Map<string, Path> } {
  const scenario = copyOfScenario(base);
  // Switching a model clears its parameters, so it comes before any new ones.
  const isSwitch = (key: string): boolean =>
    Object.hasOwn(KEPT_ON_SWITCH, key.slice(key.lastIndexOf(".") + 1)) && !(isAdvisorKey(key) && key.endsWith(".file"));
  const keys = Object.keys(changes).sort((a, b) => Number(isSwitch(b)) - Number(isSwitch(a)));
  return { scenario, paths: new Map(keys.map((key) => [key, setKey(scenario, key, copyOfScenario(changes[key]))])) };
}
