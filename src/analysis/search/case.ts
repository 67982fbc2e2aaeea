/** What a search tries a mechanism on. */

import type { Placed } from "../../core/instance.js";
import type { Round } from "../../core/mechanism.js";
import { sum } from "../../core/plain.js";
import type { Recommendation } from "../../core/setting.js";
import type { Types } from "../../engine/instances.js";

/** An instance with all that is fixed before the reports. */
export interface Case extends Round {
  readonly types: Types;
}

/** A round of the scenario itself. */
export type Sample = Recommendation & Placed & { readonly types: Types };

export const sizeOf = ({ setting, types }: Pick<Case, "setting" | "types">): number =>
  sum(types.map((type, agent) => 1 + setting.typeSpace(agent).numbers(type).length));
