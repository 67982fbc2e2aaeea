/** The outline of a scenario. What may stand inside a part depends on the model that it names. */

import { LIMITS } from "../core/limits.js";
import { z } from "../core/params.js";
import type { Fields } from "../core/plain.js";
import type { Change } from "../core/schedule.js";
import type { SettingName } from "../core/setting.js";
import { BUDGET_KEYS, type BudgetsInput } from "./budgets.js";
import { DOMAIN_KEYS, type DomainInput, FRONTIER_KEYS, type FrontierInput } from "./domain.js";

export const seedKey = z.int().default(1).describe("fixes every random draw");

export const drawsKey = z
  .int()
  .min(1)
  .max(LIMITS.draws)
  .default(1)
  .describe("how many times a mechanism that makes its own random choices is run");

const CHANGE = z.strictObject({
  round: z.int().min(0).describe("the first round that has the new values"),
  set: z.record(z.string(), z.number()).describe("new values by key, such as advisor.noise"),
});

/** The keys of a request to `solve`, beside its setting's own. */
export const REQUEST_KEYS = ["setting", "types", "reports", "advice", "prediction", "seed", "draws", "mechanism"];

/** Keys of scenarios and requests that give way to a setting's own parameter of the same name. */
export const YIELDING_KEYS = ["context", "state", "budgets", "advisors"];

const sweepMetric = z.enum([
  "meanRatio",
  "totalRatio",
  "worstRatio",
  "meanRevenue",
  "meanWelfare",
  "meanUtility",
  "liquidWelfare",
  "liquidRatio",
]);

/** A figure of a run's summary by which a sweep can rank its lanes. */
export type SweepMetric = z.infer<typeof sweepMetric>;

export const SWEEP_KEYS = z.strictObject({
  replications: z.int().min(1).default(10).describe("runs of each grid point, each with a seed of its own"),
  vary: z
    .record(z.string(), z.array(z.unknown()).min(1))
    .default({})
    .describe("the values to try, by key, such as advisor.noise"),
  metric: sweepMetric
    .optional()
    .describe(
      "the figure that picks the winner; by default the mean ratio, the total ratio where the score is revenue or a mean is infinite, and the liquid ratio where one item is sold under budgets",
    ),
});

export const TOP_KEYS = z.strictObject({
  $schema: z.string().optional().describe("points an editor at the JSON Schema"),
  description: z.string().optional().describe("the question that the scenario asks"),
  setting: z.unknown(),
  seed: seedKey,
  draws: drawsKey,
  rounds: z.int().min(1).max(LIMITS.rounds).optional().describe("how many rounds to play"),
  instances: z.unknown().optional(),
  advisor: z.unknown().optional(),
  advisors: z.array(z.unknown()).min(1).max(LIMITS.lanes).nullish(),
  budgets: BUDGET_KEYS.nullish(),
  bidders: z.array(z.unknown()).nullish(),
  mechanisms: z.array(z.unknown()).min(1).max(LIMITS.lanes).optional(),
  changes: z.array(CHANGE).nullish().describe("new values for some numbers, from a given round on"),
  sweep: SWEEP_KEYS.optional(),
  domain: DOMAIN_KEYS.optional(),
  frontier: FRONTIER_KEYS.optional(),
});

export const USUAL_ROUNDS = 200;

/** A scenario as it is written: only `setting` is needed. */
export interface ScenarioInput {
  readonly description?: string;
  /** The name of a built-in setting, or the path of a plug-in. */
  readonly setting: string;
  readonly objective?: string;
  readonly normalization?: string;
  readonly nodeBudget?: number;
  readonly seed?: number;
  readonly rounds?: number;
  readonly draws?: number;
  readonly changes?: readonly Change[];
  readonly domain?: DomainInput;
  readonly frontier?: FrontierInput;
  readonly instances?: Readonly<Fields> | string;
  readonly advisor?: Readonly<Fields> | string;
  /** In place of `advisor`: a list of such entries. It is `unknown` since a setting's own parameter may have this name. */
  readonly advisors?: unknown;
  /** `{amounts, every}`. It is `unknown` for the same reason. */
  readonly budgets?: unknown;
  readonly bidders?: readonly (Readonly<Fields> | string)[];
  readonly mechanisms?: readonly (Readonly<Fields> | string)[];
  readonly sweep?: {
    readonly replications?: number;
    readonly vary?: Readonly<Record<string, readonly unknown[]>>;
    readonly metric?: SweepMetric | undefined;
  };
}

/** A plug-in's path, or the plug-in itself. */
export type OwnSetting = `${string}.${"js" | "mjs" | "cjs" | "ts" | "mts"}` | { value(input: never): number };

type Part = object | string;

/** A scenario in which any plug-in may be the object itself. A setting's own parameters stand beside `setting`. */
export type InlineScenario = Omit<ScenarioInput, "setting" | "instances" | "advisor" | "bidders" | "mechanisms"> & {
  readonly instances?: Part;
  readonly advisor?: Part;
  readonly bidders?: readonly Part[];
  readonly mechanisms?: readonly Part[];
} & ({ readonly setting: string } | (Readonly<Fields> & { readonly setting: OwnSetting }));

/** A checked scenario, with every default filled in and every path absolute. It is plain data, but for inline plug-ins. */
export interface Scenario extends ScenarioInput {
  readonly setting: SettingName;
  readonly seed: number;
  readonly rounds: number;
  readonly instances: Readonly<Fields>;
  /** With `advisors`, the first of them. */
  readonly advisor: Readonly<Fields>;
  readonly advisors?: readonly Readonly<Fields>[];
  readonly budgets?: BudgetsInput;
  readonly bidders: readonly Readonly<Fields>[];
  readonly mechanisms: readonly Readonly<Fields>[];
  readonly sweep?: {
    readonly replications: number;
    readonly vary: Readonly<Record<string, readonly unknown[]>>;
    readonly metric?: SweepMetric | undefined;
  };
}
