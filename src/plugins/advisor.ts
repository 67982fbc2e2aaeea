import type { AdviceRequest, Advisor, AdvisorModel } from "../core/advisor.js";
import { quote } from "../core/errors.js";
import { readRecommendation } from "../core/instance.js";
import { ANY_PARAMS, z } from "../core/params.js";
import { type Fields, isRecord } from "../core/plain.js";
import { randomIndex } from "../core/random.js";
import type { Recommendation, Setting } from "../core/setting.js";
import type { Warn } from "../core/warnings.js";
import { CreatedAgent, handOver, observerOf } from "./agents.js";
import { hasMethod, invoke, PluginGuard } from "./guard.js";
import { checkPlugin, type FoundPlugin, type PluginHost } from "./module.js";
import { type Command, OutsideProcess } from "./process.js";
import { settingFields } from "./setting-view.js";

export const seesTypesKey = z
  .array(z.enum(["types"]))
  .default([])
  .describe("[types] shows it the true types");

const ROLE = { noun: "advisor", method: "create", traits: z.object({ sees: seesTypesKey }) };

const readAdvice =
  (setting: Setting, guard: PluginGuard) =>
  (answer: unknown): Recommendation => {
    // Where advice is itself a record, it may be returned bare.
    const isBare = !isRecord(answer) || (setting.spaces !== undefined && !("advice" in answer));
    const recommendation = readRecommendation(setting, isBare ? { advice: answer } : answer);
    if (!isBare) guard.warnOfUnknownKeys(answer, ["advice", "prediction"]);
    return recommendation;
  };

const adviceInput = ({ round, period, types, history, context }: AdviceRequest): Fields => ({
  round,
  ...(context !== undefined && { context }),
  ...(period !== undefined && { period }),
  ...(types.length > 0 && { types }),
  history,
});

export function pluginAdvisor(found: FoundPlugin, host: PluginHost): AdvisorModel {
  const plugin = checkPlugin(found, ROLE, host);
  const { name, about, traits, params, guard } = plugin;
  return {
    name,
    about,
    params: params.schema,
    sees: traits.sees,
    learns: true,
    isPlugin: true,
    async create(first) {
      const agent = await CreatedAgent.create(plugin, "advise", first);
      const wrap = (made: unknown): Advisor => ({
        async advise(request) {
          const { round, random, setting } = request;
          const input = adviceInput(request);
          await agent.follow(request);
          const call = (): unknown => invoke(made, "advise", handOver(input, { random, ...agent.views }));
          const advice = await guard.ask(call, readAdvice(setting, guard), round, () => input);
          agent.params.checkIsFollowed(round);
          return advice;
        },
        observe: observerOf(made, guard),
        ...(hasMethod(made, "fork") && { fork: () => wrap(invoke(made, "fork")) }),
      });
      return wrap(agent.made);
    },
    close: () => params.warnOfUnread("history"),
  };
}

export function processAdvisor(command: Command, sees: readonly "types"[], warn: Warn): AdvisorModel {
  const name = command.command.join(" ");
  const guard = new PluginGuard(`the advisor ${quote(name, 200)}`, warn);
  const children: { real: OutsideProcess; imagined: OutsideProcess }[] = [];
  return {
    name,
    about: "An outside process.",
    params: ANY_PARAMS,
    sees,
    learns: true,
    isPlugin: true,
    create() {
      const advisorOn = (child: OutsideProcess): Advisor => {
        return {
          async advise(request) {
            const { round, random, params, setting } = request;
            const input = {
              ...settingFields(setting),
              params,
              seed: randomIndex(random, 2 ** 32),
              ...adviceInput(request),
            };
            const [answer] = await child.exchange([input], round);
            return guard.accept(answer, readAdvice(setting, guard), round, () => input);
          },
        };
      };
      // Imagined rounds go to a second process, so that they cannot teach the real one.
      const [real, imagined] = [new OutsideProcess(command, guard), new OutsideProcess(command, guard)];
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
