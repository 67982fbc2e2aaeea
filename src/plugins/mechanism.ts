import { InfeasibleError, PluginError, quote, within } from "../core/errors.js";
import {
  type Mechanism,
  type MechanismContext,
  type MechanismResult,
  PROPERTIES,
  type Property,
} from "../core/mechanism.js";
import { ANY_PARAMS, z } from "../core/params.js";
import { copyOf, type Fields, isRecord } from "../core/plain.js";
import { stream } from "../core/random.js";
import { readEach, readList, readNumber, readRecord } from "../core/read.js";
import type { SettingName } from "../core/setting.js";
import type { Warn } from "../core/warnings.js";
import { hasMethod, invoke, loadPlugin, PluginGuard, threw } from "./module.js";
import { type Command, OutsideProcess } from "./process.js";
import { marketOf } from "./setting-view.js";

export const claimsKey = z.array(z.enum(PROPERTIES)).default([]).describe("the properties that the mechanism claims");

function inputFor(
  reports: readonly unknown[],
  { setting, advice, prediction, params, seed }: MechanismContext,
): Fields {
  return {
    setting: setting.name,
    ...marketOf(setting),
    reports,
    advice,
    ...(prediction && { prediction }),
    params,
    seed,
  };
}

function readResult(
  guard: PluginGuard,
  answer: unknown,
  reports: readonly unknown[],
  occasion: MechanismContext,
): MechanismResult<unknown> {
  const { setting, round } = occasion;
  const input = (): Fields => inputFor(reports, occasion);
  const readPayments = (raw: unknown): number[] | undefined => {
    // A misspelt key would silently make every payment 0.
    const { payments } =
      isRecord(raw) && !Object.keys(raw).some((key) => /^pay(?!ments$)/i.test(key))
        ? raw
        : readRecord(raw, "{outcome, payments}", ["outcome", "payments"]);
    if (payments === undefined || payments === null) return undefined;
    return within(["payments"], () =>
      readEach(readList(payments, "a payment for each agent", setting.agents), readNumber),
    );
  };
  const payments = guard.accept(answer, readPayments, round, input);
  guard.warnOfUnknownKeys(answer, ["outcome", "payments"]);
  const readOutcome = (raw: unknown): unknown =>
    within(["outcome"], () => setting.readOutcome(isRecord(raw) ? raw.outcome : undefined));
  return { outcome: guard.accept(answer, readOutcome, round, input, InfeasibleError), payments };
}

export async function loadMechanism(path: string, setting: SettingName, warn: Warn): Promise<Mechanism> {
  const { exported, name, traits, guard } = await loadPlugin(
    path,
    setting,
    "mechanism",
    "run",
    z.object({ claims: claimsKey }),
    warn,
  );
  const guarantee: Mechanism["guarantee"] = ({ quality, params, setting: sized }) => {
    const input = { ...marketOf(sized), quality, params };
    let bound: unknown;
    try {
      bound = invoke(exported, "guarantee", copyOf(input)) ?? null;
    } catch (error) {
      throw new PluginError(guard.describe(`has a guarantee that ${threw(error)}`, undefined, input));
    }
    if (bound === null || (typeof bound === "number" && !Number.isNaN(bound))) return bound;
    throw new PluginError(
      guard.describe(`gave ${quote(bound)} as its guarantee; expected a number or null`, undefined, input),
    );
  };
  return {
    name,
    about: path,
    params: ANY_PARAMS,
    claims: traits.claims,
    isPlugin: true,
    effort: 2,
    async run(reports, occasion) {
      const input = (): Fields => inputFor(reports, occasion);
      const call = (): unknown =>
        invoke(exported, "run", Object.assign(copyOf(input()), { random: stream(occasion.seed, "plug-in") }));
      return readResult(guard, await guard.call(call, occasion.round, input), reports, occasion);
    },
    ...(hasMethod(exported, "guarantee") && { guarantee }),
  };
}

export function processMechanism(command: Command, claims: readonly Property[], warn: Warn): Mechanism {
  const name = command.command.join(" ");
  const guard = new PluginGuard(`the mechanism ${quote(name, 200)}`, warn);
  const child = new OutsideProcess(command, guard);
  const runBatch = async (
    profiles: readonly (readonly unknown[])[],
    occasion: MechanismContext,
  ): Promise<MechanismResult<unknown>[]> => {
    const answers = await child.exchange(
      profiles.map((reports) => inputFor(reports, occasion)),
      occasion.round,
    );
    return answers.map((answer, at) => readResult(guard, answer, profiles[at], occasion));
  };
  return {
    name,
    about: "An outside process.",
    params: ANY_PARAMS,
    claims,
    isPlugin: true,
    effort: 5,
    run: async (reports, occasion) => (await runBatch([reports], occasion))[0],
    runBatch,
    close: () => child.close(),
  };
}
