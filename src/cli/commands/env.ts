import { type Environment, environment } from "../../analysis/environment.js";
import { InputError, messageOf } from "../../core/errors.js";
import { check, z } from "../../core/params.js";
import { unexpected } from "../../core/read.js";
import { parseJson } from "../../data/documents.js";
import { loadOptionsOf, type ScenarioFlags } from "../flags.js";
import { linesAsTheyCome, STDIN } from "../json-stream.js";
import { EXIT, isOutputOpen, note, printJson, warn } from "../output.js";

const LINE = z.strictObject({
  reset: z.strictObject({ seed: z.int().nullish() }).nullish(),
  step: z.record(z.string(), z.unknown()).optional(),
});

function answer(market: Environment, raw: unknown): Promise<unknown> {
  const { reset, step } = check(LINE, raw);
  if (step !== undefined && reset === undefined) return market.step(step);
  if (reset !== undefined && step === undefined) return market.reset({ seed: reset?.seed ?? undefined });
  throw unexpected('either {"reset": {"seed": N}} or {"step": {"AGENT": REPORT}}', raw);
}

export async function main(source: string, flags: ScenarioFlags & { readonly agents?: number[] }): Promise<number> {
  const market = await environment(source, { ...loadOptionsOf(flags), agents: flags.agents, warn, note });
  let exitCode: number = EXIT.fine;
  try {
    for await (const { text } of linesAsTheyCome(STDIN, process.stdin)) {
      try {
        printJson(await answer(market, parseJson({ name: STDIN, text })));
      } catch (error) {
        printJson({ error: messageOf(error) });
        // A bad line is part of a session, and a failure of the scenario's own code is not.
        if (!(error instanceof InputError)) exitCode = EXIT.failure;
      }
      if (!isOutputOpen()) break;
    }
  } finally {
    await market.close();
  }
  return exitCode;
}
