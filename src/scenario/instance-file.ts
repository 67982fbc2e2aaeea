import { InputError, quote, suggest } from "../core/errors.js";
import type { ReadOptions } from "../data/file-keys.js";
import type { FileInstance, Format } from "../data/format.js";
import { holdsRecords } from "../data/records.js";
import { explainDoubt, explainRefusal, type Trial } from "../data/remedies.js";
import { errorIn, type Source } from "../data/text.js";
import type { SettingEntry } from "../settings/entry.js";

/** The keys that only a table can follow. Stored scenarios may have an idle `columns` or `header`, so those are not among them. */
const TABLE_KEYS = ["layout", "cells", "repeats", "by", "context"] as const;

function chooseFormat(source: Source, options: ReadOptions, { files: { formats }, definition }: SettingEntry): Format {
  const asked = options.format?.toLowerCase();
  const fits = (format: Format): boolean =>
    source.grid ? format.isTable === true : format.recognises(source, options);
  // JSON may hold types or the records of a table, so the content decides between those.
  const isOpen = asked === undefined || (/^jsonl?$/.test(asked) && holdsRecords(source));
  const format = formats.find((candidate) =>
    isOpen ? fits(candidate) : candidate.name === asked || candidate.aliases?.includes(asked),
  );
  if (format) return format;
  throw new InputError(
    `${definition.name} has no format ${quote(asked)}. ${suggest(
      asked ?? "",
      formats.map(({ name }) => name),
    )}`,
    ["instances", "format"],
  );
}

type ReadFile = FileInstance & { readonly format: string };

function readOnce(source: Source, options: ReadOptions, entry: SettingEntry): ReadFile {
  if (!source.grid && source.text.trim() === "") throw errorIn(source.name, "the file is empty");
  const format = chooseFormat(source, options, entry);
  const idle = format.isTable ? undefined : TABLE_KEYS.find((key) => options[key] !== undefined);
  if (idle)
    throw new InputError(`this is for tables, and the file has the format ${quote(format.name)}`, ["instances", idle]);
  const name = !format.isTable ? format.name : source.grid ? "xlsx" : holdsRecords(source) ? "records" : format.name;
  return { ...format.read(source, options), format: name };
}

/** Further warnings are counted and not shown, so their remedies need no trial. */
export const MOST_WARNINGS = 10;

/** Reads a file. A key is suggested only if the file can be read with it, and `check` then accepts what was read. */
export function parseInstanceFile(
  source: Source,
  options: ReadOptions,
  entry: SettingEntry,
  check?: (read: FileInstance, options: ReadOptions) => void,
): ReadFile {
  const trial: Trial = (other) => {
    const read = readOnce(source, other, entry);
    check?.(read, other);
  };
  try {
    const { doubts = [], warnings = [], ...read } = readOnce(source, options, entry);
    const explained = doubts.map((doubt, at) =>
      at < MOST_WARNINGS ? explainDoubt(doubt, options, trial) : doubt.message,
    );
    return { ...read, warnings: [...(source.warnings ?? []), ...warnings, ...explained] };
  } catch (error) {
    throw explainRefusal(error, options, trial);
  }
}
