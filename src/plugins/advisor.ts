import type { AdviceRequest, Advisor, AdvisorAnswer, AdvisorModel, Knob } from "../core/advisor.js";
import { readRecommendation } from "../core/instance.js";
import { z } from "../core/params.js";
import { copyOf, type Fields, isRecord } from "../core/plain.js";
import type { Warn } from "../core/warnings.js";
import { CreatedAgent, InputWithHistory } from "./agents.js";
import { hasMethod, invoke, logIn, type PluginGuard } from "./guard.js";
import { checkPlugin, type FoundPlugin, type PluginHost } from "./module.js";
import { type Command, lineFor, type OutsideProcess, processModel } from "./process.js";

/** What an advisor may declare. A process does so beside `command`. */
export const ADVISOR_TRAITS = z.object({
  sees: z
    .array(z.enum(["types"]))
    .default([])
    .describe("[types] shows it the true types"),
  learns: z
    .boolean()
    .optional()
    .describe("false if its advice does not depend on past rounds; it then serves all lanes"),
});

/** A plug-in may use any of these names for something of its own, which is then passed over. */
const trait = <V>(schema: z.ZodType<V>) => schema.optional().catch(undefined);
const hook = <Key extends keyof AdvisorModel>() =>
  trait(z.custom<NonNullable<AdvisorModel[Key]>>((raw) => typeof raw === "function"));

const ROLE = {
  noun: "advisor",
  method: "create",
  traits: ADVISOR_TRAITS.extend({
    learns: trait(z.boolean()),
    choosesAmong: trait(z.boolean()),
    reusesAdvice: trait(z.boolean()),
    readsAdvice: trait(z.boolean()),
    knob: trait(z.custom<Knob>((raw) => isRecord(raw) && typeof raw.key === "string" && hasMethod(raw, "values"))),
    predictsTypes: hook<"predictsTypes">(),
    naturalRounds: hook<"naturalRounds">(),
    blindRounds: hook<"blindRounds">(),
    checkAgainstSetting: hook<"checkAgainstSetting">(),
  }),
};

const readAnswer =
  ({ setting, candidates }: AdviceRequest, guard: PluginGuard) =>
  (answer: unknown): AdvisorAnswer => {
    // Where advice is itself a record, it may be returned bare.
    if (!isRecord(answer) || (setting.spaces !== undefined && !("advice" in answer)))
      return readRecommendation(setting, { advice: answer });
    const recommendation = readRecommendation(setting, answer);
    guard.warnOfUnknownKeys(answer, ["advice", "prediction", "log", ...(candidates ? ["followed"] : [])]);
    const followed = candidates?.find(({ label }) => label === answer.followed)?.label;
    return { ...recommendation, followed, log: logIn(answer, guard) };
  };

/** All but the history. */
const adviceInput = ({ round, period, types, context, given, candidates }: AdviceRequest): Fields => ({
  round,
  ...(period !== undefined && { period }),
  ...(context !== undefined && { context }),
  ...(types.length > 0 && { types }),
  ...(given && { given }),
  ...(candidates && { candidates }),
});

export function pluginAdvisor(found: FoundPlugin, host: PluginHost): AdvisorModel {
  const plugin = checkPlugin(found, ROLE, host);
  const { name, about, params, guard } = plugin;
  const { learns = true, predictsTypes, naturalRounds, blindRounds, checkAgainstSetting, ...traits } = plugin.traits;
  return {
    ...traits,
    name,
    about,
    params: params.schema,
    learns,
    isPlugin: true,
    predictsTypes: (written) => predictsTypes?.(written) !== false,
    naturalRounds: (written) => naturalRounds?.(written),
    blindRounds: (written) => blindRounds?.(written) ?? 0,
    checkAgainstSetting: (written, setting) => checkAgainstSetting?.(written, setting),
    async create({ params: first, setting, ...rest }) {
      const agent = await CreatedAgent.create(plugin, "advise", { params: first, setting }, { beside: copyOf(rest) });
      if (!learns && hasMethod(agent.made, "observe"))
        guard.warn("says `learns: false`, so its `observe` is never called");
      const wrap = (made: unknown): Advisor => ({
        async advise(request) {
          const { round, random, history } = request;
          const input = adviceInput(request);
          await agent.params.follow(request.params);
          const views = { random, params: agent.params.view, setting: agent.enter(request.setting) };
          const handed = Object.assign(new InputWithHistory(request), copyOf(input), views);
          const call = (): unknown => invoke(made, "advise", handed);
          const answer = await guard.ask(call, readAnswer(request, guard), round, () => ({ ...input, history }));
          agent.params.checkIsFollowed(round);
          return answer;
        },
        observe: (result) => agent.observe(made, result),
        ...(hasMethod(made, "fork") && { fork: () => wrap(invoke(made, "fork")) }),
      });
      return wrap(agent.made);
    },
    close: () => params.warnOfUnread("history", "label", ...(traits.choosesAmong ? ["of"] : [])),
  };
}

export function processAdvisor(
  command: Command,
  warn: Warn,
  { sees, learns = true }: z.infer<typeof ADVISOR_TRAITS>,
): AdvisorModel {
  const { guard, model, newProcess } = processModel(command, "advisor", warn);
  const children: { real: OutsideProcess; imagined: OutsideProcess }[] = [];
  const advisorOn = (child: OutsideProcess): Advisor => ({
    async advise(request) {
      const { round, random, params, setting, history } = request;
      const input = { ...lineFor(setting, params, random), ...adviceInput(request), history };
      const [answer] = await child.exchange([input], round);
      return guard.accept(answer, readAnswer(request, guard), round, () => input);
    },
  });
  return {
    ...model,
    sees,
    learns,
    isPlugin: true,
    create() {
      // Imagined rounds go to a second process, so that they cannot teach the real one.
      const [real, imagined] = [newProcess(), newProcess()];
      children.push({ real, imagined });
      const forked = advisorOn(imagined);
      return { ...advisorOn(real), fork: () => forked };
    },
    async close() {
      // What was learned from imagined rounds must not be saved over the real work.
      await Promise.all(children.flatMap(({ real, imagined }) => [real.close(), imagined.kill()]));
    },
  };
}
