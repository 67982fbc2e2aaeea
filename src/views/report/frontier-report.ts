import type { FrontierSummary } from "../../analysis/frontier/result.js";
import { maxOf } from "../../core/plain.js";
import { listed } from "../../core/text.js";
import type { Report, Section } from "../page/page.js";
import { domainText, marketText } from "../text/domain-text.js";
import {
  bestIn,
  type Figure,
  figuresOf,
  pointText,
  scopeTexts,
  titleOf,
  withoutAdviceText,
} from "../text/frontier-claims.js";
import { claimsOf, frontierLaneNotes, frontierLaneRows, pointRows, profileRows } from "../text/frontier-text.js";
import { applicable } from "../text/text-table.js";
import { isDrawn, type Point, seriesName, WIDE } from "./chart-parts.js";
import { lineChart } from "./line-chart.js";

const FRONTIER = "the frontier";

const WITH_ADVICE = {
  x: { title: "consistency: the worst ratio on perfect advice", isRatio: true },
  y: { title: "robustness: the worst ratio on any advice", isRatio: true },
  note: "Lower is better on both axes.",
};

const WITH_PRIOR = {
  x: { title: "the worst ratio, in case the prior is wrong", isRatio: true },
  y: { title: "the expected score under the prior" },
  note: "A lower ceiling on the ratio is safer, and may cost some of the expected score.",
};

function curveOf({ points, expected, withoutAdvice }: FrontierSummary, lanes: readonly Point[]): Point[] {
  const dot = (x: number | null, y: number | null): Point => ({ series: FRONTIER, x: x ?? Infinity, y });
  if (expected) return expected.map(({ robustness, score }) => dot(robustness, score));
  // From a consistency as large as the ratio without advice, the frontier is level.
  const level = withoutAdvice === null ? [] : [withoutAdvice, maxOf([withoutAdvice, ...lanes.map(({ x }) => x)])];
  return [
    ...points.map(({ consistency, robustness }) => dot(consistency, robustness)),
    ...[...new Set(level)].map((x) => dot(x, withoutAdvice)),
  ];
}

function chartSection(summary: FrontierSummary): Section {
  const { mechanisms, expected, domain } = summary;
  const section = { title: "The frontier", table: pointRows(summary) };
  const series = mechanisms.map(({ mechanism, strategyproof }, lane) =>
    seriesName(strategyproof === false ? `${mechanism} (manipulable)` : mechanism, lane),
  );
  const lanes = mechanisms.map(({ consistency, robustness, expectedScore = null }, at) => ({
    series: series[at],
    x: (expected ? robustness : consistency) ?? Infinity,
    y: expected ? expectedScore : robustness,
  }));
  const drawn = lanes.filter(isDrawn);
  const curve = curveOf(summary, drawn).filter(isDrawn);
  if (expected ? curve.length === 0 : domain.advice === 0 || curve.length + drawn.length === 0) return section;
  // Lanes at one spot hide each other, so the one on top carries all of their numbers.
  const labelled = drawn.map((lane) => {
    const twins = drawn.filter(({ x, y }) => x === lane.x && y === lane.y);
    return { ...lane, text: twins.at(-1) === lane ? twins.map((twin) => lanes.indexOf(twin) + 1).join(", ") : "" };
  });
  const missing = mechanisms.filter((_, at) => !isDrawn(lanes[at])).map(({ mechanism }) => mechanism);
  const { x, y, note } = expected ? WITH_PRIOR : WITH_ADVICE;
  const points = [...curve.sort((a, b) => a.x - b.x), ...labelled];
  const spec = lineChart({
    size: { ...WIDE, height: 360 },
    x,
    y,
    series,
    references: [FRONTIER],
    points,
    hasDots: true,
  });
  return {
    ...section,
    notes: applicable([
      `${note} Each ring is a point of the table; the dashes only join them. Numbered dots are the scenario's mechanisms.`,
      missing.length > 0 && `Not drawn, since they lack two finite figures: ${listed(missing)}.`,
    ]),
    charts: [{ name: "frontier", spec }],
  };
}

function suppositionText(figure: Figure): string {
  const opening = "Suppose that a mechanism meets the conditions";
  if (bestIn(figure) === null) return `${opening}.`;
  if ("score" in figure) return `${opening} and has a better expected score than ${figure.bound}.`;
  return `${opening} and has ${figure.bound === "inf" ? "a finite worst ratio" : `a worst ratio below ${figure.bound}`}.`;
}

/** A claim with its profiles, and where the proof is short each sum of inequalities that cannot hold. */
function proofSection({ figure, text }: { figure: Figure; text: string }, { domain }: FrontierSummary): Section {
  const { proof, profiles } = figure;
  const section = {
    title: `${titleOf(figure)}: the proof`,
    notes: [text],
    ...(profiles.length > 0 && { table: profileRows(figure) }),
  };
  if (!proof) return section;
  const payments = domain.payments === "none" ? "" : ", and p(t; i) for agent i's expected payment there";
  const steps = proof.map(({ supposed, inequalities, sum, most }) => {
    const opening =
      supposed.length > 0
        ? `Suppose that ${listed(supposed)}. `
        : proof.length > 1
          ? "Now take the outcomes that are left. "
          : "";
    const isSum = inequalities.length > 1;
    const facts = inequalities.map(({ weight, words, formula }) => [`${weight}\u00a0×`, words, formula]);
    return {
      text: `${opening}${isSum ? "Add these inequalities with their weights. " : ""}Whichever outcomes are chosen${proof.length > 1 ? " among those not yet ruled out" : ""}, the left side ${isSum ? "of the sum" : "below"} is at most ${most}, which is a contradiction.`,
      panels: [{ facts: isSum ? [...facts, ["sum", "", sum]] : facts, notes: [] }],
    };
  });
  const key = `Write x(t; o) for the chance of the outcome o at profile t${payments}.`;
  return { ...section, remarks: [{ text: `${suppositionText(figure)} ${key}` }, ...steps] };
}

export function frontierReport(summary: FrontierSummary): Report {
  const { setting, domain, deterministic, expected } = summary;
  const figures = figuresOf(summary);
  const leading = figures.find((figure) => bestIn(figure) !== null) ?? figures[0];
  const ratio = domain.advice > 0 || expected ? ` ${withoutAdviceText(summary)}` : "";
  return {
    title: `The best ${deterministic ? "deterministic " : ""}truthful mechanisms`,
    subtitle: marketText(setting, domain),
    opening: [`The domain has ${domainText(domain)}. ${pointText(leading)}.${ratio}`, ...scopeTexts(summary)],
    sections: [
      chartSection(summary),
      {
        title: "The scenario's mechanisms",
        notes: [
          "These figures are exact on the domain. A mechanism can beat the frontier only if it breaks one of the conditions.",
          ...frontierLaneNotes(summary),
        ],
        table: frontierLaneRows(summary),
      },
      ...claimsOf(summary).map((claim) => proofSection(claim, summary)),
    ],
    command: "mechsim frontier scenario.yaml",
  };
}
