/** A finite domain: the types that agents may have or report, the advice to try, and the outcomes to choose among. */

import { adviceRulesOf } from "../../core/advice.js";
import { InputError, listedQuotes, within } from "../../core/errors.js";
import { distinct, firstOf } from "../../core/iterables.js";
import { keyOf } from "../../core/json.js";
import { LIMITS } from "../../core/limits.js";
import { type Fields, listOf, numbersIn } from "../../core/plain.js";
import { pick, stream } from "../../core/random.js";
import { readEach } from "../../core/read.js";
import { marketOf, type Setting } from "../../core/setting.js";
import { withCommas } from "../../core/text.js";
import type { Warn } from "../../core/warnings.js";
import { type InstanceSource, settingsOf } from "../../engine/instances.js";
import type { DomainInput } from "../../scenario/domain.js";
import { isValid, type Profiles, profileAt } from "./profiles.js";

export interface Domain extends Profiles {
  readonly advice: readonly unknown[];
  /** False if the advice is the perfect advice of a sample of the profiles, there being too many to go through. */
  readonly hasAllAdvice: boolean;
  /** Absent if the scenario lists none and the setting has too many. */
  readonly outcomes: readonly unknown[] | undefined;
}

/** A domain as results describe it. */
export interface DomainSize {
  /** The number of agents, with the setting's other sizes and its parameters. */
  readonly market: Readonly<Fields>;
  readonly types: number;
  readonly profiles: number;
  readonly advice: number;
  /** False if the advice was taken from a sample of the profiles, so that there may be more of it. */
  readonly hasAllAdvice: boolean;
}

export const sizeOfDomain = ({ setting, types, profiles, advice, hasAllAdvice }: Domain): DomainSize => ({
  market: marketOf(setting),
  types: types.length,
  profiles,
  advice: advice.length,
  hasAllAdvice,
});

/** A domain is for the size that the scenario's instances have. */
export function onlySettingOf(instances: InstanceSource): Setting {
  const [setting, ...others] = settingsOf(instances);
  if (others.every(({ agents, size }) => agents === setting.agents && size === setting.size)) return setting;
  throw new InputError("a domain is for one number of agents, and this changes from round to round", ["instances"]);
}

/** Nothing if there are more than a domain may hold. */
function listIfFew(values: Iterable<unknown> | undefined): unknown[] | undefined {
  const list = values && firstOf(values, LIMITS.domainList + 1);
  return list && list.length <= LIMITS.domainList ? list : undefined;
}

export const allOutcomesOf = (setting: Setting): unknown[] | undefined => listIfFew(setting.allOutcomes?.());

const readDistinct = (key: string, list: readonly unknown[], read: (raw: unknown) => unknown): unknown[] =>
  within([key], () => [...distinct(readEach(list, read), keyOf)]);

function typesFromNumbers(setting: Setting, numbers: readonly number[], warn: Warn): unknown[] {
  const refusal = (reason: string): InputError => new InputError(reason, ["numbers"]);
  if (!setting.typesFrom) throw refusal(`${setting.name} cannot make types from numbers; list them under types`);
  const made = listIfFew(setting.typesFrom([...new Set(numbers)]));
  if (!made)
    throw refusal(
      `these make more than the limit of ${withCommas(LIMITS.domainList)} types; use fewer numbers, or smaller sizes under instances`,
    );
  if (made.length === 0) throw refusal(`no type of ${setting.name} is made of these numbers`);
  const used = new Set(made.flatMap(numbersIn));
  const idle = numbers.filter((number) => !used.has(number) && number !== 0);
  if (idle.length > 0) warn(`domain.numbers: no type of ${setting.name} can hold ${listedQuotes(idle)}`);
  try {
    return [...distinct(made.map(setting.readType), keyOf)];
  } catch (error) {
    throw error instanceof InputError ? refusal(error.reason) : error;
  }
}

function typesOf(setting: Setting, { types, numbers }: DomainInput, warn: Warn): unknown[] {
  if (numbers) return typesFromNumbers(setting, numbers, warn);
  const list = types ?? listIfFew(setting.allTypes?.());
  if (!list)
    throw new InputError(
      `${setting.name} has too many types to go through; list some under domain.types, or give domain.numbers`,
    );
  const { sizeKey, size } = setting;
  const [first] = list;
  if (sizeKey && Array.isArray(first) && first.length !== size)
    throw new InputError(`this row has ${first.length} numbers, but instances.${sizeKey} is ${size}`, ["types", 0]);
  return readDistinct("types", list, setting.readType);
}

/** The profiles whose perfect advice is taken, where there are too many to take that of each. */
const SAMPLED_PROFILES = 500;

/** Advice that is not an outcome needs no optimum, so it is cheap to take for this many profiles. */
const CHEAP_PROFILES = 300_000;

async function perfectAdviceOf(space: Profiles, isComplete: boolean): Promise<unknown[]> {
  const { setting, types } = space;
  const random = stream("domain");
  const advice = new Map<string, unknown>();
  for (let at = 0; at < (isComplete ? space.profiles : SAMPLED_PROFILES); at++) {
    const profile = isComplete ? profileAt(space, at) : listOf(setting.agents, () => pick(random, types));
    if (!isValid(setting, profile)) continue;
    const perfect = await adviceRulesOf(setting).perfect(profile);
    advice.set(keyOf(perfect), perfect);
  }
  if (advice.size === 0)
    throw new InputError(`no profile of these types is valid in ${setting.name}`, ["domain", "types"]);
  return [...advice.values()];
}

/** The caller will go through the domain only if it has at most `mostProfiles`. */
export async function openDomain(
  setting: Setting,
  written: DomainInput,
  mostProfiles: number,
  warn: Warn,
): Promise<Domain> {
  const inDomain = <V>(read: () => V): V => within(["domain"], read);
  const types = inDomain(() => typesOf(setting, written, warn));
  const space = { setting, types, profiles: types.length ** setting.agents };
  const outcomes = inDomain(() =>
    written.outcomes ? readDistinct("outcomes", written.outcomes, setting.readOutcome) : allOutcomesOf(setting),
  );
  const rules = adviceRulesOf(setting);
  const isOutcome = rules.read === setting.readOutcome;
  const listed =
    inDomain(() => written.advice && readDistinct("advice", written.advice, rules.read)) ??
    (isOutcome ? outcomes : undefined);
  const hasAllAdvice =
    listed !== undefined || space.profiles <= Math.max(mostProfiles, isOutcome ? SAMPLED_PROFILES : CHEAP_PROFILES);
  const advice = listed ?? (await perfectAdviceOf(space, hasAllAdvice));
  return { ...space, outcomes, advice, hasAllAdvice };
}
