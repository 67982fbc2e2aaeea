import type { Experiment } from "../../analysis/paper/paper.js";
import type { AuditSummary, PaperSummary, StressSummary } from "../../analysis/results.js";
import { briefRatio, counted, printable } from "../../core/text.js";
import { boundInError } from "../../settings/facility-location/error-bounds.js";
import {
  auditRows,
  auditVerdict,
  byMechanism,
  examplesOf,
  MOST_PLOTTED_QUALITY,
  paperCorrections,
  paperRows,
  paperVerdict,
  stressRows,
  stressVerdict,
} from "../findings-text.js";
import { barChart, lineChart, panelChart, seriesName, WIDE } from "./charts.js";
import type { Report, Section } from "./page.js";

const RATIO = { title: "ratio", isRatio: true };
const QUALITY = { title: "advice quality ρ̂", isRatio: true };

export function auditReport(summary: AuditSummary): Report {
  const lanes = byMechanism(summary.findings);
  const series = lanes.map(([label], lane) => seriesName(label, lane));
  const bars = lanes.flatMap(([, own], lane) =>
    own.map(({ property, checked }) => ({ group: property, series: series[lane], x: checked })),
  );
  const sections = lanes.map(
    ([label, own]): Section => ({
      title: label,
      table: auditRows(own),
      remarks: examplesOf(own).map(({ property, explanation, file }) => ({
        text: `Against ${property}: ${explanation}`,
        command: `mechsim ${property === "strategyproof-across-rounds" ? "run" : "solve"} ${file}`,
      })),
    }),
  );
  const effort = {
    title: "How far the search went",
    notes: ["The search against a property stops at its first counterexample."],
    charts: [{ name: "cases-tried", spec: barChart("cases tried", series, bars) }],
  };
  return {
    title: `An audit of ${counted(lanes.length, "mechanism")}`,
    subtitle: `${summary.setting}, coalitions of up to ${summary.coalition}`,
    opening: auditVerdict(summary),
    sections: [...sections, effort],
    command: `mechsim audit scenario.yaml --budget ${summary.budget} --coalition ${summary.coalition}`,
  };
}

export function stressReport(summary: StressSummary): Report {
  const { findings } = summary;
  const series = findings.map(({ mechanism }, lane) => seriesName(mechanism, lane));
  const cases = findings.flatMap(({ frontier }, lane) =>
    frontier
      .filter(({ quality, ratio }) => quality <= MOST_PLOTTED_QUALITY && ratio < Infinity)
      .map((one) => ({ ...one, series: series[lane] })),
  );
  const dots = cases.map(({ series: own, quality, ratio }) => ({ series: own, x: quality, y: ratio }));
  const bounds = cases.flatMap(({ series: own, quality, guarantee }) =>
    guarantee !== null && guarantee < Infinity ? [{ series: own, x: quality, y: guarantee }] : [],
  );
  const mildest = findings.reduce((best, one) => (one.ratio < best.ratio ? one : best));
  const lead =
    findings.length > 1
      ? `${mildest.mechanism} has the mildest worst case found`
      : `The worst case found for ${mildest.mechanism}`;
  return {
    title: `Worst cases of ${counted(findings.length, "mechanism")}`,
    subtitle: summary.setting,
    opening: [`${lead}: a ratio of ${briefRatio(mildest.ratio)}.`, ...stressVerdict(summary)],
    sections: [
      {
        title: "The frontier",
        notes: [
          `A dot is the worst ratio found in one band of ρ̂, up to ${MOST_PLOTTED_QUALITY}. The dashed line joins the guarantees at those cases.`,
        ],
        charts:
          dots.length > 0
            ? [
                {
                  name: "frontier",
                  spec: panelChart({ x: QUALITY, y: RATIO, series, dots, bounds, hasLargeDots: true }),
                },
              ]
            : [],
      },
      {
        title: "Worst cases",
        table: stressRows(findings),
        remarks: findings.map(({ mechanism, file }) => ({
          text: `The worst case of ${mechanism}:`,
          command: `mechsim solve ${file}`,
        })),
      },
    ],
    command: `mechsim stress scenario.yaml --budget ${summary.budget}`,
  };
}

function experimentSection({ rows, agents }: Experiment): Section {
  const lanes = byMechanism(rows);
  const series = lanes.map(([label], lane) => seriesName(label, lane));
  const points = lanes
    .flatMap(([, own], lane) =>
      own.map((row) => ({ ...row, series: series[lane], error: row.predictionError ?? Infinity })),
    )
    .filter(({ ratio, quality, error }) => ratio + quality + error < Infinity);
  const panels = (x: "quality" | "error", title: string, bound: (point: (typeof points)[number]) => number | null) =>
    panelChart({
      x: { title, isRatio: x === "quality" },
      y: RATIO,
      series,
      dots: points.map((point) => ({ series: point.series, x: point[x], y: point.ratio })),
      bounds: points.map((point) => ({ series: point.series, x: point[x], y: bound(point) })),
    });
  // The paper's own layout: the advices in order of ρ̂, with the ratio and both error measures.
  const ranked = series.map((own, lane) => {
    const ordered = points.filter((point) => point.series === own).sort((a, b) => a.quality - b.quality);
    const figures = [
      ["ratio", "ratio"],
      ["ρ̂", "quality"],
      ["η", "error"],
    ] as const;
    const lines = figures.flatMap(([name, key]) =>
      ordered.map((point, rank) => ({ series: name, x: rank, y: point[key] })),
    );
    const plan = {
      size: { ...WIDE, width: 380, height: 220 },
      title: own,
      x: { title: "advices, in order of ρ̂", isWhole: true },
      y: { title: "" },
    };
    return {
      name: `experiment-${lane + 1}`,
      spec: lineChart({ ...plan, series: figures.map(([name]) => name), points: lines }),
    };
  });
  const charts = [
    { name: "ratio-against-quality", spec: panels("quality", QUALITY.title, ({ guarantee }) => guarantee) },
    {
      name: "ratio-against-error",
      spec: panels("error", "prediction error η", ({ trust, error }) =>
        boundInError("median-with-advice", "utilitarian", agents, trust ?? 0, error),
      ),
    },
    ...ranked,
  ];
  return {
    title: "The experiment of §3.4",
    notes: [
      "A dot is one advice from a 10 × 10 grid over the points' widened bounding box. Dashed lines are the bounds in ρ̂ and in η.",
    ],
    charts: points.length > 0 ? charts : [],
  };
}

const inShell = (word: string): string =>
  /^[\w./-]+$/.test(word) ? word : `'${printable(word).replaceAll("'", "'\\''")}'`;

export function paperReport(summary: PaperSummary): Report {
  const { checks, experiment } = summary;
  const ratios = checks.filter(({ name, measured }) => name.endsWith("ratio") && measured < Infinity);
  const dots = ratios.map(({ expected, measured }) => ({ series: "ratios", x: expected, y: measured }));
  const agreement = panelChart({
    x: { title: "expected", isRatio: true },
    y: { title: "measured", isRatio: true },
    series: ["ratios"],
    dots,
    bounds: dots.map((dot) => ({ ...dot, y: dot.x })),
    hasLargeDots: true,
  });
  return {
    title: "The paper's results",
    subtitle: "Christodoulou, Sgouritsa and Vlachos, Mechanism design augmented with output advice (arXiv:2406.14165)",
    opening: paperVerdict(summary),
    sections: [
      ...(experiment ? [experimentSection(experiment)] : []),
      {
        title: "Tight instances",
        notes: [
          "Each instance of a proof is built, and the real mechanism is run on it. Expected values are the formulas' limits as ε goes to 0.",
        ],
        charts: [{ name: "expected-and-measured", spec: agreement }],
        table: paperRows(summary),
        remarks: paperCorrections(summary).map((text) => ({ text })),
      },
    ],
    command: `mechsim paper${experiment ? ` --points ${inShell(experiment.file)}` : ""}`,
  };
}
