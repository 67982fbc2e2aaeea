import { experimentBound } from "../../analysis/paper/error-bound.js";
import type { Experiment } from "../../analysis/paper/paper.js";
import type { PaperSummary } from "../../analysis/summaries.js";
import { byMechanism } from "../../core/groups.js";
import { printable } from "../../core/text.js";
import type { Report, Section } from "../page/page.js";
import { BEYOND_NOTES, BEYOND_TITLE, paperCorrections, paperRows, paperVerdict } from "../text/paper-text.js";
import { HALF, QUALITY, RATIO, seriesName } from "./chart-parts.js";
import { panelChart } from "./charts.js";
import { lineChart } from "./line-chart.js";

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
      size: HALF,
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
      spec: panels("error", "prediction error η", ({ trust, error }) => experimentBound(agents, trust, error)),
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
  const { checks, beyond, experiment } = summary;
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
        table: paperRows(checks),
        remarks: paperCorrections(checks).map((text) => ({ text })),
      },
      ...(beyond ? [{ title: BEYOND_TITLE, notes: BEYOND_NOTES, table: paperRows(beyond) }] : []),
    ],
    command: `mechsim paper${experiment ? ` --points ${inShell(experiment.file)}` : ""}`,
  };
}
