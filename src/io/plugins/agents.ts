/** A user's advisors, bidders and generators, as the models that the engine knows. */
import type { AdviceRequest, Advisor, AdvisorModel } from "../../core/advisor.js";
import { type BidderModel, type BidRequest, type Policy, SIGHTS } from "../../core/bidder.js";
import { PluginError, quote, within } from "../../core/errors.js";
import type { Generated, GeneratorModel } from "../../core/generator.js";
import { utilityOf } from "../../core/mechanism.js";
import { ANY_PARAMS, z } from "../../core/params.js";
import { copyOf, type Fields, isList, isRecord } from "../../core/plain.js";
import { randomIndex } from "../../core/random.js";
import { readList, unexpected } from "../../core/read.js";
import {
  type Recommendation,
  readRecommendation,
  readTypes,
  type Setting,
  type SettingName,
} from "../../core/setting.js";
import { Culprit, hasMethod, invoke, type LoadedPlugin, loadPlugin } from "./module.js";
import { type Command, OutsideProcess } from "./process.js";
import { marketOf, settingView } from "./setting-view.js";

export const seesTypesKey = z
  .array(z.enum(["types"]))
  .default([])
  .describe("[types] shows it the true types");

/** The plug-in's own copy of its parameters. `refresh` brings the scheduled numbers in it up to date. */
function ownParams(live: Fields, extra: Fields = {}): { params: Fields; refresh(): void } {
  const params = { ...extra, ...copyOf(live) };
  const numeric = Object.keys(live).filter((key) => typeof live[key] === "number");
  return { params, refresh: () => Object.assign(params, Object.fromEntries(numeric.map((key) => [key, live[key]]))) };
}

async function create(
  { exported, culprit }: LoadedPlugin<unknown>,
  method: string,
  params: Fields,
  setting: Setting,
): Promise<unknown> {
  const made = await culprit.call(
    () => invoke(exported, "create", { params, setting: settingView(setting) }),
    undefined,
    () => ({ params }),
  );
  if (hasMethod(made, method)) return made;
  throw new PluginError(
    culprit.describe(
      `must return from \`create\` an object with a function \`${method}\`, and returned ${quote(made)}`,
    ),
  );
}

/** Copies of `data`, the history only if it is looked at. */
function handOver({ history, ...data }: Fields, live: Fields): Fields {
  let copy: unknown;
  return {
    ...copyOf(data),
    ...live,
    get history() {
      copy ??= copyOf(history);
      return copy;
    },
  };
}

function observerOf(made: unknown, culprit: Culprit): (result: { round: number }) => Promise<void> {
  return async (result) => {
    if (hasMethod(made, "observe"))
      await culprit.call(
        () => invoke(made, "observe", copyOf(result)),
        result.round,
        () => result,
      );
  };
}

const readAdvice =
  (setting: Setting) =>
  (answer: unknown): Recommendation =>
    readRecommendation(setting, isRecord(answer) ? answer : { advice: answer });

const adviceInput = ({ round, types, history }: AdviceRequest): Fields => ({
  round,
  ...(types.length > 0 && { types }),
  history,
});

export async function loadAdvisor(path: string, settingName: SettingName): Promise<AdvisorModel> {
  const plugin = await loadPlugin(path, settingName, "advisor", "create", z.object({ sees: seesTypesKey }));
  const { name, traits, culprit } = plugin;
  return {
    name,
    about: path,
    params: ANY_PARAMS,
    sees: traits.sees,
    learns: true,
    async create({ params: live, setting }) {
      const { params, refresh } = ownParams(live);
      const wrap = (made: unknown): Advisor => ({
        async advise(request) {
          refresh();
          const input = adviceInput(request);
          const call = (): unknown => invoke(made, "advise", handOver(input, { random: request.random }));
          return culprit.ask(call, readAdvice(setting), request.round, () => input);
        },
        observe: observerOf(made, culprit),
        ...(hasMethod(made, "fork") && { fork: () => wrap(invoke(made, "fork")) }),
      });
      return wrap(await create(plugin, "advise", params, setting));
    },
  };
}

export function processAdvisor(command: Command, sees: readonly "types"[]): AdvisorModel {
  const name = command.command.join(" ");
  const culprit = new Culprit(`the advisor ${quote(name, 200)}`);
  const children: OutsideProcess[] = [];
  return {
    name,
    about: "An outside process.",
    params: ANY_PARAMS,
    sees,
    learns: true,
    create({ params, setting }) {
      const advisorOn = (child: OutsideProcess): Advisor => {
        children.push(child);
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
            return culprit.accept(answer, readAdvice(setting), round, () => input);
          },
        };
      };
      // Imagined rounds go to a second process, so that they cannot teach the real one.
      const understudy = advisorOn(new OutsideProcess(command, culprit));
      return { ...advisorOn(new OutsideProcess(command, culprit)), fork: () => understudy };
    },
    close() {
      for (const child of children) child.close();
    },
  };
}

/** `evaluate` and `lookahead`, with what the plug-in passes in checked and what it gets back copied. */
function guardedSights({ agent, type, evaluate, lookahead }: BidRequest, setting: Setting): Fields {
  const guardedPolicy =
    (policy: Policy): Policy =>
    (view) =>
      setting.readType(copyOf(policy(copyOf(view))));
  return {
    ...(evaluate && {
      async evaluate(profiles: unknown) {
        const checked = readList(profiles, "a list of profiles").map((profile, at) =>
          readTypes(setting, copyOf(profile), `profiles[${at}]`),
        );
        return (await evaluate(checked)).map((decision) => ({
          ...copyOf(decision),
          utility: utilityOf(setting, type, agent, decision),
        }));
      },
    }),
    ...(lookahead && {
      lookahead: {
        learns: lookahead.learns,
        utilities: (policies: Policy[], horizon: number) => lookahead.utilities(policies.map(guardedPolicy), horizon),
      },
    }),
  };
}

export async function loadBidder(path: string, settingName: SettingName): Promise<BidderModel> {
  const plugin = await loadPlugin(
    path,
    settingName,
    "bidder",
    "create",
    z.object({ sees: z.array(z.enum(SIGHTS)).default([]) }),
  );
  const { name, traits, culprit } = plugin;
  return {
    name,
    about: path,
    params: ANY_PARAMS,
    sees: traits.sees,
    async create({ params, setting }) {
      const made = await create(plugin, "bid", copyOf(params), setting);
      const readReport = (answer: unknown): unknown =>
        within(["report"], () => setting.readType(isRecord(answer) && "report" in answer ? answer.report : answer));
      return {
        async bid(request) {
          const { random, evaluate: _evaluate, lookahead: _lookahead, history, ...shown } = request;
          const call = (): unknown =>
            invoke(made, "bid", handOver({ ...shown, history }, { random, ...guardedSights(request, setting) }));
          return culprit.ask(call, readReport, request.round, () => shown);
        },
        observe: observerOf(made, culprit),
      };
    },
  };
}

function readGenerated(answer: unknown): Generated {
  if (isList(answer)) return { types: answer };
  if (isRecord(answer) && isList(answer.types)) return { ...answer, types: answer.types };
  throw unexpected("a list of types, or {types}", answer);
}

export async function loadGenerator(path: string, settingName: SettingName): Promise<GeneratorModel> {
  const plugin = await loadPlugin(path, settingName, "generator", "create", z.object({}));
  const { name, culprit } = plugin;
  return {
    name,
    about: path,
    params: ANY_PARAMS,
    blame: (refusal, round) =>
      new PluginError(culprit.describe(`made an instance that is refused: ${refusal.message}`, round)),
    async create({ params: live, setting }) {
      const { params, refresh } = ownParams(live, marketOf(setting));
      const made = await create(plugin, "generate", params, setting);
      return {
        async generate({ round, random }) {
          refresh();
          const call = (): unknown => invoke(made, "generate", { round, random });
          return culprit.ask(call, readGenerated, round, () => ({ round, params }));
        },
        observe: observerOf(made, culprit),
      };
    },
  };
}
