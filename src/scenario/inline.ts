/** A scenario that a program builds may hold plug-ins as objects. Those are code, and are never copied or looked into. */
import { copyOf, isInlinePlugin, isList, isRecord } from "../core/plain.js";

/** A plug-in stands no deeper than among the members of an advisor that a sweep varies, so bulk data below that needs no search. */
const DEEPEST = 10;

export function copyOfScenario<V>(value: V, depth?: number): V;
export function copyOfScenario(value: unknown, depth = 0): unknown {
  if (isInlinePlugin(value)) return value;
  if (depth < DEEPEST && isList(value)) return value.map((part) => copyOfScenario(part, depth + 1));
  if (depth >= DEEPEST || !isRecord(value) || ArrayBuffer.isView(value)) return copyOf(value);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOfScenario(part, depth + 1)]));
}

export const holdsInlinePlugin = (value: unknown): boolean =>
  isInlinePlugin(value) || ((isList(value) || isRecord(value)) && Object.values(value).some(holdsInlinePlugin));
