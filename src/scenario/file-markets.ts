/** A data file's markets, checked against the setting, and an account of how the file was read. */

import { basename } from "node:path";
import { InputError, placeIn, quote, within } from "../core/errors.js";
import { readInstance } from "../core/instance.js";
import type { Names } from "../core/picture.js";
import { type Fields, isSame, maxOf, minOf } from "../core/plain.js";
import type { Setting, SettingDefinition, Shape } from "../core/setting.js";
import { counted, countedRange, listed, printable } from "../core/text.js";
import { type Capacities, withSeats } from "../data/capacities.js";
import type { FileInstance, FileMarket, FileOptions } from "../data/format.js";
import { sourceOf } from "../data/source.js";
import type { DataFile } from "../data/text.js";
import type { Instance } from "../engine/instances.js";
import type { SettingEntry } from "../settings/entry.js";
import { MOST_WARNINGS, parseInstanceFile } from "./instance-file.js";

export interface FileContent {
  /** How it was read. */
  readonly read: Omit<FileInstance, keyof FileMarket | "periods"> & { readonly format: string };
  readonly hasPeriods: boolean;
  /** One for each period, or else just one. */
  readonly markets: readonly Instance[];
  /** Whether agent i or thing j of one period may be another in the next. */
  readonly agentsChange: boolean;
  /** Whether capacities have turned each house into seats. */
  readonly hasSeats?: boolean;
}

type Market = FileMarket & { readonly label?: string };

/** If every period has the same named agents and things, puts the agents in one order, so that each keeps its index. */
function aligner(periods: readonly Market[]): ((period: Market) => Market) | undefined {
  const { names } = periods[0];
  const known = new Set(names?.agents);
  const isAlike = ({ names: { agents = [], parts } = {} }: Market): boolean =>
    agents.length === known.size &&
    agents.every((name) => known.has(name)) &&
    new Set(agents).size === known.size &&
    (parts === names?.parts || isSame(parts, names?.parts));
  if (known.size === 0 || !periods.every(isAlike)) return undefined;
  return ({ label, stated, types, names: own }) => {
    const typeOf = new Map(own?.agents?.map((name, at) => [name, types[at]]));
    return { label, stated, names, types: Array.from(known, (name) => typeOf.get(name)) };
  };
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
): Pick<FileContent, "markets" | "agentsChange"> {
  const align = read.periods && aligner(read.periods);
  const settings = new Map<string, Setting>();
  // Periods of one size share one setting, and so what is worked out for it.
  const create = (shape: Shape): Setting => {
    const key = `${shape.agents} ${shape.size}`;
    const setting = settings.get(key) ?? entry.definition.create(shape);
    settings.set(key, setting);
    return setting;
  };
  const definition = { ...entry.definition, create };
  const markets = (read.periods ?? [read]).map((market: Market): Instance => {
    const { types, stated, names, label } = align?.(market) ?? market;
    try {
      const instance = readInstance(definition, options, { ...stated, ...size, types });
      return {
        setting: instance.setting,
        types: instance.types,
        period: label,
        names: names?.agents || names?.parts ? names : undefined,
      };
    } catch (error) {
      throw placeIn(label === undefined ? file : `${file}, period ${label}`, withNames(error, names, entry.definition));
    }
  });
  return { markets, agentsChange: markets.length > 1 && !align };
}

export async function readMarkets(data: DataFile, part: FileKeys, place: Place): Promise<FileContent> {
  const { entry, options } = place;
  const source = await sourceOf(data, part.options.sheet);
  const parsed = parseInstanceFile(
    source,
    { ...part.options, context: { ...options, ...part.size } },
    entry,
    (tried, { context }) => marketsOf(tried, part.file, { ...context }, place),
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

const LAYOUT_WORDS: Record<string, string> = {
  rows: "an agent a row",
  columns: "an agent a column",
  long: "a value a row",
  choices: "choices in order",
};

const MOST_LISTED_COLUMNS = 8;
const MOST_LISTED_FOR_A_ROLE = 4;

function columnList(names: readonly string[], most: number): string {
  const shown = names.slice(0, most).map((name) => (/^column \d+$/.test(name) ? name : quote(name, 30)));
  return listed(names.length > most ? [...shown, `${names.length - most} more`] : shown);
}

/** One line, with the layout, the sizes, the column of each role and the columns that were ignored. */
export function describeReading(
  file: string,
  { read, markets, hasPeriods, hasSeats }: FileContent,
  { size }: SettingDefinition,
): string {
  const { format, layout, cells = "values", ignored = [], roles = {} } = read;
  const how = layout
    ? `layout ${layout} (${LAYOUT_WORDS[layout]})${cells === "values" ? "" : `, with ${cells} in the cells`}`
    : `format ${format}`;
  const rangeOf = (key: "agents" | "size", plural: string): string => {
    const counts = markets.map(({ setting }) => setting[key]);
    return countedRange([minOf(counts), maxOf(counts)], plural);
  };
  const sizes = [
    hasPeriods && `${counted(markets.length, "period")} from ${markets[0].period} to ${markets.at(-1)?.period}`,
    rangeOf("agents", "agents"),
    size && rangeOf("size", hasSeats ? "seats" : size.key),
  ].filter(Boolean);
  const used = Object.entries(roles).map(
    ([role, names]) => `${role} from ${columnList(names, MOST_LISTED_FOR_A_ROLE)}`,
  );
  const clauses = [
    sizes.join(", "),
    used.join(", "),
    ignored.length > 0 && `ignored ${columnList(ignored, MOST_LISTED_COLUMNS)}`,
  ];
  return printable(`Read ${basename(file)} in ${how}: ${clauses.filter(Boolean).join("; ")}`);
}

export function warningsOf(file: string, { warnings = [], skipped = 0 }: FileContent["read"]): string[] {
  const more = warnings.length - MOST_WARNINGS;
  return [
    ...warnings.slice(0, MOST_WARNINGS),
    ...(more > 0 ? [`${file}: ${counted(more, "more warning")} like these`] : []),
    ...(skipped > 0 ? [`${file}: skipped ${counted(skipped, "invalid row")}`] : []),
  ];
}
