/** What a report says, as plain data. html.ts makes a page of it, and text.ts prints its sections on a terminal. */

import type { TopLevelSpec } from "vega-lite";
import type { Example } from "../rounds/example.js";

export interface Chart {
  /** Its file is charts/NAME.svg. */
  readonly name: string;
  readonly spec: TopLevelSpec;
}

export type Table = readonly (readonly string[])[];

export type Shades = readonly (readonly number[])[];

/** One of the parts that stand side by side below a remark. */
export interface Panel {
  readonly title?: string | undefined;
  readonly chart?: Chart | undefined;
  /** Rows that each begin with their heading. */
  readonly facts?: Table | undefined;
  readonly table?: Table;
  readonly notes: readonly string[];
}

export interface Remark {
  readonly text: string;
  readonly panels?: readonly Panel[];
  readonly command?: string;
  /** The case that the remark is about. A terminal shows it as a table, and a page as panels. */
  readonly saved?: { readonly file: string | null; readonly example: Example | undefined };
}

export interface Section {
  readonly title: string;
  readonly notes?: readonly string[];
  readonly charts?: readonly Chart[];
  /** A chart in characters, which only a terminal shows. */
  readonly sketch?: string;
  /** The first row is the header. */
  readonly table?: Table;
  /** From 0 to 1, for each cell of the table below its header and right of its first column. */
  readonly shades?: Shades;
  /** Text below the charts and the table, each with a command where one applies. */
  readonly remarks?: readonly Remark[];
}

export interface Report {
  readonly title: string;
  readonly subtitle: string;
  readonly description?: string | undefined;
  readonly opening: readonly string[];
  readonly sections: readonly Section[];
  readonly command: string;
}

export const chartsOf = ({ sections }: Report): Chart[] =>
  sections.flatMap(({ charts = [], remarks = [] }) => [
    ...charts,
    ...remarks.flatMap(({ panels = [] }) => panels.flatMap(({ chart }) => chart ?? [])),
  ]);
