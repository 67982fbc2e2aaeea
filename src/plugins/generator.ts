import { PluginError } from "../core/errors.js";
import type { Generated, GeneratorModel } from "../core/generator.js";
import { ANY_PARAMS, z } from "../core/params.js";
import { isList, isRecord } from "../core/plain.js";
import { unexpected } from "../core/read.js";
import type { SettingName } from "../core/setting.js";
import type { Warn } from "../core/warnings.js";
import { create, observerOf } from "./agents.js";
import { invoke, loadPlugin } from "./module.js";
import { OwnParams } from "./own-params.js";
import { marketOf } from "./setting-view.js";

function readGenerated(answer: unknown): Generated {
  if (isList(answer)) return { types: answer };
  if (isRecord(answer) && isList(answer.types)) return { ...answer, types: answer.types };
  throw unexpected("a list of types, or {types}", answer);
}

export async function loadGenerator(path: string, settingName: SettingName, warn: Warn): Promise<GeneratorModel> {
  const plugin = await loadPlugin(path, settingName, "generator", "create", z.object({}), warn);
  const { name, guard } = plugin;
  return {
    name,
    about: path,
    params: ANY_PARAMS,
    blame: (refusal, round) =>
      new PluginError(guard.describe(`made an instance that is refused: ${refusal.message}`, round)),
    async create({ params: live, setting }) {
      const own = new OwnParams(live, guard, marketOf(setting));
      const { params } = own;
      const made = await create(plugin, "generate", params, setting);
      return {
        async generate({ round, random }) {
          const call = (): unknown => invoke(made, "generate", { round, random });
          const answer = await own.during(round, () =>
            guard.ask(call, readGenerated, round, () => ({ round, params })),
          );
          guard.warnOfUnknownKeys(answer, ["types", "advice", "prediction", ...Object.keys(marketOf(setting))]);
          return answer;
        },
        observe: observerOf(made, guard),
      };
    },
  };
}
