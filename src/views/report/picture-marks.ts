/** The marks and axes of a picture's chart. Users' text is always passed as data. */

import { groupBy } from "../../core/groups.js";
import type { Captions, Role } from "../../core/picture.js";
import { printable } from "../../core/text.js";
import { FAR_NOTE, roleName, rolesIn } from "../rounds/picture-parts.js";
import { GREY, INK } from "./chart-parts.js";

/** More marks of one role than this go without labels, and a group with more bars is cut short. */
export const MOST_LABELLED = 12;

/**
 * Marks often coincide, so they differ in size and the larger ones are hollow. An outcome may lie on a bar of its own
 * colour, so it is pale inside.
 */
export const LOOKS: Record<Role, { colour: string; shape: string; size: number; fill: string }> = {
  agent: { colour: GREY, shape: "circle", size: 40, fill: GREY },
  lie: { colour: "#d55e00", shape: "triangle-up", size: 90, fill: "#d55e00" },
  outcome: { colour: "#0072b2", shape: "circle", size: 170, fill: "rgba(255, 255, 255, 0.6)" },
  advice: { colour: "#b07800", shape: "diamond", size: 400, fill: "transparent" },
  optimum: { colour: "#009e73", shape: "square", size: 330, fill: "transparent" },
};

interface Spot {
  readonly role: Role;
  readonly x: number;
  readonly y: number;
  readonly label?: string | undefined;
  /** Its place, in words. */
  readonly where: string;
  /** It lies outside the chart, and is drawn at the edge. */
  readonly isFar?: boolean;
}

export const along = <A>(field: string, domain: readonly number[], axis: A) => ({
  field,
  type: "quantitative" as const,
  scale: { domain: [...domain], nice: false, zero: false },
  axis,
});

export const valueAxis = (title?: string) => ({
  title: title ? printable(title) : null,
  tickCount: 5,
  format: ",.6~g",
});

/** An axis of named rows, from the top down. */
export const rowAxis = (rows: number) =>
  along("y", [rows - 0.4, -0.6], {
    title: null,
    values: [...Array(rows).keys()],
    labelExpr: "rowNames[datum.value]",
    labelLimit: 130,
    labelFontWeight: { expr: "indexof(headings, datum.value) < 0 ? 400 : 700" },
    ticks: false,
    domain: false,
    labelPadding: 6,
  });

export function spotLayers(captions: Captions, spots: readonly Spot[], hasLegend: boolean) {
  const roles = rolesIn(spots);
  const isCrowd = (role: Role): boolean => spots.filter((spot) => spot.role === role).length > MOST_LABELLED;
  const crowds = roles.filter(isCrowd);
  const values = spots.map(({ role, x, y, label = "", where }) => ({
    role: roles.indexOf(role),
    size: LOOKS[role].size,
    x,
    y,
    hover: printable(`${roleName(captions, role)} ${label}`.trim().concat(`: ${where}`)),
  }));
  // Marks at one place share a label.
  const labels = groupBy(
    spots.filter(({ role, label, isFar }) => (label || isFar) && !crowds.includes(role)),
    ({ where, y }) => `${where} ${y}`,
  ).map(([, own]) => {
    const [{ role, x, y, isFar }] = own;
    const names = own.flatMap(({ label }) => label ?? []).join(", ");
    // A small lie has its label below it, clear of the same name at the truth.
    return { x, y, dy: role === "lie" ? 11 : -7, text: printable(isFar ? `${names} ${FAR_NOTE}` : names) };
  });
  const byRole = <V>(look: (own: (typeof LOOKS)[Role]) => V) =>
    ({
      field: "role",
      type: "nominal",
      scale: { domain: [...roles.keys()], range: roles.map((role) => look(LOOKS[role])) },
      legend: hasLegend
        ? { labelExpr: "roleNames[datum.value]", symbolStrokeWidth: 1.5, columnPadding: 10, symbolSize: 80 }
        : null,
    }) as const;
  const encoding = {
    stroke: byRole(({ colour }) => colour),
    fill: byRole(({ fill }) => fill),
    shape: byRole(({ shape }) => shape),
    size: { field: "size", type: "quantitative", scale: null },
    description: { field: "hover" },
  } as const;
  return {
    param: { name: "roleNames", value: roles.map((role) => printable(roleName(captions, role))) },
    layers: [
      { data: { values }, mark: { type: "point", strokeWidth: 1.8, opacity: 1 }, encoding } as const,
      {
        data: { values: labels },
        mark: { type: "text", align: "left", dx: 11, dy: { expr: "datum.dy" }, color: INK },
        encoding: { text: { field: "text" } },
      } as const,
    ],
  };
}
