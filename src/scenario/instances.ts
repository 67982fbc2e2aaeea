import { InputError, quote } from "../core/errors.js";
import type { GeneratorModel } from "../core/generator.js";
import { LIMITS } from "../core/limits.js";
import { check, type ParamSchema, z } from "../core/params.js";
import { type Fields, isList, lazy } from "../core/plain.js";
import { checkScheduled, settleScheduled } from "../core/schedule.js";
import type { SettingDefinition } from "../core/setting.js";
import { withCommas } from "../core/text.js";
import { CAPACITY_KEYS, type Capacities, readCapacityTable, withSeats } from "../data/capacities.js";
import { FILE_KEYS, type FileOptions } from "../data/file-keys.js";
import type { FileInstance } from "../data/format.js";
import { sourceOf } from "../data/source.js";
import { DRIFT } from "../engine/generated-instances.js";
import { pluginGenerator, processGenerator } from "../plugins/generator.js";
import type { SettingEntry } from "../settings/entry.js";
import { type FileContent, readMarkets } from "./file-markets.js";
import { findGenerator } from "./lookup.js";
import type { Part } from "./part.js";

export type InstancesPart = { readonly written: Fields } & (
  | { readonly kind: "types" }
  | {
      readonly kind: "file";
      readonly file: string;
      readonly options: FileOptions;
      /** The file is read on the first call, and only then. */
      content(): Promise<FileContent>;
    }
  | {
      readonly kind: "generator";
      readonly model: GeneratorModel;
      readonly params: Fields;
      readonly agents: number;
      readonly size: number;
    }
);

function countKey(noun: string, least: number, most: number, usual: number): z.ZodType<number> {
  const isWithinLimit = (count: number): boolean => count <= most;
  return z
    .int()
    .min(least)
    .refine(isWithinLimit, `more than the limit of ${withCommas(most)} ${noun}; ask for fewer`)
    .default(usual)
    .describe(`the number of ${noun}`);
}

/** The keys that say how large a generated instance is. */
export function sizeKeys({ agents, size }: SettingDefinition): ParamSchema<Record<string, number>> {
  return z.strictObject({
    agents: countKey("agents", agents.least, LIMITS.agents, agents.usual),
    ...(size && { [size.key]: countKey(size.key, 1, size.most, size.usual) }),
  });
}

const capacityKeys = ({ files }: SettingEntry): Record<string, z.ZodType> =>
  files.matching ? CAPACITY_KEYS.shape : {};

/** The keys that stand beside given types. */
export function typesKeys(entry: SettingEntry): ParamSchema {
  const { size } = entry.definition;
  return z.strictObject({
    types: z.array(z.unknown()).describe("a type for each agent"),
    context: z.unknown().optional().describe("the instance's public facts"),
    ...(size && !size.isRowLength && { [size.key]: z.int().min(1).describe(`the number of ${size.key}`) }),
    ...capacityKeys(entry),
  });
}

const GENERATOR = { find: findGenerator, load: pluginGenerator, process: processGenerator, traits: z.object({}) };

async function resolveGenerator(part: Part): Promise<InstancesPart> {
  const { definition } = part.entry;
  const { model, identity } = await part.identify("generator", GENERATOR, "uniform");
  const sizeSchema = sizeKeys(definition);
  const sizeNames = Object.keys(sizeSchema.shape);
  const sizeKey = definition.size?.key;
  const sizes = check(sizeSchema, { agents: model.usualAgents, ...model.fixedSizes, ...part.only(...sizeNames) });
  for (const [key, size] of Object.entries(model.fixedSizes ?? {}))
    if (sizes[key] !== size)
      throw new InputError(`the generator ${quote(model.name)} always has ${size} ${key}; remove this key`, [key]);
  if (sizeKey && definition.size?.followsAgents && part.fields[sizeKey] === undefined) sizes[sizeKey] = sizes.agents;
  const others = [...sizeNames, ...Object.keys(identity), "drift"];
  const checked = checkScheduled(model.params, part.without(...others), [...others, "file", "types"]);
  const params = await settleScheduled(model.params, checked);
  const { drift } = checkScheduled(DRIFT, part.only("drift"), []);

  const { agents } = sizes;
  const stated = model.bringsAdvice ? { agents } : { ...sizes, drift };
  const idle = Object.keys(part.only(...others)).find((key) => !(key in identity) && !(key in stated));
  if (idle)
    throw new InputError(
      `the generator ${quote(model.name)} builds one whole instance, so this key has no effect; remove it`,
      [idle],
    );
  return {
    kind: "generator",
    model,
    params,
    agents,
    size: sizeKey ? sizes[sizeKey] : 0,
    written: { ...identity, ...stated, ...params },
  };
}

/** A size that the types do not show may stand beside a file, and so may the capacities of houses. */
export function fileSizeKeys(entry: SettingEntry): ParamSchema {
  const { size } = entry.definition;
  return z.strictObject(
    size && !size.isRowLength
      ? { [size.key]: z.int().min(1).optional().describe(`the number of ${size.key}, if the file does not say`) }
      : capacityKeys(entry),
  );
}

/** A table is read at once and written back as a map, so that a saved scenario and a sweep's id hold its numbers. */
async function resolveCapacities(part: Part): Promise<Capacities | undefined> {
  const { capacities } = check(CAPACITY_KEYS, part.only("capacities"));
  if (typeof capacities !== "string") return capacities;
  return readCapacityTable(await sourceOf(part.file("capacities")), part.entry.files.matching?.things ?? "");
}

async function resolveTypes(part: Part): Promise<InstancesPart> {
  const written = check(typesKeys(part.entry), part.fields);
  const capacities = await resolveCapacities(part);
  if (capacities === undefined || !isList(written.types)) return { kind: "types", written };
  const seated = withSeats<FileInstance>({ types: written.types }, capacities);
  for (const warning of seated.warnings ?? []) part.warn(warning);
  return { kind: "types", written: { types: seated.types } };
}

async function resolveFile(part: Part, settingOptions: Fields): Promise<InstancesPart> {
  const sizeSchema = fileSizeKeys(part.entry);
  const sizeNames = Object.keys(sizeSchema.shape);
  const { capacities: _given, ...size } = check(sizeSchema, part.only(...sizeNames));
  const { file: _, ...options } = check(FILE_KEYS, part.without(...sizeNames), sizeNames);
  if (options.every && options.by === undefined)
    throw new InputError("this needs `by`, which names the column of dates", ["every"]);
  if (options.dates && options.by === undefined)
    throw new InputError("this needs `by`, which names the column of dates", ["dates"]);
  if (options.by !== undefined && options.sample)
    throw new InputError("with `by`, each round has its own period's agents; remove one of the two", ["sample"]);
  const file = part.path("file");
  const capacities = await resolveCapacities(part);
  const written = { file, ...options, ...size, ...(capacities !== undefined && { capacities }) };
  const content = lazy(async () =>
    readMarkets(part.file("file"), { file, options, size, capacities }, { entry: part.entry, options: settingOptions }),
  );
  return { kind: "file", file, options, content, written };
}

/** `options` are the setting's own keys. */
export async function resolveInstances(part: Part, options: Fields): Promise<InstancesPart> {
  const forms = ["generator", "file", "types"].filter((key) => key in part.fields);
  if (forms.length > 1)
    throw new InputError(`give one of generator, file and types, not both ${forms[0]} and ${forms[1]}`, [forms[1]]);
  if (forms[0] === "types") return resolveTypes(part);
  if (forms[0] !== "file") return resolveGenerator(part);
  return resolveFile(part, options);
}
