/** The numbers that a scenario sets anew in the course of its run. */
import { Immer } from "immer";
import { InputError, suggest } from "../core/errors.js";
import type { ParamSchema } from "../core/params.js";
import { numberKind } from "../core/params.js";
import type { Fields } from "../core/plain.js";
import { isSame } from "../core/plain.js";
import type { Change } from "../core/schedule.js";
import { checkScheduled, scheduleSchema } from "../core/schedule.js";
import { CORRUPTION } from "../engine/advice.js";
import { DRIFT } from "../engine/generated-instances.js";
import type { AdvisorPlan } from "../engine/plan.js";
import type { InstancesPart } from "./instances.js";
import type { Scenario } from "./shape.js";

/** Parameters that may change, as they are written under one section of a scenario. */
interface Changeable {
  readonly section: string;
  readonly schema: ParamSchema;
  readonly params: Fields;
}

function changeablesOf(advisor: AdvisorPlan, instances: InstancesPart): Changeable[] {
  const all: Changeable[] = [
    { section: "advisor", schema: advisor.model.params, params: advisor.params },
    { section: "advisor", schema: CORRUPTION, params: { corruption: advisor.corruption } },
  ];
  if (instances.kind !== "generator") return all;
  const { drift } = instances.written;
  all.push({ section: "instances", schema: instances.model.params, params: instances.params });
  return drift === undefined ? all : [...all, { section: "instances", schema: DRIFT, params: { drift } }];
}

function mayFollowSchedule({ schema, params }: Changeable, key: string): boolean {
  if (key in schema.shape) return numberKind(schema.shape[key]) !== undefined;
  return typeof params[key] === "number" || scheduleSchema.safeParse(params[key]).success;
}

/** The changes in the order of their rounds. */
export function checkChanges(changes: readonly Change[], advisor: AdvisorPlan, instances: InstancesPart): Change[] {
  const owners = new Map<string, Changeable & { readonly key: string }>(
    changeablesOf(advisor, instances).flatMap((owner) =>
      Object.keys(owner.params)
        .filter((key) => mayFollowSchedule(owner, key))
        .map((key) => [`${owner.section}.${key}`, { ...owner, key }] as const),
    ),
  );
  for (const [index, { set }] of changes.entries()) {
    for (const [name, value] of Object.entries(set)) {
      const [owner, path] = [owners.get(name), ["changes", index, "set", name]];
      if (!owner)
        throw new InputError(
          `this is not a number that can change in a run. ${suggest(name, [...owners.keys()])}`,
          path,
        );
      try {
        checkScheduled(owner.schema, { ...owner.params, [owner.key]: value }, []);
      } catch (error) {
        throw error instanceof InputError ? new InputError(error.reason, path) : error;
      }
    }
  }
  return changes.toSorted((a, b) => a.round - b.round);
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
