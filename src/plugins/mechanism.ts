import { PluginError, quote } from "../core/errors.js";
import type { Mechanism, MechanismResult, RunInput, WatchedInput } from "../core/mechanism.js";
import { customName } from "../core/names.js";
import { z } from "../core/params.js";
import { andThen, copyOf, type Fields } from "../core/plain.js";
import { marketOf } from "../core/setting.js";
import { readState } from "../core/state.js";
import type { Warn } from "../core/warnings.js";
import { parsedNow } from "./declared-params.js";
import { hasMethod, invoke, threw } from "./guard.js";
import { readResult } from "./mechanism-result.js";
import { checkPlugin, type FoundPlugin, type LoadedPlugin, type PluginHost } from "./module.js";
import { type Command, processModel } from "./process.js";
import { settingFields, viewOf } from "./setting-view.js";

const trustValues = z.array(z.number()).min(1);
const trustFunction = z.custom<(market: { agents: number }) => number[]>((raw) => typeof raw === "function");

/** What a mechanism may declare. A process does so beside `command`. */
export const MECHANISM_TRAITS = z.object({
  claims: z.array(customName).default([]).describe("the properties that the mechanism claims"),
  randomized: z.boolean().optional().describe("whether it draws from `seed`"),
  needsAdvice: z.boolean().optional().describe("false if a request may leave the advice out"),
  needsPrediction: z.boolean().optional().describe("true if it reads `prediction`"),
  initialState: z.unknown().optional().describe("its `state` in the first round; null by default"),
  trust: z
    .strictObject({ key: z.string(), values: trustValues })
    .optional()
    .describe("the parameter that may be `adaptive`, and its values"),
});

const ROLE = {
  noun: "mechanism",
  method: "run",
  traits: MECHANISM_TRAITS.extend({
    trust: z.strictObject({ key: z.string(), values: z.union([trustValues, trustFunction]) }).optional(),
    boundsEveryDraw: z.boolean().default(false),
  }),
};

/** What a call costs, in calls of a simple built-in mechanism. */
const EFFORT = { module: 2, process: 5 };

function plainInput({ market, reports, advice, prediction, params, seed, context, state, budgets }: RunInput): Fields {
  return {
    context,
    state,
    budgets,
    ...settingFields(market),
    reports,
    advice,
    ...(prediction && { prediction }),
    params,
    seed,
  };
}

/** Copies of the plain input, with the functions that a module gets too. Spreading would take a fifth of a search's time. */
function handOver(
  { market: setting, reports, advice, prediction, seed, random, context, state, budgets }: RunInput,
  params: Fields,
): Fields {
  const settingParams = copyOf(setting.params);
  const own = {
    setting: setting.name,
    settingParams,
    reports: copyOf(reports),
    advice: copyOf(advice),
    params,
    seed,
    random,
    market: viewOf(setting),
  };
  // A setting's own parameter of the same name takes the place of each of these.
  const facts: Fields = state === null && "state" in params ? {} : { state: copyOf(state) };
  if (context !== undefined) facts.context = copyOf(context);
  if (budgets) facts.budgets = budgets.slice();
  return Object.assign(facts, marketOf(setting), settingParams, own, prediction && { prediction: copyOf(prediction) });
}

/** Reports what the module reads by name. A copy of the whole input, as a wrapper makes, tells nothing. */
function watched(input: Fields, onRead: (input: WatchedInput) => void): Fields {
  let isCopied = false;
  return new Proxy(input, {
    ownKeys(target) {
      isCopied = true;
      return Reflect.ownKeys(target);
    },
    get(target, key) {
      if (!isCopied && (key === "seed" || key === "prediction")) onRead(key);
      return Reflect.get(target, key);
    },
  });
}

function guardedGuarantee({
  exported,
  guard,
  params: own,
}: LoadedPlugin<unknown>): NonNullable<Mechanism["guarantee"]> {
  return ({
    quality,
    params,
    market,
    settingParams,
    types,
    advice,
    prediction,
    isPredictionCorrect,
    context,
    state,
  }) => {
    const input = {
      ...(context !== undefined && { context }),
      ...(!(state === null && "state" in params) && { state }),
      ...marketOf(market),
      settingParams,
      quality,
      params,
      types,
      advice,
      prediction,
      isPredictionCorrect,
    };
    let bound: unknown;
    try {
      bound =
        invoke(exported, "guarantee", { ...copyOf(input), params: parsedNow(own, params), market: viewOf(market) }) ??
        null;
    } catch (error) {
      throw new PluginError(guard.describe(`has a guarantee that ${threw(error)}`, undefined, input));
    }
    if (bound === null || (typeof bound === "number" && !Number.isNaN(bound))) return bound;
    throw new PluginError(
      guard.describe(`gave ${quote(bound)} as its guarantee; expected a number or null`, undefined, input),
    );
  };
}

/** A function of that name is the plug-in's own business. */
function initialStateOf({ exported: { initialState }, guard }: LoadedPlugin<unknown>): unknown {
  if (typeof initialState !== "function") return copyOf(readState(initialState, "initialState"));
  guard.warn("has a function `initialState`, which is ignored; a state is plain data");
  return undefined;
}

export function pluginMechanism(found: FoundPlugin, host: PluginHost): Mechanism {
  const plugin = checkPlugin(found, ROLE, host);
  const { exported, name, about, traits, params, guard } = plugin;
  return {
    ...traits,
    initialState: initialStateOf(plugin),
    name,
    about,
    params: params.schema,
    isPlugin: true,
    effort: EFFORT.module,
    run(input) {
      const shown = (): Fields => plainInput(input);
      const call = (): unknown =>
        andThen(params.parse(input.params), (parsed) => {
          const own = handOver(input, parsed);
          return invoke(exported, "run", input.onRead ? watched(own, input.onRead) : own);
        });
      return andThen(guard.call(call, input.round, shown), (answer) => readResult(guard, answer, input, shown));
    },
    ...(hasMethod(exported, "guarantee") && { guarantee: guardedGuarantee(plugin) }),
    ...(hasMethod(exported, "checkAgainstSetting") && {
      checkAgainstSetting: (written, setting) =>
        invoke(exported, "checkAgainstSetting", parsedNow(params, written), viewOf(setting)),
    }),
    close: params.warnOfUnread,
  };
}

export function processMechanism(command: Command, traits: z.infer<typeof MECHANISM_TRAITS>, warn: Warn): Mechanism {
  const { guard, model, newProcess } = processModel(command, "mechanism", warn);
  const child = newProcess();
  const runBatch = async (inputs: readonly RunInput[]): Promise<MechanismResult<unknown>[]> => {
    const sent = inputs.map(plainInput);
    const answers = await child.exchange(sent, inputs[0]?.round);
    return answers.map((answer, at) => readResult(guard, answer, inputs[at], () => sent[at]));
  };
  return {
    ...traits,
    initialState: copyOf(readState(traits.initialState, "initialState")),
    ...model,
    isPlugin: true,
    isProcess: true,
    effort: EFFORT.process,
    run: async (input) => (await runBatch([input]))[0],
    runBatch,
    close: () => child.close(),
  };
}
