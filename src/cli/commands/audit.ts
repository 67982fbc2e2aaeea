import { AUDIT_KEYS, auditLoaded, isBrokenClaim } from "../../analysis/audit/audit.js";
import type { AuditSummary } from "../../analysis/summaries.js";
import { check } from "../../core/params.js";
import { openFolder, saveExample, saveSummary } from "../../results/search-writer.js";
import type { WithExamples } from "../../views/rounds/example.js";
import { auditText } from "../../views/text/audit-text.js";
import type { ScenarioFlags } from "../flags.js";
import { EXIT, note } from "../output.js";
import { solveExamples } from "../solve-examples.js";
import { begin, finish } from "../steps.js";

export async function main(scenario: string, flags: ScenarioFlags): Promise<number> {
  const loaded = await begin("audit", scenario, flags);
  const keys = check(AUDIT_KEYS, flags);
  const found = await auditLoaded(loaded, { ...keys, progress: (label) => note(`Auditing ${label}`) });
  const folder = openFolder(flags, loaded, "audit");
  const findings = found.findings.map((finding) => {
    const { counterexample, mechanism, property } = finding;
    const example = counterexample && (counterexample.request ?? counterexample.scenario);
    return { ...finding, file: example && saveExample(folder, loaded, mechanism, property, example) };
  });
  const cases = findings.flatMap(({ file, property, counterexample: found }) => {
    if (!file || !found?.request) return [];
    const { request, agents } = found;
    return [{ file, request, agents, alias: property === "false-name-proof" ? agents[1] : undefined }];
  });
  const summary: WithExamples<AuditSummary> = {
    kind: "audit",
    setting: loaded.entry.definition.name,
    ...keys,
    findings,
    examples: await solveExamples(loaded, cases),
    failure: found.failure?.message,
  };
  saveSummary(folder, summary);
  await finish(folder, flags, { findings, failure: summary.failure }, () => auditText(summary));
  if (found.failure) throw found.failure;
  return findings.some(isBrokenClaim) ? EXIT.violation : EXIT.fine;
}
