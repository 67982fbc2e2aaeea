import { InputError, quote, suggest } from "../core/errors.js";
import type { FileInstance, FileOptions, Format } from "../data/format.js";
import { errorIn, type Source } from "../data/text.js";
import type { SettingEntry } from "../settings/entry.js";

function chooseFormat(source: Source, options: FileOptions, entry: SettingEntry): Format {
  const { formats } = entry.files;
  const setting = entry.definition.name;
  const names = formats.map(({ name }) => name);
  const asked = options.format?.toLowerCase();
  const format = formats.find((candidate) =>
    asked ? candidate.name === asked || candidate.aliases?.includes(asked) : candidate.recognises(source, options),
  );
  if (format) return format;
  if (asked)
    throw new InputError(`${setting} has no format ${quote(asked)}. ${suggest(asked, names)}`, ["instances", "format"]);
  throw errorIn(source.name, `not in a format that ${setting} reads: ${names.join(", ")}`);
}

export function parseInstanceFile(source: Source, options: FileOptions, entry: SettingEntry): FileInstance {
  if (source.text.trim() === "") throw errorIn(source.name, "the file is empty");
  return chooseFormat(source, options, entry).read(source, options);
}
