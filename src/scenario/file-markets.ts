/** A data file's markets, checked against the setting. */

import { InputError, placeIn, quote, within } from "../core/errors.js";
import { readContext, readInstance } from "../core/instance.js";
import type { Names } from "../core/picture.js";
import { type Fields, listOf } from "../core/plain.js";
import type { Setting, SettingDefinition, Shape } from "../core/setting.js";
import { type Capacities, withSeats } from "../data/capacities.js";
import type { FileOptions } from "../data/file-keys.js";
import type { FileInstance, FileMarket } from "../data/format.js";
import { sourceOf } from "../data/source.js";
import type { DataFile } from "../data/text.js";
import type { Instance, PeriodOutline } from "../engine/instances.js";
import type { SettingEntry } from "../settings/entry.js";
import { parseInstanceFile } from "./instance-file.js";

export interface FileContent {
  /** How it was read. */
  readonly read: Omit<FileInstance, keyof FileMarket | "periods"> & { readonly format: string };
  readonly hasPeriods: boolean;
  /** One for each period, or else just one. */
  readonly markets: readonly PeriodOutline[];
  instanceAt(market: number): Instance;
  /** Whether agent i or thing j of one period may be another in the next. */
  readonly agentsChange: boolean;
  /** Whether capacities have turned each house into seats. */
  readonly hasSeats?: boolean;
}

/** A setting's checks count agents and things from 0, where the file may have names for them, or count from 1. */
function withNames(error: unknown, { agents, parts }: Names = {}, { size }: SettingDefinition): unknown {
  if (!(error instanceof InputError)) return error;
  const [, agent] = error.path;
  const thing = new RegExp(`(?<=\\b${size?.key.slice(0, -1)} )\\d+`);
  const reason = error.reason.replace(thing, (at) => (parts ? quote(parts[Number(at)]) : at));
  return agents && typeof agent === "number"
    ? new InputError(reason, [`agent ${quote(agents[agent])}`])
    : new InputError(reason, error.path, error.origin);
}

/** The setting, and its own keys. */
interface Place {
  readonly entry: SettingEntry;
  readonly options: Fields;
}

/** What a scenario says of its data file. */
interface FileKeys {
  readonly file: string;
  readonly options: FileOptions;
  readonly size: Fields;
  readonly capacities?: Capacities | undefined;
}

/** `size` is what the scenario states beside the types. */
function marketsOf(
  read: FileInstance,
  file: string,
  size: Fields,
  { entry, options }: Place,
): Pick<FileContent, "markets" | "instanceAt" | "agentsChange"> {
  const { periods } = read;
  const settings = new Map<string, Setting>();
  // Periods of one size share one setting, and so what is worked out for it.
  const create = (shape: Shape): Setting => {
    const key = `${shape.agents} ${shape.size}`;
    const setting = settings.get(key) ?? entry.definition.create(shape);
    settings.set(key, setting);
    return setting;
  };
  const definition = { ...entry.definition, create };
  const instanceAt = (at: number): Instance => {
    const [market, period] = [periods?.marketAt(at) ?? read, periods?.labels[at]];
    const { stated, names, context = stated?.context } = market;
    try {
      const { setting, types } = readInstance(definition, options, { ...stated, ...size, types: market.types });
      const facts = context === undefined ? undefined : readContext(setting, context);
      return { setting, types, period, names: names?.agents || names?.parts ? names : undefined, context: facts };
    } catch (error) {
      throw placeIn(
        period === undefined ? file : `${file}, period ${period}`,
        withNames(error, names, entry.definition),
      );
    }
  };
  if (!periods) {
    const only = instanceAt(0);
    return { markets: [only], instanceAt: () => only, agentsChange: false };
  }
  const markets = listOf(periods.labels.length, (at) => ({
    setting: instanceAt(at).setting,
    period: periods.labels[at],
  }));
  return { markets, instanceAt, agentsChange: periods.agentsChange };
}

export async function readMarkets(data: DataFile, part: FileKeys, place: Place): Promise<FileContent> {
  const { entry, options } = place;
  const source = await sourceOf(data, part.options.sheet);
  const parsed = parseInstanceFile(
    source,
    { ...part.options, params: { ...options, ...part.size } },
    entry,
    (tried, { params }) => marketsOf(tried, part.file, { ...params }, place),
  );
  const { capacities } = part;
  const read = capacities === undefined ? parsed : within(["instances"], () => withSeats(parsed, capacities));
  const { types: _types, periods, ...account } = read;
  return {
    read: account,
    hasPeriods: periods !== undefined,
    hasSeats: capacities !== undefined,
    ...marketsOf(read, part.file, part.size, place),
  };
}
