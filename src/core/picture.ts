/** A round as plain data that both the dashboard and the report can draw. */

import type { Settlement } from "./decision.js";
import { InputError, within } from "./errors.js";
import { check, z } from "./params.js";
import { type Fields, isRecord } from "./plain.js";
import { brief } from "./text.js";

export const ROLES = ["agent", "lie", "outcome", "advice", "optimum"] as const;

/** What a mark or a bar stands for. It decides the colour and the symbol. */
export type Role = (typeof ROLES)[number];

export type Position = readonly [x: number, y: number];

export interface Mark<At = number> {
  readonly role: Role;
  readonly at: At;
  /** Shown at the mark where there is room, such as an agent's name or a probability. */
  readonly label?: string | undefined;
}

export interface Segment {
  readonly size: number;
  readonly label?: string | undefined;
}

export interface Bar {
  readonly role: Role;
  readonly label: string;
  /** Bars of one group are drawn together under this title. All groups share one scale. */
  readonly group?: string | undefined;
  readonly segments: readonly Segment[];
  readonly marks?: readonly Mark[] | undefined;
}

export interface Captions {
  /** What lengths or positions measure. */
  readonly axis?: string | undefined;
  /** The legend's words for a role, in place of the role's own name. */
  readonly legend?: { readonly [R in Role]?: string | undefined } | undefined;
}

export interface PlanePicture extends Captions {
  readonly plane: readonly Mark<Position>[];
}

export interface LinePicture extends Captions {
  readonly line: readonly Mark[];
}

export interface BarsPicture extends Captions {
  readonly bars: readonly Bar[];
  /** Drawn across all the bars. */
  readonly marks?: readonly Mark[] | undefined;
}

export interface TablePicture {
  /** Rows of cells. The first cell of a row is its heading. */
  readonly table: readonly (readonly (string | number)[])[];
}

export type Picture = PlanePicture | LinePicture | BarsPicture | TablePicture;

/** The names that a data file gives to the agents, and to what they share out. */
export interface Names {
  readonly agents?: readonly string[] | undefined;
  readonly parts?: readonly string[] | undefined;
}

/** One round of one mechanism. With a lottery, `outcome` is one draw and `payments` are expectations. */
export interface Scene<T = unknown, O = unknown, A = O> extends Settlement<O> {
  readonly types: readonly T[];
  readonly reports: readonly T[];
  readonly advice: A;
  /** The round's public facts, if it has any. */
  readonly context?: unknown;
  /** The best outcome known. */
  readonly optimum: O;
  readonly lottery?: readonly (Settlement<O> & { readonly probability: number })[] | undefined;
  readonly names?: Names | undefined;
}

/** What a bound in the prediction error depends on. */
export interface BoundedLane {
  readonly use: string;
  readonly trust: number | null;
  readonly agents: number;
  readonly params: Readonly<Fields>;
}

/** How a setting is shown. */
export interface SettingViews<T = unknown, O = unknown, A = O> {
  /** Without it, a round is shown as a table. */
  picture?(scene: Scene<T, O, A>): Picture;
  /** The optimum is only a number, so no outcome is shown for it. */
  readonly hidesOptimum?: boolean;
  /** A type in a few words. Without it, a type is shown much as it is written. */
  describeType?(type: T, number: (value: number) => string, names: Names | undefined): string;
  /** Whether the prediction error η is a factor of at least 1, and so gets the axis of a ratio. */
  readonly errorIsFactor?: boolean;
  /** The bound that earlier work gives on the ratio at this η; null where there is none. */
  boundInError?(lane: BoundedLane, error: number): number | null;
}

const text = z.union([z.string(), z.union([z.number(), z.literal([Infinity, -Infinity])]).transform((n) => brief(n))], {
  error: "expected text or a number",
});
const role = z.enum(ROLES);
const marksAt = <At>(at: z.ZodType<At>) => z.array(z.strictObject({ role, at, label: text.optional() }));
const captions = { axis: text.optional(), legend: z.partialRecord(role, text).optional() };

const BAR = z.strictObject({
  role,
  label: text,
  group: text.optional(),
  segments: z.array(
    z.strictObject({ size: z.union([z.number().min(0), z.literal(Infinity)]), label: text.optional() }),
  ),
  marks: marksAt(z.number()).optional(),
});

const KINDS: Record<string, z.ZodType<Picture>> = {
  plane: z.strictObject({ plane: marksAt(z.tuple([z.number(), z.number()])), ...captions }),
  line: z.strictObject({ line: marksAt(z.number()), ...captions }),
  bars: z.strictObject({ bars: z.array(BAR), marks: marksAt(z.number()).optional(), ...captions }),
  table: z.strictObject({ table: z.array(z.array(text)) }),
};

/** Checks a picture that a plug-in made or a file holds. */
export function readPicture(raw: unknown): Picture {
  return within(["picture"], () => {
    const kind = Object.keys(KINDS).find((key) => isRecord(raw) && key in raw);
    if (kind) return check(KINDS[kind], raw);
    throw new InputError(`expected an object with one of the keys ${Object.keys(KINDS).join(", ")}`);
  });
}
