/** Runs one cell. A thread of the pool calls this, here or on a worker's machine. */
import { asError, InputError } from "../../core/errors.js";
import { type DataFile, readDataFile } from "../../data/text.js";
import type { LaneSummary } from "../../engine/events.js";
import { playPlan } from "../../engine/simulation.js";
import { openScenario } from "../../scenario/load.js";
import { prepare } from "../../scenario/prepare.js";
import type { Scenario } from "../../scenario/shape.js";

export interface CellTask {
  readonly scenario: Scenario;
  /** The content of each data file, in a job from a queue. No file is then read from a disk. */
  readonly files?: Readonly<Record<string, DataFile>>;
  readonly allowsCode: boolean;
}

/** Errors cross threads and machines as plain data. */
export type CellAnswer = { readonly warnings?: readonly string[] } & (
  | { readonly mechanisms: readonly LaneSummary[] }
  | { readonly failure: { readonly name: string; readonly message: string } }
);

export default async function runCell({ scenario, files, allowsCode }: CellTask): Promise<CellAnswer> {
  const readFile = (name: string): DataFile => {
    if (!files) return readDataFile(name);
    if (Object.hasOwn(files, name)) return files[name];
    throw new InputError(
      `the job names the local path ${name} without carrying its data, and a worker reads no such path`,
    );
  };
  try {
    const warnings: string[] = [];
    const loaded = await openScenario(
      scenario,
      { warn: (message) => warnings.push(message) },
      { allowsCode, readFile },
    );
    let mechanisms: readonly LaneSummary[] = [];
    await playPlan(() => prepare(loaded)).forEach((event) => {
      if (event.type === "end") mechanisms = event.mechanisms;
    });
    return { mechanisms, warnings };
  } catch (thrown) {
    const { name, message } = asError(thrown);
    return { failure: { name, message } };
  }
}
