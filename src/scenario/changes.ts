/** The numbers that a scenario sets anew in the course of its run. */

import { Immer } from "immer";
import { InputError, suggest } from "../core/errors.js";
import { numberKind, type ParamSchema } from "../core/params.js";
import { type Fields, isSame } from "../core/plain.js";
import { type Change, checkScheduled, scheduleSchema } from "../core/schedule.js";
import { CORRUPTION } from "../engine/advice.js";
import { DRIFT } from "../engine/generated-instances.js";
import { type AdvisorPlan, withMembers } from "../engine/plan.js";
import type { InstancesPart } from "./instances.js";
import { dotted } from "./overrides.js";
import type { Scenario } from "./shape.js";

/** Parameters that may change, as they are written under one section of a scenario. */
interface Changeable {
  readonly section: string;
  readonly schema: ParamSchema;
  readonly params: Fields;
}

function changeablesOf(advisors: readonly AdvisorPlan[], instances: InstancesPart): Changeable[] {
  const all = withMembers(advisors).flatMap(({ path, model, params, corruption }): Changeable[] => [
    { section: path.join("."), schema: model.params, params },
    { section: path.join("."), schema: CORRUPTION, params: { corruption } },
  ]);
  if (instances.kind !== "generator") return all;
  const { drift } = instances.written;
  all.push({ section: "instances", schema: instances.model.params, params: instances.params });
  return drift === undefined ? all : [...all, { section: "instances", schema: DRIFT, params: { drift } }];
}

function mayFollowSchedule({ schema, params }: Changeable, key: string): boolean {
  if (key in schema.shape) return numberKind(schema.shape[key]) !== undefined;
  return typeof params[key] === "number" || scheduleSchema.safeParse(params[key]).success;
}

/** The keys that a name may stand for. A listed advisor may be named by its label, and `advisor` names them all. */
function keysFor(name: string, advisors: readonly AdvisorPlan[]): string[] {
  const plain = dotted(name);
  const aliases = withMembers(advisors).flatMap(({ path, label }) =>
    [[...path.slice(0, -1), label].join("."), ...(path.length === 2 ? ["advisor"] : [])]
      .filter((alias) => path.length > 1 && plain.startsWith(`${alias}.`))
      .map((alias) => path.join(".") + plain.slice(alias.length)),
  );
  return [plain, ...aliases];
}

/** The changes in the order of their rounds, with each advisor named by its position. */
export function checkChanges(
  changes: readonly Change[],
  advisors: readonly AdvisorPlan[],
  instances: InstancesPart,
): Change[] {
  const owners = new Map<string, Changeable & { readonly key: string }>(
    changeablesOf(advisors, instances).flatMap((owner) =>
      Object.keys(owner.params)
        .filter((key) => mayFollowSchedule(owner, key))
        .map((key) => [`${owner.section}.${key}`, { ...owner, key }] as const),
    ),
  );
  const checked = (name: string, value: number, index: number): [string, number][] => {
    const path = ["changes", index, "set", name];
    const keys = owners.has(name) ? [name] : keysFor(name, advisors).filter((key) => owners.has(key));
    if (keys.length === 0)
      throw new InputError(`this is not a number that can change in a run. ${suggest(name, [...owners.keys()])}`, path);
    try {
      for (const { schema, params, key } of keys.flatMap((one) => owners.get(one) ?? []))
        checkScheduled(schema, { ...params, [key]: value }, []);
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.reason, path) : error;
    }
    return keys.map((key) => [key, value]);
  };
  return changes
    .map(({ round, set }, index) => ({
      round,
      set: Object.fromEntries(Object.entries(set).flatMap(([name, value]) => checked(name, value, index))),
    }))
    .sort((a, b) => a.round - b.round);
}

const { produce } = new Immer({ autoFreeze: false });

/** The scenario in which this is the one change of its round. It is the same object if that is already so. */
export function withChange(scenario: Scenario, change: Change): Scenario {
  const { changes = [] } = scenario;
  const others = changes.filter(({ round }) => round !== change.round);
  if (changes.some((planned) => isSame(planned, change)) && others.length === changes.length - 1) return scenario;
  return produce(scenario, (draft) => {
    draft.changes = [...others, change].sort((a, b) => a.round - b.round);
  });
}
