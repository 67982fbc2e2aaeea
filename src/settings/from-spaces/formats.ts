import { InputError } from "../../core/errors.js";
import type { SettingFiles } from "../../data/format.js";
import { jsonTypes } from "../../data/json-types.js";
import type { SettingModel } from "./model.js";

/** The files that a setting reads, given its spaces. */
export function filesFor<P>(_model: SettingModel<unknown, unknown, unknown, P>): SettingFiles {
  const readTable = (): never => {
    throw new InputError("advice for this setting is read from JSON Lines");
  };
  return { formats: [jsonTypes], advice: { depth: Infinity, readTable } };
}
