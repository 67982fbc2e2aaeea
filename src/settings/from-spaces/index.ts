import type { Mechanism } from "../../core/mechanism.js";
import { check } from "../../core/params.js";
import { andThen, clamp } from "../../core/plain.js";
import { followAdvice, optimal, uniform } from "../baselines.js";
import type { SettingEntry } from "../entry.js";
import { filesFor } from "./formats.js";
import type { SettingModel } from "./model.js";
import { settingFrom } from "./setting.js";
import { sizedModel } from "./sized-model.js";

const USUAL_AGENTS = 5;

/** Unlike `optimal` in the other settings, it settles for the best that a search finds, since none may be proven. */
const bestKnown: Mechanism = {
  ...optimal(),
  run: ({ reports, market }) =>
    andThen(market.optimum(reports), ({ outcome }) =>
      // Where the score is what is paid out, paying nobody would cost 0. So each agent is paid what it asks.
      market.scoresPayments && market.sense === "cost"
        ? { outcome, payments: market.values(reports, outcome) }
        : { outcome },
    ),
};

/** The model's own parts come first, and replace a general one of the same name. */
const withDefaults = <M extends { readonly name: string }>(own: readonly M[], general: readonly M[]): M[] => [
  ...own,
  ...general.filter(({ name }) => !own.some((part) => part.name === name)),
];

/** All that belongs to a setting, derived from its declaration. */
export function entryFor<P>(model: SettingModel<unknown, unknown, unknown, P>): SettingEntry {
  const { name, about = "", leastAgents, mostAgents, mechanisms = [], generators = [], picture } = model;
  const general = model.advice ? [bestKnown] : [followAdvice(), bestKnown];
  return {
    definition: {
      name,
      about,
      options: model.params,
      agents: {
        least: leastAgents ?? 1,
        usual: model.agents ?? clamp(USUAL_AGENTS, leastAgents ?? 1, mostAgents ?? Infinity),
        most: mostAgents,
        isLeastUnknown: leastAgents === undefined,
      },
      ownProperties: Object.keys(model.properties ?? {}),
      create: ({ agents, options }) => settingFrom(sizedModel(model, agents, check<P>(model.params, options)), options),
    },
    mechanisms: withDefaults(mechanisms, general),
    generators: withDefaults(generators, [{ ...uniform, about: "Each type is drawn evenly from its space." }]),
    usualLanes: (mechanisms.length > 0 ? mechanisms : general).map(({ name: use }) => ({ use })),
    files: filesFor(model, model.agents ?? USUAL_AGENTS),
    views: { ...(picture && { picture }), ...(model.benchmark && !model.optimum && { hidesOptimum: true }) },
  };
}
