import { toJson } from "../core/json.js";
import type { Fields } from "../core/plain.js";
import type { Sense } from "../core/ratio.js";
import type { SettingName } from "../core/setting.js";
import type { LaneSummary } from "../engine/events.js";
import type { SizeRanges } from "../engine/instances.js";
import type { BidderGroup } from "../engine/plan.js";
import { agree } from "../solvers/statistics.js";
import type { Comparison, SummedLane } from "./standings.js";
import { type Sums, totalOf } from "./sums.js";

/** The version of the result formats. Raise it only together with a migration for the older ones. */
export const FORMAT = 1;

/** summary.json of a run. */
export interface RunSummary {
  readonly format: number;
  readonly version: string;
  readonly kind: "run";
  readonly setting: SettingName;
  /** The path of the setting, where it is a plug-in. */
  readonly settingFile?: string;
  /** A stored summary may lack it. */
  readonly sense?: Sense;
  /** The score depends on the payments, as revenue does, so `totalRatio` is the figure to compare. */
  readonly scoresPayments?: boolean;
  /** The setting has a benchmark and no optimum, so the trace's `optimum` is not an optimal outcome. */
  readonly hidesOptimum?: boolean;
  /** In the first round. A size that is the length of a type follows, under its own key. */
  readonly agents: number;
  /** Absent unless sizes differ between rounds. */
  readonly sizeRanges?: SizeRanges | undefined;
  /** The setting's parameters. These are not a round's public facts, which the trace holds. */
  readonly context: Readonly<Fields>;
  readonly seed: number;
  /** The models that played the first agents, in index order. */
  readonly bidders: readonly BidderGroup[];
  /** Present under budgets: each agent's amount, and the rounds for which it lasts. Gains from lying are then not known. */
  readonly budgets?: { readonly amounts: readonly number[]; readonly every: number };
  /** The rounds that the files hold. */
  readonly rounds: number;
  readonly plannedRounds: number;
  readonly complete: boolean;
  readonly mechanisms: readonly LaneSummary[];
  /** Each other lane against the one that leads. Absent with one lane, and in some stored summaries. */
  readonly standings?: Comparison | undefined;
  readonly trace: { readonly rounds: number; readonly truncated: boolean };
  readonly skippedRows: number;
  /** Where agents are matched to houses and the last round left some out: its sizes, and how many in each lane. */
  readonly unplaced?: { readonly agents: number; readonly houses: number; readonly byLane: readonly number[] };
}

/** A summary as it is saved and printed. Under budgets the gains are not known, so they are null there, and not 0. */
export function summaryJson(summary: RunSummary, indent?: number): string {
  if (!summary.budgets) return toJson(summary, indent);
  const mechanisms = summary.mechanisms.map((lane) => ({
    ...lane,
    maxGain: null,
    gainfulRounds: null,
    bidders: lane.bidders.map((bidder) => ({ ...bidder, meanGain: null })),
  }));
  return toJson({ ...summary, mechanisms }, indent);
}

/** Whether a guarantee was exceeded, or a lie paid under a mechanism that claims that none can. */
export function brokeAClaim({
  violations,
  gainfulRounds,
  claims,
  sampledRounds,
}: Pick<LaneSummary, "violations" | "gainfulRounds" | "claims" | "sampledRounds">): boolean {
  // A gain on one round's coins says nothing of the expectation.
  const forbidsGains =
    claims.includes("strategyproof") || (claims.includes("strategyproof-in-expectation") && !sampledRounds);
  return violations > 0 || (gainfulRounds > 0 && forbidsGains);
}

type NumberKey = { [K in keyof RunSummary]-?: NonNullable<RunSummary[K]> extends number ? K : never }[keyof RunSummary];

const OWN_NUMBERS: Record<NumberKey, true> = {
  format: true,
  agents: true,
  seed: true,
  rounds: true,
  plannedRounds: true,
  skippedRows: true,
};

/**
 * A run's sizes and parameters. Any number that is not a summary's own is its setting's size. Asking the catalog would
 * load every setting on the thread that only prints the result.
 */
export function settingParamsOf(summary: RunSummary): Fields {
  const sizes = Object.entries(summary).filter(([key, value]) => typeof value === "number" && !(key in OWN_NUMBERS));
  return { ...Object.fromEntries(sizes), ...summary.context };
}

/** A stored summary may lack `sense`. Its scores then never beat their optima, so one above its optimum is a cost. */
export function senseOf({ sense }: RunSummary, lanes: readonly SummedLane[]): Sense {
  const isAboveOptimum = ({ score, optimum }: Sums): boolean => score > optimum && !agree(score, optimum);
  return sense ?? (lanes.some(({ blocks }) => isAboveOptimum(totalOf(blocks))) ? "cost" : "welfare");
}
