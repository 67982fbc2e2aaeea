import {
  type LaneEstimates,
  type SweepPoint,
  type SweepSummary,
  writtenValue,
} from "../../analysis/sweep/aggregate.js";
import { groupBy } from "../../core/groups.js";
import { maxOf, minOf } from "../../core/plain.js";
import { brief, listed, printable } from "../../core/text.js";
import type { Chart, Report, Section } from "../page/page.js";
import { trustKeyOf } from "../rounds/setting-views.js";
import { sharedTop } from "../series/scale.js";
import { advisorsIn, mechanismLabel } from "../text/labels.js";
import {
  isAllIdentical,
  shownMetric,
  sweepSubtitle,
  sweepTables,
  sweepVerdict,
  variedText,
} from "../text/sweep-text.js";
import { applicable } from "../text/text-table.js";
import { HALF, type Point, seriesName, seriesNames, WIDE } from "./chart-parts.js";
import { lineChart } from "./line-chart.js";

const MOST_CHARTS = 12;
const MOST_POINTS_IN_ALL = 6000;

const describe = ({ values }: SweepPoint, keys: readonly string[]): string =>
  keys.map((key) => `${key} = ${variedText(values[key])}`).join(", ");

/** The share of a category's width over which its dots are spread, so that they do not cover each other. */
const SPREAD = 0.5;

/** How a chart names a lane's place on the axis, and its series. */
interface Naming {
  readonly axis: string;
  placeOf(point: SweepPoint, lane: LaneEstimates): string;
  seriesOf(lane: LaneEstimates): string;
}

/** Listed advisors go along the axis, unless something else is varied there. */
function namingFor({ keys: [along], points }: SweepSummary): Naming {
  const lists = groupBy(points, ({ values }) => writtenValue(values[along] ?? "")).map(([, own]) => own);
  const listNumberOf = (point: SweepPoint): number => lists.findIndex((own) => own.includes(point));
  const advisors = lists.flatMap(([{ mechanisms }]) => advisorsIn(mechanisms));
  if (advisors.length > 0 && (along === undefined || along === "advisors")) {
    const isShared = (advisor: string): boolean => advisors.indexOf(advisor) !== advisors.lastIndexOf(advisor);
    return {
      axis: "advisor",
      placeOf: (point, { advisor = "" }) =>
        isShared(advisor) ? `${advisor} (list ${listNumberOf(point) + 1})` : advisor,
      seriesOf: mechanismLabel,
    };
  }
  const texts = lists.map(([{ values }]) => (along ? variedText(values[along]).slice(0, 40) : ""));
  const names = new Map(
    lists.flatMap((own, at) =>
      own.map((point) => [point, texts.indexOf(texts[at]) < at ? `${texts[at]} #${at + 1}` : texts[at]]),
    ),
  );
  return { axis: along ?? "", placeOf: (point) => names.get(point) ?? "", seriesOf: ({ label }) => label };
}

/** The first key goes along the axis, and each combination of the others gets a chart. */
function metricSection(summary: SweepSummary): Section {
  const { keys, points, scoresPayments } = summary;
  const metric = shownMetric(summary);
  // Revenue can pass its benchmark, but no other ratio is below 1.
  const floor = metric.isRatio && (metric.isLiquid || !scoresPayments) ? 1 : -Infinity;
  const [along, ...others] = keys;
  const { axis, placeOf, seriesOf } = namingFor(summary);
  const labels = [...new Set(points.flatMap(({ mechanisms }) => mechanisms.map(seriesOf)))];
  const series = seriesNames(labels);
  const names =
    along && points.every(({ values }) => Number.isFinite(values[along]))
      ? undefined
      : [...new Set(points.flatMap((point) => point.mechanisms.map((lane) => placeOf(point, lane))))];
  const groups = groupBy(points, (point) => describe(point, others));
  const shown = groups.slice(0, MOST_CHARTS);
  const stride = Math.ceil((shown.length * groups[0][1].length * labels.length) / MOST_POINTS_IN_ALL);
  const charts = shown.map(([title, own], at): Chart => {
    const kept = own.filter((_, place) => place % stride === 0);
    const lines = kept.flatMap((point) =>
      point.mechanisms.map((lane): Point => {
        const { mean, low, high } = metric.of(lane);
        const own = labels.indexOf(seriesOf(lane));
        const x = names
          ? names.indexOf(placeOf(point, lane)) + SPREAD * ((own + 0.5) / labels.length - 0.5)
          : Number(point.values[along]);
        return {
          series: series[own],
          x,
          y: Number.isFinite(mean) ? mean : null,
          low: low && Math.max(floor, low),
          high,
        };
      }),
    );
    const heights = lines.map(({ y, high }) => high ?? y ?? 1);
    const top = sharedTop(heights, axis === "advisor" ? (names ?? []) : []);
    const isCut = metric.isRatio && top < maxOf(heights);
    const plan = {
      caption: isCut ? "A triangle marks a mean that is far above the scale" : undefined,
      size: groups.length > 1 ? HALF : WIDE,
      title: printable(title),
      x: { title: axis, names },
      y: { title: metric.title, isRatio: metric.isRatio, ...(isCut && { top }) },
    };
    return {
      name: groups.length > 1 ? `ratio-${at + 1}` : "ratio",
      spec: lineChart({ ...plan, series, points: lines, hasDots: true, isUnjoined: names !== undefined }),
    };
  });
  const cuts = applicable([
    groups.length > MOST_CHARTS && `These are the first ${MOST_CHARTS} of ${groups.length} combinations.`,
    stride > 1 && `One value in ${stride} is drawn.`,
  ]);
  const bars = isAllIdentical(summary)
    ? "The replications are identical, so there are no intervals."
    : "Bars are 95% intervals over replications.";
  const subject = metric.isRatio && !metric.isLiquid ? "Ratio" : `The ${metric.title}`;
  return {
    title: axis ? `${subject} against ${axis}` : subject,
    notes: [[bars, "Infinite means are left out.", ...cuts].join(" ")],
    charts,
  };
}

/** For each value of a trust parameter, its mean ratio on the grid's best advice against its worst round. */
function tradeSection({ setting, keys, points }: SweepSummary): Section[] {
  const market = keys.filter((key) => !/^(?:advisors?|mechanisms)\b/.test(key));
  const runs = points.flatMap((point) =>
    point.mechanisms
      .filter(({ trust, liquidWelfare }) => trust !== null && !liquidWelfare)
      .map((lane) => ({ lane, curve: [lane.use, describe(point, market)].filter(Boolean).join(", ") })),
  );
  const curves = groupBy(runs, ({ curve }) => curve)
    .map(([curve, own]) => ({
      curve,
      trusts: groupBy(
        own.map(({ lane }) => lane),
        ({ trust }) => String(trust),
      ),
    }))
    .filter(({ trusts }) => trusts.length > 1)
    .slice(0, MOST_CHARTS);
  const series = curves.map(({ curve }, at) => seriesName(curve, at));
  const placeOf = (lanes: readonly LaneEstimates[]) => {
    const best = minOf(lanes.map(({ meanQuality }) => meanQuality.mean));
    const x = lanes.find(({ meanQuality }) => meanQuality.mean === best)?.meanRatio.mean ?? Infinity;
    return {
      x,
      y: maxOf(lanes.map(({ worstRatio }) => worstRatio)),
      text: `${trustKeyOf(setting, lanes[0].use)} = ${brief(lanes[0].trust)}`,
    };
  };
  const lines = curves
    .flatMap(({ trusts }, at) => trusts.slice(0, 100).map(([, lanes]) => ({ series: series[at], ...placeOf(lanes) })))
    .filter(({ x, y }) => x + y < Infinity);
  if (lines.length === 0) return [];
  const axes = {
    x: { title: "mean ratio on the grid's best advice" },
    y: { title: "worst ratio of any round", isRatio: true },
  };
  const spec = lineChart({ size: { ...WIDE, width: 760 }, ...axes, series, points: lines, hasDots: true });
  return [
    {
      title: "The mean on good advice against the worst round",
      notes: [
        "Both figures are measured on this sweep's instances, and lower is better. They are not consistency and robustness, which are worst cases: mechsim stress searches for those.",
      ],
      charts: [{ name: "trade", spec }],
    },
  ];
}

export function sweepReport(summary: SweepSummary): Report {
  return {
    title: summary.keys.length > 0 ? `A sweep over ${listed(summary.keys)}` : "A sweep over seeds",
    subtitle: sweepSubtitle(summary),
    opening: sweepVerdict(summary),
    sections:
      summary.points.length === 0 ? [] : [metricSection(summary), ...tradeSection(summary), ...sweepTables(summary)],
    command: "mechsim sweep scenario.yaml",
  };
}
