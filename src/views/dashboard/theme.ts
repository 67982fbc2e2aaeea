import type { Role } from "../../core/picture.js";
import type { Style } from "./canvas.js";

/** The terminal's nearest to Okabe and Ito's colour-blind-safe palette, and then a few more. */
const LANE_COLOURS = [75, 214, 36, 175, 227, 166, 33, 147, 149, 210, 51, 137];

export const laneStyle = (lane: number): Style => ({ colour: LANE_COLOURS[lane % LANE_COLOURS.length] });

/** Stands for a lane in the table and on its line, so that colour is never needed. */
export const laneMark = (lane: number): string => "123456789ABCDEFGHIJKLMNOPRSTUVWXYZ"[lane % 34];

export const FRAME: Style = { colour: 240 };
export const QUIET: Style = { colour: 245 };
export const STRONG: Style = { bold: true };
export const ACCENT: Style = { colour: 75, bold: true };
export const ALARM: Style = { colour: 203, bold: true };
export const OPTIMUM: Style = { colour: 78, bold: true };
export const CHANGE: Style = { colour: 180 };
export const QUALITY: Style = { bold: true };
export const GUARANTEE: Style = { colour: 244 };

/** How a picture's marks are drawn. */
export const SYMBOLS: Record<Role, string> = { agent: "○", lie: "×", outcome: "●", advice: "◆", optimum: "✚" };

export type RoleStyles = Record<Role, Style>;

/** The outcome has its lane's colour. */
export const roleStyles = (outcome: Style): RoleStyles => ({
  agent: QUIET,
  lie: ALARM,
  outcome,
  advice: STRONG,
  optimum: OPTIMUM,
});
