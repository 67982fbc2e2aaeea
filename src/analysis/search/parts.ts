/** What a search may change in an instance: each agent's type, and the public facts as if they were one agent more. */

import { unlessRefused } from "../../core/errors.js";
import { type Placed, placedIn, readContext, readTypes } from "../../core/instance.js";
import type { ValueSpace } from "../../core/value-space.js";
import type { Types } from "../../engine/instances.js";

export type Instance = Placed & { readonly types: Types };

export interface Parts {
  readonly values: Types;
  spaceOf(at: number): ValueSpace;
}

export function partsOf({ setting, context, types }: Instance): Parts {
  const { contextSpace, typeSpace } = setting;
  if (!contextSpace) return { values: types, spaceOf: typeSpace };
  return { values: [...types, context], spaceOf: (at) => (at < types.length ? typeSpace(at) : contextSpace) };
}

/** The values that could stand in this place too, since they are of the same space. */
export const peersAt = ({ values, spaceOf }: Parts, at: number): Types =>
  values.filter((_, other) => spaceOf(other) === spaceOf(at));

export function largestNumber({ values, spaceOf }: Parts): number {
  let largest = 0;
  for (let part = 0; part < values.length; part++) {
    const numbers = spaceOf(part).numbers(values[part]);
    for (let at = 0; at < numbers.length; at++)
      if (Number.isFinite(numbers[at])) largest = Math.max(largest, Math.abs(numbers[at]));
  }
  return largest || 1;
}

/** The instance that has these parts, unless the setting refuses it. */
export function withParts(from: Instance, values: Types): Instance | undefined {
  const { setting, context } = from;
  const [rawTypes, rawContext] = setting.contextSpace ? [values.slice(0, -1), values.at(-1)] : [values, context];
  return unlessRefused(() => ({
    ...(rawContext === context ? { setting, context } : placedIn(setting, readContext(setting, rawContext))),
    types: readTypes(setting, rawTypes, "types"),
  }));
}
