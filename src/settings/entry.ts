import type { AdvisorModel } from "../core/advisor.js";
import type { GeneratorModel } from "../core/generator.js";
import type { Mechanism } from "../core/mechanism.js";
import type { SettingViews } from "../core/picture.js";
import type { Fields } from "../core/plain.js";
import type { SettingDefinition, SettingName } from "../core/setting.js";
import type { SettingFiles } from "../data/format.js";
import type { Claim } from "./paper-claim.js";

/** Everything that belongs to one setting, whether it is built in or a plug-in. */
export interface SettingEntry<T = unknown, O = unknown, N extends SettingName = SettingName> {
  readonly definition: SettingDefinition<T, O, N>;
  readonly mechanisms: readonly (Mechanism<T, O> & { readonly setting?: N })[];
  readonly generators: readonly GeneratorModel[];
  /** Advisors that make sense in this setting alone. */
  readonly advisors?: readonly AdvisorModel[];
  /** The lanes of a scenario that names none. */
  readonly usualLanes: readonly Fields[];
  readonly files: SettingFiles;
  readonly views: SettingViews<T, O>;
  /** What `mechsim paper` checks in this setting. */
  paperClaims?(): readonly Claim[];
}
