/** A setting whose draws, lies and steps all stay inside a domain, so that any search works there unchanged. */

import { adviceRulesOf } from "../../core/advice.js";
import { InputError, quote } from "../../core/errors.js";
import { keyOf } from "../../core/json.js";
import type { Moves } from "../../core/moves.js";
import { clamp, listOf, type MaybePromise, memoize, minOf, sum } from "../../core/plain.js";
import { pick, type Random, randomIndex, stream } from "../../core/random.js";
import { difference } from "../../core/ratio.js";
import {
  type AdviceRules,
  MOST_CHALLENGE_WORK,
  type Optimum,
  type Recommendation,
  type Setting,
} from "../../core/setting.js";
import type { ValueSpace } from "../../core/value-space.js";
import type { Domain } from "./domain.js";
import { isValid, profileAt } from "./profiles.js";

type Types = readonly unknown[];

/** A small step goes to the nearest of up to this many random types. */
const MOST_CANDIDATES = 16;

/** Where the perfect advice is not in the domain, the best of up to this many stands in for it. */
const MOST_ADVICE_COMPARED = 64;

/** The most values that are computed to challenge a user's optimum on all of a domain. */
const MOST_DOMAIN_WORK = 1e8;

class Members {
  private readonly own: ReadonlySet<unknown>;
  private readonly byKey: ReadonlyMap<string, unknown>;

  constructor(readonly list: readonly unknown[]) {
    this.own = new Set(list);
    this.byKey = new Map(list.map((member) => [keyOf(member), member]));
  }

  has(value: unknown): boolean {
    return this.own.has(value) || this.byKey.has(keyOf(value));
  }

  readonly read = (raw: unknown): unknown => {
    if (this.has(raw)) return raw;
    throw new InputError(`${quote(raw)} is outside the domain`);
  };
}

/** The part of a space that the members make up. Where the setting declares no space, they have no numbers. */
function confinedSpace(space: ValueSpace | undefined, members: Members): ValueSpace {
  const { list, read } = members;
  const numbers = space?.numbers ?? (() => []);
  const distance = (from: unknown, to: unknown): number => {
    const theirs = space?.numbersLike?.(to, from) ?? numbers(to);
    return sum(numbers(from).map((number, at) => Math.abs(difference(number, theirs[at] ?? 0))));
  };
  return {
    read,
    numbers,
    ...(space?.numbersLike && { numbersLike: space.numbersLike }),
    ranges: space?.ranges,
    size: list.length,
    all: () => list,
    draw: (random) => pick(random, list),
    withNumbers(value, wanted) {
      const changed = space?.withNumbers(value, wanted);
      return members.has(changed) ? changed : value;
    },
    near(value, step, random) {
      const candidates = listOf(clamp(Math.round(step ** -0.5), 1, MOST_CANDIDATES), () => pick(random, list));
      const distances = candidates.map((other) => distance(value, other) || Infinity);
      return candidates[distances.indexOf(minOf(distances))];
    },
  };
}

function confinedMoves({ setting, typesOf }: Domain): Moves {
  const { withoutPart: _, ...kept } = setting.moves;
  return {
    ...kept,
    *lies({ agent, reports }) {
      const list = typesOf[agent];
      // A search tries only the first few, so they start at another place for each profile.
      const start = randomIndex(stream(keyOf(reports.slice(0, MOST_CANDIDATES)), agent), list.length);
      for (let at = 0; at < list.length; at++) yield list[(start + at) % list.length];
    },
  };
}

function confinedAdvice(setting: Setting, advice: Members): AdviceRules {
  const rules = adviceRulesOf(setting);
  const random = (draw: Random): unknown => pick(draw, advice.list);
  const spacing = Math.ceil(advice.list.length / MOST_ADVICE_COMPARED);
  const compared = advice.list.filter((_, at) => at % spacing === 0);
  return {
    ...rules,
    read: advice.read,
    random,
    nudge: (_advice, _step, draw) => random(draw),
    async perfect(types) {
      if (!isValid(setting, types)) return compared[0];
      const perfect = await rules.perfect(types);
      if (advice.has(perfect)) return perfect;
      const best = await setting.optimum(types);
      const qualities = compared.map((candidate) => rules.quality(types, candidate, best));
      return compared[qualities.indexOf(minOf(qualities))];
    },
    worst(types) {
      const worst = rules.worst(types);
      return advice.has(worst) ? worst : random(stream(keyOf(types)));
    },
  };
}

/** What the domains of all contexts have in common. */
interface Shared extends Pick<Setting, "typeSpace" | "contextSpace" | "withContext"> {
  readonly typesOf: readonly Members[];
  readonly contexts: number;
}

/** One for each context. The setting of each leads to the others through `withContext`. */
export function confine(domains: readonly Domain[]): Confinement[] {
  const [{ setting, typesOf: lists, context }] = domains;
  const roleOf = memoize((list: Types) => {
    const members = new Members(list);
    return { members, space: confinedSpace(setting.typeSpace(lists.indexOf(list)), members) };
  });
  const contexts = new Members(domains.map((domain) => domain.context));
  const places = new Map(contexts.list.map((one, at) => [keyOf(one), at]));
  const shared: Shared = {
    typesOf: lists.map((list) => roleOf(list).members),
    typeSpace: (agent) => roleOf(lists[agent]).space,
    contexts: domains.length,
    contextSpace: context === undefined ? undefined : confinedSpace(setting.contextSpace, contexts),
    withContext: (other) => confinements[places.get(keyOf(contexts.read(other))) ?? 0].setting,
  };
  const confinements: Confinement[] = domains.map((domain) => new Confinement(domain, shared));
  return confinements;
}

export class Confinement {
  /** What searches move in. Mechanisms are given the domain's own setting. */
  readonly setting: Setting;
  private readonly advice: Members;
  private readonly optima = new Map<number, MaybePromise<Optimum<unknown>>>();

  constructor(
    readonly domain: Domain,
    private readonly shared: Shared,
  ) {
    const { setting, typesOf } = domain;
    const { readPredictedType } = setting;
    const { typesOf: members, contexts: _, ...spaces } = shared;
    this.advice = new Members(domain.advice);
    this.setting = {
      ...setting,
      ...spaces,
      ...(readPredictedType && { readPredictedType: (raw) => readPredictedType(members[0].read(raw)) }),
      addNoise: (types, noise, random) =>
        types.map((type, agent) => (random() < noise / 2 ? pick(random, typesOf[agent]) : type)),
      moves: confinedMoves(domain),
      ownAdvice: confinedAdvice(setting, this.advice),
    };
  }

  /** Advice that comes with a prediction is that prediction's own, and need not be among the domain's. */
  holds(types: Types, { advice, prediction }: Recommendation): boolean {
    return (
      (prediction !== undefined || this.advice.has(advice)) &&
      types.every((type, agent) => this.shared.typesOf[agent].has(type)) &&
      isValid(this.setting, types)
    );
  }

  /** Every advice and every lane meets each profile, so its optimum is kept. */
  optimumAt(profile: number): MaybePromise<Optimum<unknown>> {
    const best = this.optima.get(profile) ?? this.checkedOptimum(profile);
    this.optima.set(profile, best);
    return best;
  }

  /** Whether a user's `optimum` is challenged on every profile, without which no ratio is proved. */
  get areOptimaChecked(): boolean {
    const { setting, profiles } = this.domain;
    const { challengeWork = 0 } = setting;
    return challengeWork <= MOST_CHALLENGE_WORK && challengeWork * profiles * this.shared.contexts <= MOST_DOMAIN_WORK;
  }

  private async checkedOptimum(profile: number): Promise<Optimum<unknown>> {
    const { setting } = this.domain;
    const types = profileAt(this.domain, profile);
    if (this.areOptimaChecked) await setting.challengeOptimum?.(types);
    return setting.optimum(types);
  }
}
