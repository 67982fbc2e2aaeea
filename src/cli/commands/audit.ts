import { AUDIT_KEYS, auditLoaded, isBrokenClaim } from "../../analysis/audit/audit.js";
import { type AuditSummary, openFolder, saveExample, saveSummary } from "../../analysis/results.js";
import { check } from "../../core/params.js";
import { checkDestination } from "../../io/results/folder.js";
import { openScenario } from "../../io/scenario/load.js";
import { auditText } from "../../views/audit-text.js";
import { loadOptionsOf, type ScenarioFlags } from "../flags.js";
import { EXIT, note, warn } from "../output.js";
import { finish } from "./finish.js";

export async function main(scenario: string, flags: ScenarioFlags): Promise<number> {
  const loaded = await openScenario(scenario, loadOptionsOf(flags));
  checkDestination(flags);
  const keys = check(AUDIT_KEYS, flags);
  const found = await auditLoaded(loaded, { ...keys, warn, progress: (label) => note(`Auditing ${label}`) });
  for (const { label, mechanism } of loaded.lanes) {
    const tried = found.findings.filter((finding) => finding.mechanism === label).map(({ property }) => property);
    for (const claim of mechanism.claims.filter((property) => !tried.includes(property)))
      warn(`${label} claims ${claim}, which cannot be checked in this scenario`);
  }
  const folder = openFolder(flags, loaded, "audit");
  const findings = found.findings.map((finding) => {
    const { counterexample, mechanism, property } = finding;
    const example = counterexample && (counterexample.request ?? counterexample.scenario);
    return { ...finding, file: example && saveExample(folder, loaded, mechanism, property, example) };
  });
  const summary: AuditSummary = { kind: "audit", setting: loaded.scenario.setting, ...keys, findings };
  saveSummary(folder, summary);
  await finish(folder, flags, { findings }, () => auditText(summary));
  return findings.some(isBrokenClaim) ? EXIT.violation : EXIT.fine;
}
