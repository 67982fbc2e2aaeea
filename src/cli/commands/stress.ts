import { STRESS_BUDGET } from "../../analysis/search/stress-lane.js";
import { stressLoaded } from "../../analysis/stress.js";
import type { StressSummary } from "../../analysis/summaries.js";
import { openFolder, saveExample, saveSummary } from "../../results/search-writer.js";
import type { WithExamples } from "../../views/rounds/example.js";
import { stressText } from "../../views/text/stress-text.js";
import type { ScenarioFlags } from "../flags.js";
import { EXIT, note } from "../output.js";
import { solveExamples } from "../solve-examples.js";
import { begin, finish } from "../steps.js";

export async function main(
  scenario: string,
  flags: ScenarioFlags & { budget?: number; workers?: number; equilibria?: boolean },
): Promise<number> {
  const loaded = await begin("stress", scenario, flags);
  const { budget = STRESS_BUDGET, workers, equilibria } = flags;
  const progress = (label: string): void => note(`Searching ${label}`);
  const found = await stressLoaded(loaded, { budget, workers, equilibria, progress });
  const folder = openFolder(flags, loaded, "stress");
  const findings = found.findings.map(({ anarchy, ...finding }) => {
    const save = (title: string, request: object): string =>
      saveExample(folder, loaded, finding.mechanism, title, request);
    if (finding.violation) save("guarantee", finding.violation.request);
    if (finding.infeasible) save("feasible", finding.infeasible.request);
    const file = anarchy?.request ? save("equilibrium", anarchy.request) : null;
    return { ...finding, ...(anarchy && { anarchy: { ...anarchy, file } }), file: save("worst", finding.request) };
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
