/** The types that each agent may have in a domain. */

import { InputError, listedQuotes, unlessRefused, within } from "../../core/errors.js";
import { distinct, firstOf } from "../../core/iterables.js";
import { keyOf } from "../../core/json.js";
import { LIMITS } from "../../core/limits.js";
import { listOf, numbersIn } from "../../core/plain.js";
import { readEach } from "../../core/read.js";
import type { Setting } from "../../core/setting.js";
import { withCommas } from "../../core/text.js";
import type { ValueSpace } from "../../core/value-space.js";
import type { Warn } from "../../core/warnings.js";
import type { DomainInput } from "../../scenario/domain.js";
import type { Profiles } from "./profiles.js";

/** Nothing if there are more than a domain may hold. */
export function listIfFew(values: Iterable<unknown> | undefined): unknown[] | undefined {
  const list = values && firstOf(values, LIMITS.domainList + 1);
  return list && list.length <= LIMITS.domainList ? list : undefined;
}

/** Each reader gives those of the listed values that it accepts. A value that none accepts is an error. */
export function readByAny(
  key: string,
  list: readonly unknown[],
  readers: readonly ((raw: unknown) => unknown)[],
): unknown[][] {
  const readings = within([key], () =>
    readEach(list, (raw) => {
      const values = readers.map((read) => unlessRefused(() => [read(raw)]) ?? []);
      return values.some(({ length }) => length > 0) ? values : [[readers[0](raw)]];
    }),
  );
  return readers.map((_, at) => [
    ...distinct(
      readings.flatMap((values) => values[at]),
      keyOf,
    ),
  ]);
}

function typesFromNumbers(
  { name }: Setting,
  spaces: readonly ValueSpace[],
  numbers: readonly number[],
  warn: Warn,
): unknown[][] {
  const refusal = (reason: string): InputError => new InputError(reason, ["numbers"]);
  const lists = spaces.map((space) => {
    if (!space.madeOf) throw refusal(`${name} cannot make types from numbers; list them under types`);
    const made = listIfFew(space.madeOf([...new Set(numbers)]));
    if (!made)
      throw refusal(
        `these make more than the limit of ${withCommas(LIMITS.domainList)} types; use fewer numbers, or smaller sizes under instances`,
      );
    if (made.length === 0) throw refusal(`no type of ${name} is made of these numbers`);
    return made;
  });
  const used = new Set(lists.flatMap(numbersIn));
  const idle = numbers.filter((number) => !used.has(number) && number !== 0);
  if (idle.length > 0) warn(`domain.numbers: no type of ${name} can hold ${listedQuotes(idle)}`);
  try {
    return lists.map((made, at) => [
      ...distinct(
        made.map((type) => spaces[at].read(type)),
        keyOf,
      ),
    ]);
  } catch (error) {
    throw error instanceof InputError ? refusal(error.reason) : error;
  }
}

function typesByRole(
  setting: Setting,
  spaces: readonly ValueSpace[],
  { types, numbers }: DomainInput,
  warn: Warn,
): (readonly unknown[])[] {
  if (numbers) return typesFromNumbers(setting, spaces, numbers, warn);
  if (!types)
    return spaces.map((space) => {
      const all = space.all?.();
      if (all) return all;
      throw new InputError(
        `${setting.name} has too many types to go through; list some under domain.types, or give domain.numbers`,
      );
    });
  const { sizeKey, size } = setting;
  const [first] = types;
  if (sizeKey && Array.isArray(first) && first.length !== size)
    throw new InputError(`this row has ${first.length} numbers, but instances.${sizeKey} is ${size}`, ["types", 0]);
  return readByAny(
    "types",
    types,
    spaces.map(({ read }) => read),
  );
}

export function profilesOf(setting: Setting, written: DomainInput, warn: Warn): Profiles {
  const spaceOf = listOf(setting.agents, setting.typeSpace);
  const spaces = [...new Set(spaceOf)];
  const lists = typesByRole(setting, spaces, written, warn);
  const typesOf = spaceOf.map((space) => lists[spaces.indexOf(space)]);
  const bare = typesOf.findIndex(({ length }) => length === 0);
  if (bare >= 0) throw new InputError(`none of these is a type that agent ${bare} can have`, ["types"]);
  return {
    setting,
    types: lists.length === 1 ? lists[0] : [...distinct(lists.flat(), keyOf)],
    typesOf,
    profiles: typesOf.reduce((product, { length }) => product * length, 1),
  };
}
