import { CONFIRMING_ERRORS } from "../../analysis/search/fresh-draws.js";
import type { StressFinding, WorstCase } from "../../analysis/search/stress-lane.js";
import type { StressSummary } from "../../analysis/summaries.js";
import type { Position } from "../../core/picture.js";
import { isSame, maxOf } from "../../core/plain.js";
import { brief, briefRatio, listed, withCommas } from "../../core/text.js";
import { Canvas } from "../dashboard/canvas.js";
import { Plot } from "../dashboard/plot.js";
import type { Remark, Section } from "../page/page.js";
import { sectionsText } from "../page/text.js";
import type { WithExamples } from "../rounds/example.js";
import { builtInSetting } from "../rounds/setting-views.js";
import { MOST_BOUND_HEIGHT } from "../series/scatter.js";
import {
  domainText,
  gapNotes,
  memoryNotes,
  predictionNotes,
  sizesText,
  skippedNote,
  unfinishedNote,
} from "./domain-text.js";
import { inexactNote } from "./run-caveats.js";
import { applicable, paragraphs, tableOf, textTable } from "./text-table.js";
import { markedRatio } from "./value-text.js";

export const onPerfectAdvice = ({ frontier: [first], consistency }: StressFinding): WorstCase | undefined =>
  consistency !== null && first.quality < 1 + 1e-6 ? first : undefined;

const ratioText = (one: WorstCase | undefined): string =>
  !one
    ? "-"
    : markedRatio(one.ratio, !one.exact) + (one.standardError === undefined ? "" : ` ±${brief(one.standardError, 1)}`);

export const stressRows = (findings: readonly StressFinding[]): string[][] =>
  tableOf(findings, [
    ["mechanism", ({ mechanism }) => mechanism],
    ["worst ratio", ratioText],
    ["at quality", ({ quality, exact }) => markedRatio(quality, !exact)],
    ["guarantee there", ({ guarantee }) => briefRatio(guarantee)],
    ["on exact advice", (finding) => ratioText(onPerfectAdvice(finding))],
    ["cases tried", ({ checked }) => withCommas(checked)],
  ]);

function violationNote({ mechanism, ratio, violation }: StressFinding): string[] {
  if (!violation) return [];
  const { quality, guarantee } = violation;
  const excess = `${mechanism} exceeds its guarantee: a ratio of ${brief(violation.ratio, 7)} against ${brief(guarantee, 7)}, at a quality of ${brief(quality)}.`;
  const otherCase = " The table's higher ratio is from another case, which is within the guarantee there.";
  return [violation.ratio < ratio ? excess + otherCase : excess];
}

const SAMPLED_NOTE = `A ratio with ± is a mean over fresh draws of the mechanism's own coins, and ± is its standard error. It breaks a guarantee only if it is ${CONFIRMING_ERRORS} standard errors above it. A very rare event may be missing from the draws.`;

/** Whether worse cases may exist. */
function scopeNotes(findings: readonly StressFinding[]): string[] {
  const domain = findings[0]?.coverage;
  if (!domain) return [`These are the worst cases that a search${sizesText(findings)} met; worse ones may exist.`];
  const covered = findings.filter(({ exhaustive }) => exhaustive).map(({ mechanism }) => mechanism);
  return [
    ...gapNotes(findings),
    covered.length > 0
      ? `For ${listed(covered)}, no case is worse with ${domainText(domain)}: every one was measured. Worse ones may exist outside this domain.`
      : `The domain has ${domainText(domain)}.`,
  ];
}

export function stressVerdict({ setting, findings, failure }: StressSummary): string[] {
  const broken = findings.flatMap(violationNote);
  const infeasible = findings.flatMap(({ mechanism, infeasible }) =>
    infeasible ? [`${mechanism} gives outcomes that are not feasible, which have no ratio: ${infeasible.reason}.`] : [],
  );
  const cases = findings.flatMap(({ frontier }) => frontier);
  const isBounded = cases.some(({ guarantee }) => guarantee !== null);
  return applicable([
    unfinishedNote(failure),
    ...infeasible,
    ...(broken.length > 0
      ? broken
      : [isBounded ? "No case found exceeds a guarantee." : "There was no guarantee to check."]),
    ...findings.map(({ mechanism, skipped }) => skippedNote(mechanism, skipped)),
    findings.some(({ exact }) => !exact) && inexactNote(builtInSetting(setting) !== undefined),
    ...predictionNotes(findings),
    cases.some(({ standardError }) => standardError !== undefined) && SAMPLED_NOTE,
    ...memoryNotes(findings),
    ...scopeNotes(findings),
  ]);
}

/** Far beyond this, one wild advice would squeeze the rest of the frontier into a corner. */
export const MOST_PLOTTED_QUALITY = 100;

/** A lane's worst cases by the quality of their advice, and its guarantees there, as far as a chart can show them. */
export function plottedCases({ frontier }: StressFinding): { dots: Position[]; bounds: Position[] } {
  const cases = frontier.filter(({ quality, ratio }) => quality <= MOST_PLOTTED_QUALITY && ratio < Infinity);
  return {
    dots: cases.map(({ quality, ratio }) => [quality, ratio]),
    bounds: cases.flatMap(({ quality, guarantee }): Position[] =>
      guarantee !== null && guarantee < Infinity ? [[quality, guarantee]] : [],
    ),
  };
}

function frontierPlot(finding: StressFinding): string {
  const { dots, bounds } = plottedCases(finding);
  if (dots.length < 2) return "";
  const axis = (values: number[]) => ({ low: 1, high: Math.max(1.05, maxOf(values)), isLog: maxOf(values) > 8 });
  const canvas = new Canvas(72, 11, { ascii: true, colour: false });
  const highest = maxOf(dots.map(([, ratio]) => ratio));
  const across = axis(dots.map(([quality]) => quality));
  const up = axis([highest, ...bounds.map(([, bound]) => Math.min(bound, MOST_BOUND_HEIGHT * highest))]);
  const plot = Plot.withAxes(canvas, { x: 1, y: 0, width: 71, height: 11 }, across, up);
  plot.line(bounds, { style: {}, char: "." });
  for (const dot of dots) plot.mark(dot, "o", {});
  const lines = canvas.rows.map((row) => row.map(({ char }) => char).join(""));
  const title = `The worst ratio found (o)${bounds.length > 0 ? " and the guarantee (.)" : ""} by advice quality`;
  return `  ${title}\n${lines.map((line) => `${line.trimEnd()}\n`).join("")}`;
}

export const worstCaseRemark = (
  finding: StressSummary["findings"][number],
  { examples }: WithExamples<StressSummary>,
): Remark => ({
  text: `The ratio is ${ratioText(finding)}, on advice of quality ${markedRatio(finding.quality, !finding.exact)}.`,
  saved: { file: finding.file, example: examples?.[finding.file ?? ""] },
  command: `mechsim solve ${finding.file}`,
});

export function stressText(summary: WithExamples<StressSummary>): string {
  const lanes = summary.findings.map((finding): Section => {
    const remark = worstCaseRemark(finding, summary);
    const remarks = [{ ...remark, text: `The worst case found. ${remark.text}` }];
    return { title: finding.mechanism, sketch: frontierPlot(finding), remarks };
  });
  return `${sectionsText([...lanes, ...equilibriaSections(summary)])}${textTable(stressRows(summary.findings))}\n${paragraphs(stressVerdict(summary))}`;
}

/** What `stress --equilibria` found. */

/** What `stress --equilibria` found. There is no section without that flag. */
export function equilibriaSections({ findings, examples }: WithExamples<StressSummary>): Section[] {
  const found = findings.flatMap(({ mechanism, anarchy }) => (anarchy ? [{ mechanism, ...anarchy }] : []));
  if (found.length === 0) return [];
  const table = tableOf(found, [
    ["mechanism", ({ mechanism }) => mechanism],
    ["price of anarchy", ({ ratio }) => briefRatio(ratio)],
    ["profiles without an equilibrium", ({ withoutEquilibrium: count }) => (count === null ? "-" : withCommas(count))],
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

  return [{ title: "Pure Nash equilibria on the domain", table, remarks }];
}
