/** A finite domain: the types that agents may have or report, the advice to try, and the outcomes to choose among. */

import { adviceRulesOf } from "../../core/advice.js";
import { InputError, quote, within } from "../../core/errors.js";
import { type Placed, placedIn } from "../../core/instance.js";
import { keyOf } from "../../core/json.js";
import { LIMITS } from "../../core/limits.js";
import { type Fields, maxOf } from "../../core/plain.js";
import { stream } from "../../core/random.js";
import { marketOf, type Setting } from "../../core/setting.js";
import { withCommas } from "../../core/text.js";
import type { Warn } from "../../core/warnings.js";
import { type InstanceSource, settingsOf } from "../../engine/instances.js";
import type { DomainInput } from "../../scenario/domain.js";
import { listIfFew, profilesOf, readByAny } from "./domain-types.js";
import { isValid, type Profiles, profileAt, randomProfile } from "./profiles.js";

/** Under one context. Its `setting` is that under the context. */
export interface Domain extends Profiles, Placed {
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
  /** The most under any one context. */
  readonly advice: number;
  /** Present if the setting has public facts: how many contexts there are. */
  readonly contexts?: number;
  /** False if the advice was taken from a sample of the profiles, so that there may be more of it. */
  readonly hasAllAdvice: boolean;
}

export function sizeOfDomain(...domains: readonly Domain[]): DomainSize {
  const [{ setting, types, profiles, context }] = domains;
  return {
    market: marketOf(setting),
    types: types.length,
    profiles,
    advice: maxOf(domains.map(({ advice }) => advice.length)),
    ...(context !== undefined && { contexts: domains.length }),
    hasAllAdvice: domains.every(({ hasAllAdvice }) => hasAllAdvice),
  };
}

/** A domain is for the size that the scenario's instances have. */
export function onlySettingOf(instances: InstanceSource): Setting {
  const [setting, ...others] = settingsOf(instances);
  if (others.every(({ agents, size }) => agents === setting.agents && size === setting.size)) return setting;
  throw new InputError("a domain is for one number of agents, and this changes from round to round", ["instances"]);
}

export const allOutcomesOf = (setting: Setting): unknown[] | undefined => listIfFew(setting.allOutcomes?.());

/** The profiles whose perfect advice is taken, where there are too many to take that of each. */
const SAMPLED_PROFILES = 500;

/** Advice that is not an outcome needs no optimum, so it is cheap to take for this many profiles. */
const CHEAP_PROFILES = 300_000;

async function perfectAdviceOf(space: Profiles, isComplete: boolean): Promise<unknown[]> {
  const { setting } = space;
  const random = stream("domain");
  const advice = new Map<string, unknown>();
  for (let at = 0; at < (isComplete ? space.profiles : SAMPLED_PROFILES); at++) {
    const profile = isComplete ? profileAt(space, at) : randomProfile(space, random);
    if (!isValid(setting, profile)) continue;
    const perfect = await adviceRulesOf(setting).perfect(profile);
    advice.set(keyOf(perfect), perfect);
  }
  if (advice.size === 0)
    throw new InputError(`no profile of these types is valid in ${setting.name}`, ["domain", "types"]);
  return [...advice.values()];
}

function contextsOf(setting: Setting, { contexts }: DomainInput): readonly unknown[] {
  const { contextSpace, name } = setting;
  if (!contexts && !contextSpace) return [undefined];
  const read = contextSpace?.read ?? ((raw: unknown) => raw);
  const list = contexts ? readByAny("contexts", contexts, [read])[0] : contextSpace?.all?.();
  if (list && list.length <= LIMITS.domainContexts) return list;
  throw new InputError(
    `${name} has more contexts than the limit of ${withCommas(LIMITS.domainContexts)} for a domain; list some under domain.contexts`,
  );
}

/**
 * A domain for each context. What is feasible may depend on the context, so each has those of the listed outcomes that
 * it allows. The caller will go through them only if they have at most `mostProfiles` in all.
 */
export async function openDomains(
  sized: Setting,
  written: DomainInput,
  mostProfiles: number,
  warn: Warn,
): Promise<Domain[]> {
  const inDomain = <V>(read: () => V): V => within(["domain"], read);
  const space = inDomain(() => profilesOf(sized, written, warn));
  const places = inDomain(() => contextsOf(sized, written)).map((context) => placedIn(sized, context));
  const listedUnder = (key: "outcomes" | "advice", readerIn: (setting: Setting) => (raw: unknown) => unknown) =>
    inDomain(() => {
      const list = written[key];
      const lists =
        list &&
        readByAny(
          key,
          list,
          places.map(({ setting }) => readerIn(setting)),
        );
      const bare = lists?.findIndex(({ length }) => length === 0) ?? -1;
      if (bare < 0) return lists;
      throw new InputError(`none of these is feasible with the context ${quote(places[bare].context)}`, [key]);
    });
  const listedOutcomes = listedUnder("outcomes", (setting) => setting.readOutcome);
  const listedAdvice = listedUnder("advice", (setting) => adviceRulesOf(setting).read);
  const isOutcome = adviceRulesOf(sized).read === sized.readOutcome;
  const areFew =
    space.profiles * places.length <= Math.max(mostProfiles, isOutcome ? SAMPLED_PROFILES : CHEAP_PROFILES);
  const domains: Domain[] = [];
  for (const [at, place] of places.entries()) {
    const outcomes = listedOutcomes?.[at] ?? allOutcomesOf(place.setting);
    const listed = listedAdvice?.[at] ?? (isOutcome ? outcomes : undefined);
    const advice = listed ?? (await perfectAdviceOf({ ...space, ...place }, areFew));
    domains.push({ ...space, ...place, outcomes, advice, hasAllAdvice: listed !== undefined || areFew });
  }
  return domains;
}
