import type { FrontierPoint, FrontierSummary } from "../../analysis/frontier/result.js";
import { maxOf } from "../../core/plain.js";
import { brief, listed } from "../../core/text.js";
import type { Report, Section } from "../page/page.js";
import { domainText, marketText } from "../text/domain-text.js";
import {
  exactText,
  laneNotes,
  laneRows,
  pointRows,
  profileRows,
  proofText,
  scopeTexts,
  withoutAdviceText,
} from "../text/frontier-text.js";
import { type Point, seriesName, WIDE } from "./chart-parts.js";
import { lineChart } from "./line-chart.js";

const FRONTIER = "the frontier";

const isDrawn = ({ x, y }: Point): boolean => Number.isFinite(x) && Number.isFinite(y);

function chartSection(summary: FrontierSummary): Section {
  const { points, mechanisms, withoutAdvice } = summary;
  const series = mechanisms.map(({ mechanism, strategyproof }, lane) =>
    seriesName(strategyproof === false ? `${mechanism} (manipulable)` : mechanism, lane),
  );
  const lanes = mechanisms.map((lane, at) => ({
    series: series[at],
    x: lane.consistency ?? Infinity,
    y: lane.robustness,
  }));
  const drawn = lanes.filter(isDrawn);
  // Lanes at one spot hide each other, so the one on top carries all of their numbers.
  const labelled = drawn.map((lane) => {
    const twins = drawn.filter(({ x, y }) => x === lane.x && y === lane.y);
    return { ...lane, text: twins.at(-1) === lane ? twins.map((twin) => lanes.indexOf(twin) + 1).join(", ") : "" };
  });
  const curve = points.map(({ consistency, robustness }) => ({ series: FRONTIER, x: consistency, y: robustness }));
  // From a consistency as large as the ratio without advice, the frontier is level.
  const level = withoutAdvice === null ? [] : [withoutAdvice, maxOf([withoutAdvice, ...drawn.map(({ x }) => x)])];
  const tail = [...new Set(level)].map((x) => ({ series: FRONTIER, x, y: withoutAdvice }));
  const all = [...[...curve, ...tail].filter(isDrawn).sort((a, b) => a.x - b.x), ...labelled];
  const missing = mechanisms.filter((_, at) => !isDrawn(lanes[at])).map(({ mechanism }) => mechanism);
  const spec = lineChart({
    size: { ...WIDE, height: 360 },
    x: { title: "consistency: the worst ratio on perfect advice", isRatio: true },
    y: { title: "robustness: the worst ratio on any advice", isRatio: true },
    series,
    references: [FRONTIER],
    points: all,
    hasDots: true,
  });
  return {
    title: "The frontier",
    notes: [
      "Lower is better on both axes. Each ring is a point of the table; the dashes only join them. Numbered dots are the scenario's mechanisms.",
      ...(missing.length > 0 ? [`Not drawn, since they lack two finite figures: ${listed(missing)}.`] : []),
    ],
    charts: all.length > 0 ? [{ name: "frontier", spec }] : [],
    table: pointRows(summary),
  };
}

function headline({ points }: FrontierSummary): string[] {
  const [first] = points.filter(({ robustness }) => robustness !== null).sort((a, b) => a.consistency - b.consistency);
  if (!first) return ["No truthful mechanism is as consistent as was asked."];
  const robustness = first.robustness === Infinity ? "infinite" : brief(first.robustness, 6);
  return [`At a consistency of ${first.consistency}, the best robustness is ${robustness}.`];
}

/** A short proof in full: the profiles, and each sum of inequalities that cannot hold. */
function writtenSections(point: FrontierPoint): Section[] {
  const { consistency, bound, proof } = point;
  if (!proof) return [];
  const beats =
    bound === "impossible"
      ? ""
      : bound === "inf"
        ? " and has a finite worst ratio"
        : ` and has a worst ratio below ${bound}`;
  const outcomes = proof.outcomes.map((outcome, at) => `${at} is ${exactText(outcome)}`).join("; ");
  const remarks = proof.steps.map(({ supposed, inequalities, sum, most }) => {
    const opening =
      supposed.length > 0 ? `Suppose that ${listed(supposed)}. ` : proof.steps.length > 1 ? "Finally: " : "";
    const lines = inequalities.map(({ weight, words, formula }) => `${weight} × (${words})\n      ${formula}`);
    return {
      text: `${opening}The inequalities below, with their weights, add up to one whose left side is at most ${most} for the outcomes that are still possible. That is a contradiction.`,
      command: [...lines, `sum:  ${sum}`].join("\n"),
    };
  });
  return [
    {
      title: `The proof at a consistency of ${consistency}`,
      notes: [
        `Suppose that a mechanism meets the conditions${beats}. Write x(t,o) for the chance of outcome o at profile t, and p(t,i) for agent i's expected payment. The chances at each profile sum to 1. Outcome ${outcomes}.`,
      ],
      table: profileRows(point),
      remarks,
    },
  ];
}

export function frontierReport(summary: FrontierSummary): Report {
  const { setting, domain, points, deterministic } = summary;
  const proofs = points.map((point) => ({
    title: `Consistency ${point.consistency}`,
    table: profileRows(point),
    notes: [proofText(point)],
  }));
  return {
    title: `The best ${deterministic ? "deterministic " : ""}truthful mechanisms`,
    subtitle: marketText(setting, domain),
    opening: [
      [`The domain has ${domainText(domain)}.`, ...headline(summary), withoutAdviceText(summary)].join(" "),
      ...scopeTexts(summary),
    ],
    sections: [
      chartSection(summary),
      {
        title: "The scenario's mechanisms",
        notes: [
          "These figures are exact on the domain. A mechanism can lie below the frontier only if it is outside the class that the bound covers.",
          ...laneNotes(summary),
        ],
        table: laneRows(summary),
      },
      {
        title: "The profiles that force each point",
        remarks: [
          {
            text: "Each list is the outline of a proof: the bound holds already for mechanisms on these profiles alone.",
            panels: proofs,
          },
        ],
      },
      ...points.flatMap(writtenSections),
    ],
    command: "mechsim frontier scenario.yaml",
  };
}
