import type { AdviceRequest, Advisor, AdvisorModel } from "../core/advisor.js";
import { quote } from "../core/errors.js";
import { ANY_PARAMS, z } from "../core/params.js";
import { type Fields, isRecord } from "../core/plain.js";
import { randomIndex } from "../core/random.js";
import { type Recommendation, readRecommendation, type Setting, type SettingName } from "../core/setting.js";
import type { Warn } from "../core/warnings.js";
import { create, handOver, observerOf } from "./agents.js";
import { hasMethod, invoke, loadPlugin, PluginGuard } from "./module.js";
import { OwnParams } from "./own-params.js";
import { type Command, OutsideProcess } from "./process.js";
import { marketOf } from "./setting-view.js";

export const seesTypesKey = z
  .array(z.enum(["types"]))
  .default([])
  .describe("[types] shows it the true types");

const readAdvice =
  (setting: Setting, guard: PluginGuard) =>
  (answer: unknown): Recommendation => {
    const recommendation = readRecommendation(setting, isRecord(answer) ? answer : { advice: answer });
    guard.warnOfUnknownKeys(answer, ["advice", "prediction"]);
    return recommendation;
  };

const adviceInput = ({ round, types, history }: AdviceRequest): Fields => ({
  round,
  ...(types.length > 0 && { types }),
  history,
});

export async function loadAdvisor(path: string, settingName: SettingName, warn: Warn): Promise<AdvisorModel> {
  const plugin = await loadPlugin(path, settingName, "advisor", "create", z.object({ sees: seesTypesKey }), warn);
  const { name, traits, guard } = plugin;
  return {
    name,
    about: path,
    params: ANY_PARAMS,
    sees: traits.sees,
    learns: true,
    async create({ params: live, setting }) {
      const own = new OwnParams(live, guard);
      const wrap = (made: unknown): Advisor => ({
        async advise(request) {
          const input = adviceInput(request);
          const call = (): unknown => invoke(made, "advise", handOver(input, { random: request.random }));
          return own.during(request.round, () =>
            guard.ask(call, readAdvice(setting, guard), request.round, () => input),
          );
        },
        observe: observerOf(made, guard),
        ...(hasMethod(made, "fork") && { fork: () => wrap(invoke(made, "fork")) }),
      });
      return wrap(await create(plugin, "advise", own.params, setting));
    },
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
    create({ params, setting }) {
      const advisorOn = (child: OutsideProcess): Advisor => {
        return {
          async advise(request) {
            const { round, random } = request;
            const input = {
              setting: setting.name,
              ...marketOf(setting),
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
