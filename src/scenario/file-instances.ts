import { InputError, placeIn } from "../core/errors.js";
import { readInstance } from "../core/setting.js";
import { counted } from "../core/text.js";
import { textOf } from "../data/workbook.js";
import { fixedInstance, type InstanceSource, sampledInstances } from "../engine/instances.js";
import { parseInstanceFile } from "./instance-file.js";
import type { InstancesPart } from "./instances.js";
import type { Loaded } from "./load.js";

export interface OpenedInstances {
  readonly instances: InstanceSource;
  readonly skippedRows: number;
}

export async function openFile(
  { entry, options, scenario, access, warn }: Loaded,
  part: InstancesPart & { kind: "file" },
): Promise<OpenedInstances> {
  const { definition } = entry;
  const content = parseInstanceFile(await textOf(access.readFile(part.file)), part.options, entry);
  let whole: ReturnType<typeof readInstance>;
  try {
    whole = readInstance(definition, options, { ...content.stated, types: content.types });
  } catch (error) {
    throw placeIn(part.file, error);
  }
  const { setting, types } = whole;
  const { sample, agents } = part.options;
  if (agents !== undefined && agents !== types.length) {
    throw new InputError(
      `the file holds ${counted(types.length, "agent")}, not ${agents}; to draw some of them, use sample`,
      ["instances", "agents"],
    );
  }
  if (sample !== undefined && (sample > types.length || sample < definition.agents.least)) {
    throw new InputError(
      `expected ${definition.agents.least} to ${types.length}, the agents in the file, got ${sample}`,
      ["instances", "sample"],
    );
  }
  const skippedRows = content.skipped ?? 0;
  for (const warning of content.warnings ?? []) warn(warning);
  if (skippedRows > 0) warn(`${part.file}: skipped ${counted(skippedRows, "invalid row")}`);
  const instances =
    sample === undefined
      ? fixedInstance(setting, types)
      : sampledInstances(definition.create({ agents: sample, size: setting.size, options }), types, scenario.seed);
  return { instances, skippedRows };
}
