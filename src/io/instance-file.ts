import { InputError, quote, suggest } from "../core/errors.js";
import type { SettingName } from "../core/setting.js";
import { cats } from "./readers/cats.js";
import type { FileInstance, FileOptions, Format } from "./readers/format.js";
import { geoJson } from "./readers/geojson.js";
import { jsonTypes } from "./readers/json-types.js";
import { matrixTable } from "./readers/matrix.js";
import { pointTable } from "./readers/points.js";
import { prefLib } from "./readers/preflib.js";
import { braun, fanjulPeyro } from "./readers/scheduling-benchmarks.js";
import { errorIn, type Source } from "./text.js";

/** In the order in which they are tried. */
const FORMATS: readonly Format[] = [geoJson, jsonTypes, braun, fanjulPeyro, prefLib, cats, pointTable, matrixTable];

function chooseFormat(source: Source, options: FileOptions, setting: SettingName): Format {
  const formats = FORMATS.filter(({ settings }) => settings.includes(setting));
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

export function parseInstanceFile(source: Source, options: FileOptions, setting: SettingName): FileInstance {
  if (source.text.trim() === "") throw errorIn(source.name, "the file is empty");
  return chooseFormat(source, options, setting).read(source, options, setting);
}
