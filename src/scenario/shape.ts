/** The outline of a scenario. What may stand inside a part depends on the model that it names. */
import { LIMITS } from "../core/limits.js";
import { z } from "../core/params.js";
import type { Fields } from "../core/plain.js";
import type { SettingName } from "../core/setting.js";

export const seedKey = z.int().default(1).describe("fixes every random draw");

export const SWEEP_KEYS = z.strictObject({
  replications: z.int().min(1).default(10).describe("runs of each grid point, each with a seed of its own"),
  vary: z
    .record(z.string(), z.array(z.unknown()).min(1))
    .default({})
    .describe("the values to try, by key, such as advisor.noise"),
});

export const TOP_KEYS = z.strictObject({
  $schema: z.string().optional().describe("points an editor at the JSON Schema"),
  setting: z.string(),
  seed: seedKey,
  rounds: z.int().min(1).max(LIMITS.rounds).optional().describe("how many rounds to play"),
  instances: z.unknown().optional(),
  advisor: z.unknown().optional(),
  bidders: z.array(z.unknown()).nullish(),
  mechanisms: z.array(z.unknown()).min(1).max(LIMITS.lanes).optional(),
  sweep: SWEEP_KEYS.optional(),
});

export const USUAL_ROUNDS = 200;

/** A scenario as it is written: only `setting` is needed. */
export interface ScenarioInput {
  readonly setting: string;
  readonly objective?: string;
  readonly normalization?: string;
  readonly nodeBudget?: number;
  readonly seed?: number;
  readonly rounds?: number;
  readonly instances?: Readonly<Fields> | string;
  readonly advisor?: Readonly<Fields> | string;
  readonly bidders?: readonly (Readonly<Fields> | string)[];
  readonly mechanisms?: readonly (Readonly<Fields> | string)[];
  readonly sweep?: { readonly replications?: number; readonly vary?: Readonly<Record<string, readonly unknown[]>> };
}

/** A checked scenario, with every default filled in and every path absolute. It is plain data. */
export interface Scenario extends ScenarioInput {
  readonly setting: SettingName;
  readonly seed: number;
  readonly rounds: number;
  readonly instances: Readonly<Fields>;
  readonly advisor: Readonly<Fields>;
  readonly bidders: readonly Readonly<Fields>[];
  readonly mechanisms: readonly Readonly<Fields>[];
  readonly sweep?: { readonly replications: number; readonly vary: Readonly<Record<string, readonly unknown[]>> };
}
