import type { FrontierLane, FrontierSummary } from "../../analysis/frontier/result.js";
import { groupBy } from "../../core/groups.js";
import { indices } from "../../core/plain.js";
import { isWithin } from "../../core/ratio.js";
import { brief } from "../../core/text.js";
import { domainText } from "./domain-text.js";
import {
  bestIn,
  boundText,
  claimText,
  exactText,
  type Figure,
  figuresOf,
  scopeTexts,
  withoutAdviceText,
} from "./frontier-claims.js";
import { applicable, type Column, paragraphs, tableOf, textTable, wrapped } from "./text-table.js";

/** Points of a frontier often differ in the fourth digit. */
const ratioText = (ratio: number | null): string => (ratio !== null && ratio < 100 ? ratio.toFixed(4) : brief(ratio));

export function pointRows({ points, expected }: FrontierSummary): string[][] {
  const evidence: Column<Figure>[] = [
    ["exact bound", boundText],
    ["mechanism", (figure) => figure.file ?? (bestIn(figure) === null ? "there is none" : "-")],
  ];
  if (expected)
    return tableOf(expected, [
      ["ceiling on the ratio", ({ robustness }) => ratioText(robustness)],
      ["best expected score", ({ score }) => brief(score, 6)],
      ...evidence,
    ]);
  return tableOf(points, [
    ["consistency", ({ consistency }) => ratioText(consistency < Infinity ? consistency : null)],
    ["best robustness", ({ robustness }) => ratioText(robustness)],
    ...evidence,
  ]);
}

/** The frontier at a lane's consistency, or between two points the bound that the next one gives. */
function frontierAt({ points, withoutAdvice }: FrontierSummary, { consistency, robustness }: FrontierLane): string {
  if (robustness === null || withoutAdvice === null) return "-";
  if (consistency === null || isWithin(withoutAdvice, consistency)) return ratioText(withoutAdvice);
  const next = points
    .toSorted((a, b) => a.consistency - b.consistency)
    .find((one) => isWithin(consistency, one.consistency));
  if (next && isWithin(next.consistency, consistency)) return ratioText(next.robustness);
  return next?.robustness === null ? "-" : `≥${ratioText(next?.robustness ?? withoutAdvice)}`;
}

export function frontierLaneRows(summary: FrontierSummary): string[][] {
  const { domain, expected, truthful } = summary;
  const answer = (holds?: boolean | null): string => (typeof holds !== "boolean" ? "-" : holds ? "yes" : "no");
  return tableOf(summary.mechanisms, [
    ["mechanism", (lane) => lane.mechanism],
    expected !== undefined && ["expected score", (lane) => brief(lane.expectedScore ?? null, 6)],
    domain.advice > 0 && ["consistency", (lane) => ratioText(lane.consistency)],
    ["robustness", (lane) => ratioText(lane.robustness)],
    domain.advice > 0 && ["frontier there", (lane) => frontierAt(summary, lane)],
    ["strategyproof", (lane) => answer(lane.strategyproof)],
    truthful === "bayesian" && ["Bayesian truthful", (lane) => answer(lane.bayesian)],
  ]);
}

export const frontierLaneNotes = ({ mechanisms }: FrontierSummary): string[] =>
  mechanisms.flatMap(({ mechanism, unmeasured, uncovered, initialStateOnly }) =>
    applicable([
      unmeasured && `${mechanism} is not measured: ${unmeasured}.`,
      uncovered && `The frontier does not bound ${mechanism}, since ${uncovered}.`,
      initialStateOnly &&
        `${mechanism} remembers earlier rounds, and was measured in its initial state only. In later rounds it may do worse, or reward a lie.`,
    ]),
  );

export const profileRows = ({ profiles }: Figure): string[][] => [
  ["profile", ...indices(profiles[0]?.length ?? 0).map((agent) => `agent ${agent}`)],
  ...profiles.map((types, at) => [String(at + 1), ...types.map(exactText)]),
];

/** The figures that have something to prove, each claim once. A ratio of 1 needs no proof. */
export function claimsOf(summary: FrontierSummary): { figure: Figure; text: string }[] {
  const figures = figuresOf(summary).filter((one) => "score" in one || one.robustness !== 1 || one.numerical);
  return groupBy(figures, (figure) => claimText(figure, summary)).map(([text, [figure]]) => ({
    figure,
    text: figure.certificate ? `${text} The proof is in ${figure.certificate}.` : text,
  }));
}

/** A terminal shows this many of a point's profiles. */
const MOST_PROFILES_SHOWN = 12;

function claimSection({ figure, text }: { figure: Figure; text: string }): string {
  if ("score" in figure && figure.score !== null) return wrapped(text);
  const more = figure.profiles.length - MOST_PROFILES_SHOWN;
  const table = textTable(profileRows(figure).slice(0, MOST_PROFILES_SHOWN + 1), "  ");
  return `${wrapped(text)}${table}${more > 0 ? `  and ${more} more, which summary.json lists\n` : ""}`;
}

export function frontierText(summary: FrontierSummary): string {
  const { domain, expected } = summary;
  return [
    ...claimsOf(summary).map(claimSection),
    wrapped(`The frontier for ${domainText(domain)}:`) +
      textTable(pointRows(summary), "  ") +
      (domain.advice > 0 || expected ? wrapped(withoutAdviceText(summary)) : ""),
    textTable(frontierLaneRows(summary)) + paragraphs(frontierLaneNotes(summary)),
    paragraphs(scopeTexts(summary)),
  ].join("\n");
}
