import { resolve } from "node:path";
import { SETTINGS } from "../../catalog.js";
import { packagePath } from "../../core/package.js";
import type { Measures } from "../../engine/events.js";
import type { ScenarioSource } from "../../scenario/load.js";
import type { ScenarioInput } from "../../scenario/shape.js";
import { type SimulateOptions, simulate } from "../simulate.js";

export interface PaperCheck {
  readonly name: string;
  readonly expected: number;
  readonly measured: number;
  readonly holds: boolean;
  readonly correction: string | null;
  /** Running it repeats the check. */
  readonly scenario: ScenarioInput;
  /** For a result of the frontier, the exact bound that was expected and the one that was proved, such as "7/4". */
  readonly expectedBound?: string;
  readonly bound?: string;
  /** The file that proves it, within the result folder. */
  readonly certificate?: string;
}

/** The rounds of §3.4's experiment. */
export interface Experiment {
  readonly file: string;
  readonly agents: number;
  readonly rows: readonly Pick<
    Measures,
    "mechanism" | "quality" | "predictionError" | "ratio" | "guarantee" | "withinGuarantee" | "trust"
  >[];
}

const TOLERANCE = 1e-6;

export const agrees = (measured: number, expected: number): boolean =>
  Math.abs(measured - expected) <= TOLERANCE * expected;

async function play(
  scenario: ScenarioSource,
  options?: SimulateOptions,
): Promise<{ agents: number; rows: Measures[] }> {
  const played: { agents: number; rows: Measures[] } = { agents: 0, rows: [] };
  await simulate(scenario, options).forEach((event) => {
    if (event.type === "start") played.agents = event.agents;
    if (event.type === "measures") played.rows.push(event.measures);
  });
  return played;
}

/** Runs the real mechanisms on the paper's tight instances. */
export async function checkPaper(): Promise<PaperCheck[]> {
  const claims = SETTINGS.flatMap(({ paperClaims }) => paperClaims?.() ?? []);
  const checks: PaperCheck[] = [];
  for (const { name, scenario, figure, expected, correction } of claims) {
    const [row] = (await play(scenario)).rows;
    const measured = row[figure] ?? Infinity;
    const holds = row.exact && row.withinGuarantee !== false && agrees(measured, expected);
    checks.push({ name, expected, measured, holds, correction, scenario });
  }
  return checks;
}

export async function runExperiment(points: string): Promise<Experiment> {
  const { agents, rows } = await play(packagePath("scenarios/earthquakes.yaml"), { set: { "instances.file": points } });
  const kept = rows.map(({ mechanism, quality, predictionError, ratio, guarantee, withinGuarantee, trust }) => ({
    mechanism,
    quality,
    predictionError,
    ratio,
    guarantee,
    withinGuarantee,
    trust,
  }));
  return { file: resolve(points), agents, rows: kept };
}
