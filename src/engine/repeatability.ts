/** A mechanism is also called on reports that nobody made, so one that remembers its calls gives false numbers. */

import { decide } from "../core/decide.js";
import type { Decision } from "../core/decision.js";
import { InputError, PluginError } from "../core/errors.js";
import type { Round } from "../core/mechanism.js";
import { isSame } from "../core/plain.js";
import type { Played } from "../core/tolerance.js";
import type { Warn } from "../core/warnings.js";
import type { LanePlan } from "./plan.js";

/** A real call of a mechanism, with what it answered. */
export interface PastCall extends Played {
  readonly round: Round;
}

const resultOf = ({ outcome, payments, lottery, state }: Decision): unknown => [lottery ?? [outcome, payments], state];

/** Makes the call again, and warns unless the answer is the same. */
export async function checkIsRepeatable({ label, mechanism }: LanePlan, past: PastCall, warn: Warn): Promise<void> {
  try {
    const again = await decide(mechanism, past.reports, { ...past.round, progress: undefined });
    if (isSame(resultOf(again), resultOf(past.decision))) return;
  } catch (error) {
    if (!(error instanceof PluginError || error instanceof InputError)) throw error;
  }
  warn(
    `${label} answered its first round differently when it was asked again at the end, so its numbers may be wrong. A mechanism must remember through \`state\` alone, and draw from \`random\` or \`seed\` alone`,
  );
}
