import { STRESS_BUDGET } from "../../analysis/search/stress-lane.js";
import { stressLoaded } from "../../analysis/stress.js";
import type { StressSummary } from "../../analysis/summaries.js";
import { checkDestination } from "../../results/folder.js";
import { filesReadBy } from "../../results/inputs.js";
import { openFolder, saveExample, saveSummary } from "../../results/search-writer.js";
import { openScenario } from "../../scenario/load.js";
import type { WithExamples } from "../../views/rounds/example.js";
import { stressText } from "../../views/text/stress-text.js";
import { loadOptionsOf, type ScenarioFlags } from "../flags.js";
import { warnBeforeMemoryRunsOut } from "../memory.js";
import { EXIT, note, warn } from "../output.js";
import { solveExamples } from "./examples.js";
import { finish } from "./finish.js";

export async function main(
  scenario: string,
  flags: ScenarioFlags & { budget?: number; workers?: number; equilibria?: boolean },
): Promise<number> {
  warnBeforeMemoryRunsOut();
  const loaded = await openScenario(scenario, { ...loadOptionsOf(flags), warn, note });
  checkDestination(flags, { command: "stress", inputs: filesReadBy(loaded, scenario) });
  const { budget = STRESS_BUDGET, workers, equilibria } = flags;
  const found = await stressLoaded(loaded, {
    budget,
    workers,
    equilibria,
    progress: (label) => note(`Searching ${label}`),
  });
  const folder = openFolder(flags, loaded, "stress");
  const findings = found.findings.map(({ anarchy, ...finding }) => {
    if (finding.violation) saveExample(folder, loaded, finding.mechanism, "guarantee", finding.violation.request);
    if (finding.infeasible) saveExample(folder, loaded, finding.mechanism, "feasible", finding.infeasible.request);
    const file = anarchy?.request
      ? saveExample(folder, loaded, finding.mechanism, "equilibrium", anarchy.request)
      : null;
    return {
      ...finding,
      ...(anarchy && { anarchy: { ...anarchy, file } }),
      file: saveExample(folder, loaded, finding.mechanism, "worst", finding.request),
    };
  });
  const cases = findings
    .flatMap((finding) => [finding, finding.anarchy])
    .flatMap((one) => (one?.file && one.request ? [{ file: one.file, request: one.request, agents: [] }] : []));
  const summary: WithExamples<StressSummary> = {
    kind: "stress",
    setting: loaded.entry.definition.name,
    budget,
    findings,
    examples: await solveExamples(loaded, cases),
    failure: found.failure?.message,
  };
  saveSummary(folder, summary);
  await finish(folder, flags, { findings, failure: summary.failure }, () => stressText(summary));
  if (found.failure) throw found.failure;
  return findings.some(({ violation, infeasible }) => violation ?? infeasible) ? EXIT.violation : EXIT.fine;
}
