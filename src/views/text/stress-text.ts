import { CONFIRMING_ERRORS } from "../../analysis/search/fresh-draws.js";
import type { StressFinding, WorstCase } from "../../analysis/search/stress-lane.js";
import type { StressSummary } from "../../analysis/summaries.js";
import type { Position } from "../../core/picture.js";
import { maxOf } from "../../core/plain.js";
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
import { equilibriaSections } from "./equilibria-text.js";
import { inexactNote } from "./run-caveats.js";
import { estimate } from "./run-text.js";
import { paragraphs, textTable } from "./text-table.js";

export const onPerfectAdvice = ({ frontier: [first], consistency }: StressFinding): WorstCase | undefined =>
  consistency !== null && first.quality < 1 + 1e-6 ? first : undefined;

const ratioText = (one: WorstCase | undefined): string =>
  !one
    ? "-"
    : estimate(one.ratio, !one.exact) + (one.standardError === undefined ? "" : ` ±${brief(one.standardError, 1)}`);

export function stressRows(findings: readonly StressFinding[]): string[][] {
  return [
    ["mechanism", "worst ratio", "at quality", "guarantee there", "on exact advice", "cases tried"],
    ...findings.map((one) => [
      one.mechanism,
      ratioText(one),
      estimate(one.quality, !one.exact),
      briefRatio(one.guarantee),
      ratioText(onPerfectAdvice(one)),
      withCommas(one.checked),
    ]),
  ];
}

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
  const isBounded = findings.some(({ frontier }) => frontier.some(({ guarantee }) => guarantee !== null));
  const failing = findings.flatMap(({ mechanism, skipped }) => skippedNote(mechanism, skipped));
  const inexact = findings.some(({ exact }) => !exact) ? [inexactNote(builtInSetting(setting) !== undefined)] : [];
  return [
    ...unfinishedNote(failure),
    ...infeasible,
    ...(broken.length > 0
      ? broken
      : [isBounded ? "No case found exceeds a guarantee." : "There was no guarantee to check."]),
    ...failing,
    ...inexact,
    ...predictionNotes(findings),
    ...(findings.some(({ frontier }) => frontier.some((one) => one.standardError !== undefined)) ? [SAMPLED_NOTE] : []),
    ...memoryNotes(findings),
    ...scopeNotes(findings),
  ];
}

/** Far beyond this, one wild advice would squeeze the rest of the frontier into a corner. */
export const MOST_PLOTTED_QUALITY = 100;

function frontierPlot({ frontier }: StressFinding): string {
  const finite = frontier.filter(({ quality, ratio }) => quality <= MOST_PLOTTED_QUALITY && ratio < Infinity);
  if (finite.length < 2) return "";
  const bounds = finite.flatMap(({ quality, guarantee }): Position[] =>
    guarantee !== null && guarantee < Infinity ? [[quality, guarantee]] : [],
  );
  const axis = (values: number[]) => ({ low: 1, high: Math.max(1.05, maxOf(values)), isLog: maxOf(values) > 8 });
  const canvas = new Canvas(72, 11, { ascii: true, colour: false });
  const highest = maxOf(finite.map(({ ratio }) => ratio));
  const up = axis([highest, ...bounds.map(([, bound]) => Math.min(bound, MOST_BOUND_HEIGHT * highest))]);
  const plot = Plot.withAxes(
    canvas,
    { x: 1, y: 0, width: 71, height: 11 },
    axis(finite.map(({ quality }) => quality)),
    up,
  );
  plot.line(bounds, { style: {}, char: "." });
  for (const { quality, ratio } of finite) plot.mark([quality, ratio], "o", {});
  const lines = canvas.rows.map((row) => row.map(({ char }) => char).join(""));
  const title = `The worst ratio found (o)${bounds.length > 0 ? " and the guarantee (.)" : ""} by advice quality`;
  return `  ${title}\n${lines.map((line) => `${line.trimEnd()}\n`).join("")}`;
}

export const worstCaseRemark = (
  finding: StressSummary["findings"][number],
  { examples }: WithExamples<StressSummary>,
): Remark => ({
  text: `The ratio is ${ratioText(finding)}, on advice of quality ${estimate(finding.quality, !finding.exact)}.`,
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
