import { InputError } from "../core/errors.js";
import { counted } from "../core/text.js";
import { fixedInstance, type InstanceSource, periodInstances, sampledInstances } from "../engine/instances.js";
import { describeReading, warningsOf } from "./file-account.js";
import type { FileContent } from "./file-markets.js";
import type { InstancesPart } from "./instances.js";
import type { Loaded } from "./load.js";

type FilePart = InstancesPart & { kind: "file" };

export interface OpenedInstances {
  readonly instances: InstanceSource;
  readonly skippedRows: number;
}

function sourceFor(
  { markets, instanceAt, agentsChange, hasPeriods }: FileContent,
  { entry, options, scenario }: Loaded,
  part: FilePart,
): InstanceSource {
  const { definition } = entry;
  if (hasPeriods && scenario.rounds > markets.length)
    throw new InputError(`the file has ${counted(markets.length, "period")}, and a round plays one; ask for no more`, [
      "rounds",
    ]);
  if (hasPeriods) return periodInstances(markets.slice(0, scenario.rounds), instanceAt, agentsChange);
  const { setting, types, names, context } = instanceAt(0);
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
  if (sample === undefined) return fixedInstance(setting, types, names, context);
  if (setting.hasRoles)
    throw new InputError("the agents of this setting have roles, so one cannot be drawn in another's place", [
      "instances",
      "sample",
    ]);
  return sampledInstances(
    definition.create({ agents: sample, size: setting.size, options }),
    types,
    scenario.seed,
    names,
    context,
  );
}

export async function openFile(loaded: Loaded, part: FilePart): Promise<OpenedInstances> {
  const content = await part.content();
  const { rounds } = loaded.scenario;
  const played = rounds < content.markets.length ? `. The rounds end after ${counted(rounds, "period")}` : "";
  loaded.note(describeReading(part.file, content, loaded.entry.definition) + played);
  for (const warning of warningsOf(part.file, content)) loaded.warn(warning);
  return { instances: sourceFor(content, loaded, part), skippedRows: content.read.skipped ?? 0 };
}
