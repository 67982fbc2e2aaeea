/** Puts an advisor to work in a lane. */

import { adviceRulesOf, isAdviceIn } from "../core/advice.js";
import type { Advisor, AdvisorAnswer, PastRound } from "../core/advisor.js";
import { InputError, quote } from "../core/errors.js";
import { addLog, type LogEntry } from "../core/log.js";
import { andThen, type MaybePromise, mapInTurn } from "../core/plain.js";
import { type Random, stream } from "../core/random.js";
import type { Overrides } from "../core/schedule.js";
import type { Recommendation, Setting } from "../core/setting.js";
import { type AdviceSource, HISTORY_LENGTH, type ScheduleTime } from "./advice.js";
import type { Instance } from "./instances.js";
import type { Plan } from "./plan.js";

/** A round as it is put to the advisors. */
export interface AdviceQuestion {
  readonly round: number;
  readonly instance: Instance;
  /** An imagined round keeps the scheduled numbers of the present one. */
  readonly schedule: ScheduleTime;
  /** What each advisor has answered, so that one which serves several lanes is asked once. */
  readonly answers: Map<LiveAdvisor, Said>;
  streamFor(purpose: string): Random;
}

export const questionFor = (
  { seed }: Plan,
  round: number,
  instance: Instance,
  overrides?: Overrides,
): AdviceQuestion => ({
  round,
  instance,
  schedule: { round, overrides },
  answers: new Map(),
  streamFor: (purpose) => stream(seed, purpose, round),
});

/** An advisor's answer, with those of the advisors among which it chose. */
export interface Said extends AdvisorAnswer {
  readonly members?: readonly Said[];
}

/** Advice that was made for no round in particular may be ruled out by this round's public facts. */
function checkedIn(setting: Setting, said: Said, round: number, { entry }: AdviceSource): Said {
  if (isAdviceIn(setting, said.advice)) return said;
  throw new InputError(
    `the advice ${quote(said.advice)} is not feasible under the context of round ${round}`,
    entry.path,
  );
}

/** An advisor at work. It is shown only what it may see, and its advice is corrupted as the scenario says. */
export class LiveAdvisor {
  private constructor(
    readonly source: AdviceSource,
    private readonly advisor: Advisor,
    private readonly members: readonly LiveAdvisor[],
    private history: readonly PastRound[] = [],
  ) {}

  /** An advisor that does not learn is created once, and kept in `shared` for all lanes. */
  static async open(source: AdviceSource, shared = new Map<AdviceSource, LiveAdvisor>()): Promise<LiveAdvisor> {
    const known = shared.get(source);
    if (known) return known;
    const members = await mapInTurn(source.members, (member) => LiveAdvisor.open(member, shared));
    const live = new LiveAdvisor(source, await source.createAdvisor(), members);
    if (!source.learns) shared.set(source, live);
    return live;
  }

  /** A copy that may be taught imagined rounds. */
  async fork(): Promise<LiveAdvisor> {
    const { source, advisor, history } = this;
    const copy = advisor.fork?.() ?? (await source.createAdvisor());
    if (!advisor.fork) for (const past of history) await copy.observe?.(past);
    return new LiveAdvisor(source, copy, await mapInTurn(this.members, (member) => member.fork()), history);
  }

  ask(question: AdviceQuestion): MaybePromise<Said> {
    const known = question.answers.get(this);
    if (known) return known;
    const answer =
      this.members.length === 0
        ? this.answer(question)
        : andThen(
            mapInTurn(this.members, (member) => member.ask(question)),
            (members) => andThen(this.answer(question, members), (own) => ({ ...own, members })),
          );
    return andThen(answer, (said) => {
      question.answers.set(this, said);
      return said;
    });
  }

  private answer(
    { round, instance, schedule, streamFor }: AdviceQuestion,
    members?: readonly Said[],
  ): MaybePromise<Said> {
    const { source } = this;
    const { setting, period, context } = instance;
    const seen = source.entry.model.sees?.includes("types") ? instance : { types: [], given: undefined };
    const given = this.advisor.advise({
      round,
      period,
      context,
      setting,
      params: source.paramsAt(schedule),
      history: this.history,
      random: streamFor(`advice${source.streamMark}`),
      types: seen.types,
      given: seen.given,
      candidates: members?.map(({ advice, prediction }, at) => ({
        label: source.members[at].entry.label,
        advice,
        prediction,
      })),
    });
    const answer =
      source.entry.model.reusesAdvice && context !== undefined
        ? andThen(given, (said) => checkedIn(setting, said, round, source))
        : given;
    const corruption = source.corruptionAt(schedule);
    if (corruption === 0) return answer;
    const random = streamFor(`corruption${source.streamMark}`);
    return andThen(answer, (said) =>
      random() >= corruption ? said : { ...said, advice: adviceRulesOf(setting).random(random, instance.types) },
    );
  }

  /** Shows it a finished round. No history is kept for one that does not learn, so that large instances are let go. */
  async observe(past: PastRound, said: Said, lesson: Lesson, name = "advisor"): Promise<void> {
    const { source, advisor } = this;
    const { scoreOf, logs } = lesson;
    addLog(logs, name, said);
    const { members = [] } = said;
    for (const [at, member] of this.members.entries())
      await member.observe(past, members[at], lesson, `${name} ${member.source.entry.label}`);
    if (!source.learns) return;
    const scores = said.members && (await mapInTurn(members, scoreOf));
    addLog(logs, name, await advisor.observe?.(scores ? { ...past, scores } : past));
    const length = source.entry.historyLength ?? HISTORY_LENGTH;
    this.history = length === 0 ? [] : [...this.history.slice(this.history.length < length ? 0 : 1), past];
  }
}

/** What advisors learn from beside the round itself, and where they put their logs. */
export interface Lesson {
  readonly logs: LogEntry[];
  scoreOf(recommendation: Recommendation): MaybePromise<number>;
}
