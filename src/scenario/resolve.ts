/** Checks a written scenario part by part, finds the models that it names, and fills in their defaults. */

import { resolve } from "node:path";
import { InputError, type Path, quote } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { check, valueAt } from "../core/params.js";
import { type Fields, isInlinePlugin, isList, isRecord, mapInTurn, minOf } from "../core/plain.js";
import type { Warn } from "../core/warnings.js";
import { type AdvisorPlan, type BidderPlan, withMembers } from "../engine/plan.js";
import { isPluginPath } from "../plugins/module.js";
import type { SettingEntry } from "../settings/entry.js";
import { countAdviceRounds } from "./advice-file.js";
import { resolveAdvisors } from "./advisors.js";
import { type AdvisorPart, resolveBidder } from "./agents.js";
import type { BudgetsInput } from "./budgets.js";
import { checkChanges } from "./changes.js";
import { type InstancesPart, resolveInstances } from "./instances.js";
import { labelled } from "./labels.js";
import { type MechanismPart, resolveMechanism } from "./mechanisms.js";
import { type Access, type PartContext, partAt } from "./part.js";
import { builtInOptionKeys, openSetting } from "./setting.js";
import { type Scenario, TOP_KEYS, USUAL_ROUNDS } from "./shape.js";

export interface Resolved {
  readonly scenario: Scenario;
  readonly access: Access;
  readonly warn: Warn;
  readonly entry: SettingEntry;
  /** The setting's own keys, which stand beside `setting`. */
  readonly options: Fields;
  readonly instances: InstancesPart;
  readonly advisors: readonly AdvisorPart[];
  /** Whether they stand under `advisors`, so that lanes are named after them. */
  readonly listsAdvisors: boolean;
  readonly budgets: BudgetsInput | undefined;
  readonly bidders: readonly BidderPlan[];
  /** One for each mechanism. A run plays each with every advisor. */
  readonly lanes: readonly (MechanismPart & { readonly label: string })[];
}

/** Makes the paths among a sweep's values absolute, as they are used once the scenario's own folder is forgotten. */
function anchored(key: string, value: unknown, folder: string): unknown {
  if (isList(value)) return value.map((part) => anchored(key, part, folder));
  if (typeof value === "string")
    return /(?:^|\.)(?:file|cwd|capacities)$/.test(key) || (isPluginPath(value) && !key.endsWith("label"))
      ? resolve(folder, value)
      : value;
  if (!isRecord(value) || isInlinePlugin(value)) return value;
  const fields = Object.entries(value).map(([name, part]) => [
    name,
    name === "command" ? part : anchored(name, part, folder),
  ]);
  return { ...("command" in value && { cwd: folder }), ...Object.fromEntries(fields) };
}

async function naturalRounds(
  advisors: readonly AdvisorPlan[],
  instances: InstancesPart,
  { entry, access }: Pick<Resolved, "entry" | "access">,
): Promise<number> {
  if (instances.kind === "file" && instances.options.by !== undefined)
    return (await instances.content()).markets.length;
  const lengths = await mapInTurn(withMembers(advisors), async ({ model, params }) =>
    model.readsAdvice
      ? countAdviceRounds(access.readFile(String(params.file)), entry.files, params)
      : model.naturalRounds?.(params),
  );
  const stated = lengths.filter((length) => length !== undefined);
  return stated.length > 0 ? minOf(stated) : USUAL_ROUNDS;
}

/** `overridden` are the keys that were set from outside the scenario. */
export async function resolveScenario(
  raw: Fields,
  { folderOf, access, warn }: Omit<PartContext, "entry">,
  overridden: readonly Path[],
): Promise<Resolved> {
  // With `setting` itself misspelt, the misspelling is the cause to report.
  if (raw.setting === undefined) check(TOP_KEYS.partial(), raw, builtInOptionKeys());
  const { entry, written: setting, options, rest } = await openSetting(raw, { folderOf, access, warn });
  const top = check(TOP_KEYS, rest, Object.keys(entry.definition.options.shape));
  const place = { entry, folderOf, access, warn };

  const instances = await partAt(place, ["instances"], top.instances ?? {}, (part) => resolveInstances(part, options));
  const bringsAdvice = instances.kind === "generator" && instances.model.bringsAdvice === true;
  const { advisors, listsAdvisors } = await resolveAdvisors(place, top, overridden, bringsAdvice);
  const bidders = await mapInTurn(top.bidders ?? [], (bidder, index) =>
    partAt(place, ["bidders", index], bidder, resolveBidder),
  );
  const parts = await mapInTurn(top.mechanisms ?? entry.usualLanes, (lane, index) =>
    partAt(place, ["mechanisms", index], lane, resolveMechanism),
  );
  const lanes = labelled(parts, "mechanisms");
  if (lanes.length * advisors.length > LIMITS.lanes)
    throw new InputError(
      `${lanes.length} mechanisms with ${advisors.length} advisors are past the limit of ${LIMITS.lanes} lanes`,
      ["advisors"],
    );

  const needy = lanes.findIndex(({ mechanism }) => mechanism.needsPrediction);
  const advisor = withMembers(advisors).find(({ model, params }) => model.predictsTypes?.(params) === false);
  if (needy >= 0 && advisor) {
    const reason = `${quote(lanes[needy].mechanism.name)} needs a prediction of every type, and the advisor ${quote(advisor.model.name)} makes none. Use one that does, such as noisy`;
    throw new InputError(reason, ["mechanisms", needy, "use"]);
  }

  if (entry.views.hidesOptimum && lanes.some(({ mechanism }) => mechanism.name === "optimal" && !mechanism.isPlugin))
    warn(
      "the setting has a `benchmark` but no `optimum`, so `optimal` and perfect advice take the best outcome for the agents, which may not reach the benchmark",
    );

  // A label is written only if it would not come about anyway, so that it cannot outlive a change to a parameter.
  const needsLabel = parts.map(({ label, title, written }) => label !== undefined || (written.use ?? title) !== title);
  const vary = Object.entries(top.sweep?.vary ?? {}).map(
    ([key, values]) => [key, values.map((value) => anchored(key, value, folderOf(["sweep", "vary", key])))] as const,
  );
  const periodKey = vary.find(([key]) => /^instances\.(?:by|every|file|sheet)$/.test(key))?.[0];
  if (periodKey && top.rounds === undefined && instances.written.by !== undefined)
    throw new InputError("each of these values may give another number of periods, so state the number of `rounds`", [
      "sweep",
      "vary",
      periodKey,
    ]);
  // A size that defaults to the number of agents must go on doing so where a sweep varies that number.
  const { size } = entry.definition;
  const followsAgents =
    size?.followsAgents &&
    vary.some(([key]) => key === "instances.agents") &&
    valueAt(raw, ["instances", size.key]) === undefined;
  const stated = Object.entries(instances.written).filter(([key]) => !followsAgents || key !== size.key);
  const changes = checkChanges(top.changes ?? [], advisors, instances);
  // Keys that the first format lacks are left out at their defaults, since a sweep's id is a hash of the scenario.
  const scenario = {
    ...(top.description !== undefined && { description: top.description }),
    setting,
    ...options,
    seed: top.seed,
    rounds: top.rounds ?? (await naturalRounds(advisors, instances, { entry, access })),
    ...(top.draws !== 1 && { draws: top.draws }),
    instances: Object.fromEntries(stated),
    advisor: advisors[0].written,
    ...(listsAdvisors && { advisors: advisors.map(({ written }) => written) }),
    ...(top.budgets && { budgets: top.budgets }),
    bidders: bidders.map(({ written }) => written),
    mechanisms: lanes.map(({ written, label }, index) => (needsLabel[index] ? { ...written, label } : written)),
    ...(changes.length > 0 && { changes }),
    ...(top.domain && { domain: top.domain }),
    ...(top.frontier && { frontier: top.frontier }),
    ...(top.sweep && { sweep: { ...top.sweep, vary: Object.fromEntries(vary) } }),
  };
  return {
    scenario,
    access,
    warn,
    entry,
    options,
    instances,
    advisors,
    listsAdvisors,
    budgets: top.budgets ?? undefined,
    bidders,
    lanes,
  };
}
