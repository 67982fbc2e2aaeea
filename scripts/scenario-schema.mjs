// The JSON Schema of scenarios, put together from the zod schemas that check them.

import { z } from "zod";
import { ADVISORS, BIDDERS, SETTINGS } from "../dist/src/catalog.js";
import { numberKind } from "../dist/src/core/params.js";
import { scheduleSchema } from "../dist/src/core/schedule.js";
import { FILE_KEYS } from "../dist/src/data/file-keys.js";
import { CORRUPTION } from "../dist/src/engine/advice.js";
import { DRIFT } from "../dist/src/engine/generated-instances.js";
import { ADVISOR_TRAITS } from "../dist/src/plugins/advisor.js";
import { MECHANISM_TRAITS } from "../dist/src/plugins/mechanism.js";
import { COMMAND_KEYS } from "../dist/src/plugins/process.js";
import { BIDDER_TRAITS } from "../dist/src/plugins/process-bidder.js";
import { TABLE_PARAMS } from "../dist/src/plugins/table-mechanism.js";
import { COUNT, HISTORY } from "../dist/src/scenario/agents.js";
import { fileSizeKeys, sizeKeys, typesKeys } from "../dist/src/scenario/instances.js";
import { advisorsOf } from "../dist/src/scenario/lookup.js";
import { LANE_KEYS } from "../dist/src/scenario/mechanisms.js";
import { TOP_KEYS } from "../dist/src/scenario/shape.js";

const schedule = scheduleSchema.meta({ id: "schedule", description: "a number that moves with the round" });
const pluginPath = z
  .string()
  .regex(/\.[cm]?[jt]s$/)
  .meta({ id: "plugIn", description: "a .js, .mjs or .ts file" });

const widened = (key, other) => z.union([key, other]).optional().describe(key.description);

const scheduled = (shape) =>
  Object.fromEntries(
    Object.entries(shape).map(([name, key]) => [name, numberKind(key) ? widened(key, schedule) : key]),
  );

/** A part names a built-in model or a plug-in's file under `key`, or is just that name. */
function part(key, models, shapeOf, common, { isNameOptional = false, others = [], plugIn = {} } = {}) {
  const builtIn = models.map((model) => {
    const name = z.literal(model.name).describe(model.about);
    return z.strictObject({ [key]: isNameOptional ? name.optional() : name, ...shapeOf(model), ...common });
  });
  const names = z.enum(models.map(({ name }) => name));
  return z.union([
    names,
    pluginPath,
    ...builtIn,
    z.looseObject({ [key]: pluginPath, ...plugIn, ...common }),
    ...others,
  ]);
}

function laneShape({ params, trust }) {
  if (!trust) return params.shape;
  const adaptive = widened(params.shape[trust.key], z.literal("adaptive"));
  return { ...params.shape, [trust.key]: adaptive, robustness: LANE_KEYS.shape.robustness };
}

const claimsKey = z.array(z.string()).optional().describe(MECHANISM_TRAITS.shape.claims.description);
const label = { label: LANE_KEYS.shape.label };
const group = { ...COUNT.shape, ...label };
const processBidder = z.looseObject({ ...COMMAND_KEYS.shape, ...BIDDER_TRAITS.shape, ...group });
const bidder = part("model", BIDDERS, ({ params }) => params.shape, group, { others: [processBidder] }).meta({
  id: "bidder",
});
const fromFile = FILE_KEYS.meta({ id: "instanceFile" });
const withSize = (shape) => (Object.keys(shape).length > 0 ? FILE_KEYS.extend(shape) : fromFile);
const corruption = { ...scheduled(CORRUPTION.shape), ...label };
const processAdvisor = z
  .looseObject({ ...COMMAND_KEYS.shape, ...ADVISOR_TRAITS.shape, ...HISTORY.shape, ...corruption })
  .meta({ id: "processAdvisor" });
const processMechanism = z
  .looseObject({ ...COMMAND_KEYS.shape, ...MECHANISM_TRAITS.omit({ trust: true }).shape, claims: claimsKey, ...label })
  .meta({ id: "processMechanism" });

const tableMechanism = TABLE_PARAMS.extend({ use: z.literal("table"), ...label }).meta({ id: "tableMechanism" });

const processGenerator = z.looseObject(COMMAND_KEYS.shape).meta({ id: "processGenerator" });

/** The keys `advisor` and `advisors`, for a setting with these models. */
function advisorKeys(models, id) {
  const options = { isNameOptional: true, others: [processAdvisor] };
  const advisor = part("model", models, ({ params }) => scheduled(params.shape), corruption, options).meta({ id });
  const advisors = z
    .array(advisor)
    .min(1)
    .nullish()
    .describe("in place of advisor: each mechanism meets each of these");
  return { advisor: advisor.optional(), advisors };
}

const usualAdvisors = advisorKeys(ADVISORS, "advisor");

function scenarioOf(entry) {
  const { definition, generators, mechanisms } = entry;
  const ownKeys = ({ params }) => scheduled(params.shape);
  const sizes = { ...sizeKeys(definition).shape, ...scheduled(DRIFT.shape) };
  const lane = part("use", mechanisms, laneShape, label, {
    others: [processMechanism, tableMechanism],
    plugIn: { claims: claimsKey },
  });
  return TOP_KEYS.extend({
    setting: z.literal(definition.name).describe(definition.about),
    ...definition.options.shape,
    instances: part("generator", generators, ownKeys, sizes, {
      isNameOptional: true,
      others: [withSize(fileSizeKeys(entry).shape), processGenerator, typesKeys(entry)],
    }).optional(),
    ...(entry.advisors ? advisorKeys(advisorsOf(entry), `advisor-${definition.name}`) : usualAdvisors),
    bidders: z.array(bidder).nullish().describe("given to the agents in index order; the rest are truthful"),
    mechanisms: z.array(lane).min(1).optional().describe("each is a lane, and all meet the same instances"),
  });
}

/** A plug-in setting's parameters, generators and mechanisms are not known here. */
const anyPart = z.union([z.string(), z.looseObject({})]);
const withOwnSetting = z.looseObject({
  ...TOP_KEYS.shape,
  setting: pluginPath,
  instances: anyPart.optional(),
  // This and `advisors` may be a parameter of the setting itself.
  budgets: z.union([TOP_KEYS.shape.budgets, z.unknown()]).optional(),
  advisor: usualAdvisors.advisor,
  advisors: z.union([usualAdvisors.advisors, z.unknown()]).optional(),
  bidders: z.array(bidder).nullish(),
  mechanisms: z.array(anyPart).min(1).optional(),
});

export function scenarioSchema() {
  const scenario = z.union([...SETTINGS.map(scenarioOf), withOwnSetting]).meta({ title: "mechsim scenario" });
  return `${JSON.stringify(z.toJSONSchema(scenario, { io: "input", target: "draft-7" }))}\n`;
}
