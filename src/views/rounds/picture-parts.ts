/** What the dashboard and the report both need to know about a picture. */
import { messageOf } from "../../core/errors.js";
import { groupBy } from "../../core/groups.js";
import {
  type Bar,
  type BarsPicture,
  type Captions,
  type Mark,
  type Picture,
  type Position,
  ROLES,
  type Role,
  type Scene,
  type SettingViews,
  type TablePicture,
} from "../../core/picture.js";
import { maxOf, minOf, sum } from "../../core/plain.js";
import { counted, percent } from "../../core/text.js";
import { valueText } from "../text/value-text.js";

const MOST_LISTED_BRANCHES = 6;
const MOST_CHARS = 200;

/** The picture of a setting that has none of its own. */
function tablePicture({ outcome, advice, optimum, lottery }: Scene, { hidesOptimum }: SettingViews): TablePicture {
  const row = (title: string, value: unknown): string[] => [title, valueText(value, 4, MOST_CHARS)];
  const likeliest = [...(lottery ?? [])].sort((a, b) => b.probability - a.probability).slice(0, MOST_LISTED_BRANCHES);
  const others = (lottery?.length ?? 0) - likeliest.length;
  return {
    table: [
      ...(lottery ? [] : [row("outcome", outcome)]),
      ...likeliest.map((branch) => row(`outcome, ${percent(branch.probability)}`, branch.outcome)),
      ...(others > 0 ? [["…", `${counted(others, "less likely outcome")}`]] : []),
      row("advice", advice),
      ...(hidesOptimum ? [] : [row("optimum", optimum)]),
    ],
  };
}

/** A fault in a plug-in's picture is shown in its place, so that watching a run cannot make it fail. */
export function pictureOf(views: SettingViews, scene: Scene): Picture {
  try {
    return views.picture?.(scene) ?? tablePicture(scene, views);
  } catch (error) {
    return { table: [["no picture", messageOf(error).split("\n")[0]], ...tablePicture(scene, views).table] };
  }
}

export const roleName = ({ legend }: Captions, role: Role): string => legend?.[role] ?? role;

export const rolesIn = (marks: readonly { role: Role }[]): Role[] =>
  ROLES.filter((role) => marks.some((mark) => mark.role === role));

export const lengthOf = ({ segments }: Bar): number => sum(segments.map(({ size }) => size));

export const groupsOf = ({ bars }: BarsPicture): [string, Bar[]][] => groupBy(bars, ({ group = "" }) => group);

export const marksOf = ({ bars, marks = [] }: BarsPicture): Mark[] => [
  ...bars.flatMap((bar) => bar.marks ?? []),
  ...marks,
];

/** The length that fills the scale. An infinite bar is cut off there. */
export function longestIn(picture: BarsPicture): number {
  const lengths = [...picture.bars.map(lengthOf), ...marksOf(picture).map(({ at }) => at)];
  return maxOf([0, ...lengths.filter(Number.isFinite)]) || 1;
}

export type Range = readonly [low: number, high: number];

/** Advice or a lie that would stretch a picture by more than this is pinned to its edge, so that the rest keeps its shape. */
const MOST_STRETCH = 2.5;

export const FAR_NOTE = "(farther out)";

/** The range of each coordinate that a picture should show. */
export function rangesOf(
  marks: readonly Mark<Position | readonly [number]>[],
  axes: number,
  mostStretch = MOST_STRETCH,
): Range[] {
  const ranges = (some: typeof marks): Range[] =>
    Array.from({ length: axes }, (_, axis) => {
      const places = some.map(({ at }) => at[axis]).filter(Number.isFinite);
      return places.length > 0 ? [minOf(places), maxOf(places)] : [0, 0];
    });
  const size = (some: typeof marks): number => maxOf(ranges(some).map(([low, high]) => high - low));
  let framed = marks.filter(({ role }) => role !== "advice" && role !== "lie");
  const own = size(framed);
  for (const role of ["advice", "lie"]) {
    const wider = [...framed, ...marks.filter((mark) => mark.role === role)];
    if (own === 0 || size(wider) <= mostStretch * own) framed = wider;
  }
  return ranges(framed);
}

/** The range of a line, with a margin at both ends. */
export function lineRange(marks: readonly Mark[], mostStretch?: number): Range {
  const [[low, high]] = rangesOf(
    marks.map(({ role, at }) => ({ role, at: [at] as const })),
    1,
    mostStretch,
  );
  const margin = 0.04 * (high - low) || 0.1 * Math.abs(low) || 1;
  return [low - margin, high + margin];
}
