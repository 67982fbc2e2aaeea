import type { Captions, Role } from "../../../core/picture.js";
import { roleName, rolesIn } from "../../rounds/picture-parts.js";
import type { Span, Style } from "../canvas.js";
import { ALARM, OPTIMUM, QUIET, STRONG } from "../theme.js";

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

export const legendOf = (picture: Captions, marks: readonly { role: Role }[], styles: RoleStyles): Span[][] =>
  rolesIn(marks).map((role) => [
    [SYMBOLS[role], styles[role]],
    [` ${roleName(picture, role)}`, QUIET],
  ]);
