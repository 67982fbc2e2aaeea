/** A data file's markets, checked against the setting, and an account of how the file was read. */
import { basename } from "node:path";
import { InputError, placeIn, quote } from "../core/errors.js";
import type { Names } from "../core/picture.js";
import { isSame, maxOf, minOf } from "../core/plain.js";
import type { Setting, SettingDefinition, Shape } from "../core/setting.js";
import { readInstance } from "../core/setting.js";
import { counted, countedRange, listed, printable } from "../core/text.js";
import type { FileInstance, FileMarket } from "../data/format.js";
import { sourceOf } from "../data/workbook.js";
import type { Instance } from "../engine/instances.js";
import { parseInstanceFile } from "./instance-file.js";
import type { InstancesPart } from "./instances.js";
import type { Resolved } from "./resolve.js";

export interface FileContent {
  readonly read: FileInstance & { readonly format: string };
  /** One for each period, or else just one. */
  readonly markets: readonly Instance[];
  /** Whether agent i or thing j of one period may be another in the next. */
  readonly agentsChange: boolean;
}

type Market = FileMarket & { readonly label?: string };

const hasSameNames = (one: readonly string[] = [], other: readonly string[] = []): boolean =>
  new Set(one).size === one.length && isSame(one.toSorted(), other.toSorted());

/** If every period has the same named agents, puts them in one order, so that an agent keeps its index. */
function aligned(periods: readonly Market[]): readonly Market[] | undefined {
  const { agents, parts } = periods[0].names ?? {};
  if (!agents || !periods.every(({ names }) => hasSameNames(agents, names?.agents) && isSame(parts, names?.parts)))
    return undefined;
  return periods.map((period) => {
    const typeOf = new Map(period.names?.agents?.map((name, at) => [name, period.types[at]]));
    return { ...period, types: agents.map((name) => typeOf.get(name)), names: periods[0].names };
  });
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

export async function readMarkets(
  part: InstancesPart & { kind: "file" },
  { entry, options, access }: Pick<Resolved, "entry" | "options" | "access">,
): Promise<FileContent> {
  const source = await sourceOf(access.readFile(part.file), part.options.sheet);
  const read = parseInstanceFile(source, { ...part.options, context: { ...options, ...part.size } }, entry);
  const same = read.periods && aligned(read.periods);
  const settings = new Map<string, Setting>();
  // Periods of one size share one setting, and so what is worked out for it.
  const create = (shape: Shape): Setting => {
    const key = `${shape.agents} ${shape.size}`;
    const setting = settings.get(key) ?? entry.definition.create(shape);
    settings.set(key, setting);
    return setting;
  };
  const markets = (same ?? read.periods ?? [read]).map(({ types, stated, names, label }: Market): Instance => {
    try {
      const instance = readInstance({ ...entry.definition, create }, options, { ...stated, ...part.size, types });
      return { ...instance, period: label, names: names?.agents || names?.parts ? names : undefined };
    } catch (error) {
      throw placeIn(
        label === undefined ? part.file : `${part.file}, period ${label}`,
        withNames(error, names, entry.definition),
      );
    }
  });
  return { read, markets, agentsChange: markets.length > 1 && !same };
}

const LAYOUT_WORDS: Record<string, string> = {
  rows: "an agent a row",
  columns: "an agent a column",
  long: "a value a row",
  choices: "choices in order",
};

const MOST_LISTED_COLUMNS = 8;
const MOST_WARNINGS = 10;

/** One line, with the layout, the sizes and the columns that were ignored. */
export function describeReading(file: string, { read, markets }: FileContent, { size }: SettingDefinition): string {
  const { format, layout, cells = "values", ignored = [], periods } = read;
  const how = layout
    ? `layout ${layout} (${LAYOUT_WORDS[layout]})${cells === "values" ? "" : `, with ${cells} in the cells`}`
    : `format ${format}`;
  const rangeOf = (key: "agents" | "size", plural: string): string => {
    const counts = markets.map(({ setting }) => setting[key]);
    return countedRange([minOf(counts), maxOf(counts)], plural);
  };
  const sizes = [
    periods && `${counted(periods.length, "period")} from ${periods[0].label} to ${periods.at(-1)?.label}`,
    rangeOf("agents", "agents"),
    size && rangeOf("size", size.key),
  ].filter(Boolean);
  const more = ignored.length - MOST_LISTED_COLUMNS;
  const names = [
    ...ignored.slice(0, MOST_LISTED_COLUMNS).map((name) => quote(name, 30)),
    ...(more > 0 ? [`${more} more`] : []),
  ];
  return printable(
    `Read ${basename(file)} in ${how}: ${sizes.join(", ")}${ignored.length > 0 ? `; ignored ${listed(names)}` : ""}`,
  );
}

export function warningsOf(file: string, { warnings = [], skipped = 0 }: FileInstance): string[] {
  const more = warnings.length - MOST_WARNINGS;
  return [
    ...warnings.slice(0, MOST_WARNINGS),
    ...(more > 0 ? [`${file}: ${counted(more, "more warning")} like these`] : []),
    ...(skipped > 0 ? [`${file}: skipped ${counted(skipped, "invalid row")}`] : []),
  ];
}
