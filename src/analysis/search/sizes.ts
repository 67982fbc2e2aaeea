/** A lane at the sizes that a search may try. */

import { SettingError, unlessRefused } from "../../core/errors.js";
import type { Fields } from "../../core/plain.js";
import type { Setting } from "../../core/setting.js";
import { choicesOf } from "../../engine/operator.js";
import type { Loaded } from "../../scenario/load.js";
import { planLane } from "../../scenario/prepare.js";
import type { Sample } from "./case.js";

export interface LaneAtSize {
  readonly setting: Setting;
  /** The parameters that the lane can have there. */
  readonly choices: Fields[];
}

interface Searched {
  readonly loaded: Loaded;
  readonly lane: Loaded["lanes"][number];
  readonly samples: readonly Sample[];
  readonly isConfined: boolean;
}

function settingAt({ loaded, lane, samples, isConfined }: Searched, agents: number, size: number): Setting | undefined {
  const [{ setting, context }] = samples;
  const mayReadUndeclared =
    context !== undefined && !setting.contextSpace && (lane.mechanism.isPlugin || setting.withContext);
  // Nothing says what a domain, or facts that the setting does not declare, would be at another size.
  if (isConfined || mayReadUndeclared)
    return samples.find((sample) => sample.setting.agents === agents && sample.setting.size === size)?.setting;
  try {
    return loaded.entry.definition.create({ agents, size, options: loaded.options });
  } catch (error) {
    // A user's setting may fail at a size that it was not meant for.
    if (error instanceof SettingError) return undefined;
    throw error;
  }
}

export const laneAtSize = (searched: Searched, agents: number, size: number): LaneAtSize | undefined =>
  unlessRefused(() => {
    const setting = settingAt(searched, agents, size);
    return setting && { setting, choices: choicesOf(planLane(searched.lane, [setting])) };
  });
