import { PluginError } from "../core/errors.js";
import type { Generated, GeneratorModel } from "../core/generator.js";
import { z } from "../core/params.js";
import { andThen, type Fields, isList, isRecord } from "../core/plain.js";
import { unexpected } from "../core/read.js";
import { marketOf, type Setting } from "../core/setting.js";
import type { Warn } from "../core/warnings.js";
import { CreatedAgent } from "./agents.js";
import { invoke, type PluginGuard } from "./guard.js";
import { checkPlugin, type FoundPlugin, type PluginHost } from "./module.js";
import { type Command, lineFor, processModel } from "./process.js";
import { viewOf } from "./setting-view.js";

function readGenerated(answer: unknown): Generated {
  if (isList(answer)) return { types: answer };
  if (isRecord(answer) && isList(answer.types)) return { ...answer, types: answer.types };
  throw unexpected("a list of types, or {types}", answer);
}

const ROLE = { noun: "generator", method: "create", traits: z.object({}) };

const blameOn =
  (guard: PluginGuard): NonNullable<GeneratorModel["blame"]> =>
  (refusal, round) =>
    new PluginError(guard.describe(`made an instance that is refused: ${refusal.message}`, round));

const knownKeys = (setting: Setting): string[] => [
  "types",
  "context",
  "advice",
  "prediction",
  ...Object.keys(marketOf(setting)),
];

export function pluginGenerator(found: FoundPlugin, host: PluginHost): GeneratorModel {
  const plugin = checkPlugin(found, ROLE, host);
  const { name, about, guard } = plugin;
  return {
    name,
    about,
    params: plugin.params.schema,
    blame: blameOn(guard),
    async create(first) {
      const agent = await CreatedAgent.create(plugin, "generate", first, { extra: marketOf(first.setting) });
      return {
        async generate({ round, random, params }) {
          await agent.params.follow(params);
          const call = (): unknown =>
            invoke(agent.made, "generate", {
              round,
              random,
              params: agent.params.view,
              setting: viewOf(first.setting),
            });
          const input = (): Fields => ({ round, params: { ...marketOf(first.setting), ...params } });
          const answer = await guard.ask(call, readGenerated, round, input);
          agent.params.checkIsFollowed(round);
          guard.warnOfUnknownKeys(answer, knownKeys(first.setting));
          return answer;
        },
        observe: (result) => andThen(agent.observe(agent.made, result), () => undefined),
      };
    },
    close: plugin.params.warnOfUnread,
  };
}

export function processGenerator(command: Command, warn: Warn): GeneratorModel {
  const { guard, model, newProcess } = processModel(command, "generator", warn);
  const child = newProcess();
  return {
    ...model,
    blame: blameOn(guard),
    create: ({ setting }) => ({
      async generate({ round, random, params }) {
        const input = { ...lineFor(setting, params, random), round };
        const [answer] = await child.exchange([input], round);
        guard.warnOfUnknownKeys(answer, knownKeys(setting));
        return guard.accept(answer, readGenerated, round, () => input);
      },
    }),
    close: () => child.close(),
  };
}
