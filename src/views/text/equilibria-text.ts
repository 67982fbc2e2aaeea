/** What `stress --equilibria` found. */
import type { StressSummary } from "../../analysis/summaries.js";
import { isSame } from "../../core/plain.js";
import { briefRatio, withCommas } from "../../core/text.js";
import type { Section } from "../page/page.js";
import type { WithExamples } from "../rounds/example.js";

/** Nothing unless equilibria were asked for. */
export function equilibriaSections({ findings, examples }: WithExamples<StressSummary>): Section[] {
  const found = findings.flatMap(({ mechanism, anarchy }) => (anarchy ? [{ mechanism, ...anarchy }] : []));
  if (found.length === 0) return [];
  const rows = found.map(({ mechanism, ratio, withoutEquilibrium }) => [
    mechanism,
    briefRatio(ratio),
    withoutEquilibrium === null ? "-" : withCommas(withoutEquilibrium),
  ]);
  const remarks = found.map(({ mechanism, ratio, request, file, unmeasured }) => {
    if (unmeasured) return { text: `The equilibria of ${mechanism} are not known, since ${unmeasured}.` };
    if (!request || !file) return { text: `${mechanism} has no pure equilibrium on any profile.` };
    const reports = isSame(request.reports, request.types) ? "All tell the truth, and no" : "With these reports, no";
    return {
      text: `The worst equilibrium of ${mechanism} has a ratio of ${briefRatio(ratio)}. ${reports} agent gains by changing its own report.`,
      saved: { file, example: examples?.[file] },
      command: `mechsim solve ${file}`,
    };
  });
  const table = [["mechanism", "price of anarchy", "profiles without an equilibrium"], ...rows];
  return [{ title: "Pure Nash equilibria on the domain", table, remarks }];
}
