import type { Fields } from "../core/plain.js";
import type { SettingName } from "../core/setting.js";
import type { LaneSummary } from "../engine/events.js";
import type { BidderGroup } from "../engine/plan.js";

/** The version of the result formats. Raise it only together with a migration for the older ones. */
export const FORMAT = 1;

/** summary.json of a run. */
export interface RunSummary {
  readonly format: number;
  readonly version: string;
  readonly kind: "run";
  readonly setting: SettingName;
  readonly agents: number;
  readonly jobs?: number;
  readonly houses?: number;
  readonly context: Readonly<Fields>;
  readonly seed: number;
  /** The models that played the first agents, in index order. */
  readonly bidders: readonly BidderGroup[];
  /** The rounds that the files hold. */
  readonly rounds: number;
  readonly plannedRounds: number;
  readonly complete: boolean;
  readonly mechanisms: readonly LaneSummary[];
  readonly trace: { readonly rounds: number; readonly truncated: boolean };
  readonly skippedRows: number;
}

/** Whether a guarantee was exceeded, or a lie paid under a mechanism that claims to be strategyproof. */
export const brokeAClaim = ({
  violations,
  gainfulRounds,
  claims,
}: Pick<LaneSummary, "violations" | "gainfulRounds" | "claims">): boolean =>
  violations > 0 || (gainfulRounds > 0 && claims.includes("strategyproof"));

/** A run's sizes and parameters, with the size that the summary states beside its `context`. */
export const fullContextOf = ({ jobs, houses, context }: RunSummary): Fields => ({ jobs, houses, ...context });
