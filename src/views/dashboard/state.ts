import type { Change } from "../../core/schedule.js";
import type { KnobTurn } from "../../engine/advice.js";
import type { Snapshot } from "../rounds/snapshot.js";
import { History, type Objective } from "../series/history.js";
import type { ChartedRow } from "../series/readings.js";
import type { Market } from "../text/scenario-text.js";

/** The latest rounds in full, and older ones ever more thinly. */
export class SnapshotBuffer {
  private snapshots: Snapshot[] = [];

  constructor(private readonly capacity = 1200) {}

  add(snapshot: Snapshot): void {
    this.snapshots.push(snapshot);
    if (this.snapshots.length <= this.capacity) return;
    const spacing = (4 * Math.max(snapshot.round, 1)) / this.capacity;
    const recent = this.snapshots.length - this.capacity / 2;
    this.snapshots = this.snapshots.filter(
      ({ round }, at, all) =>
        at === 0 || at >= recent || Math.floor(round / spacing) > Math.floor(all[at - 1].round / spacing),
    );
  }

  /** The latest snapshot that is not after `round`. */
  at(round: number): Snapshot | undefined {
    return this.snapshots.findLast((snapshot) => snapshot.round <= round) ?? this.snapshots[0];
  }
}

export interface RunInfo extends Objective, Market {
  readonly name: string;
  readonly rounds: number;
  readonly labels: readonly string[];
  /** One item is sold under budgets, so the liquid figures lead the table. */
  readonly leadsByLiquid?: boolean;
  readonly isReplay: boolean;
}

/** Some rounds, with a row for each lane, and the latest of them in detail. */
export interface Batch {
  readonly kind: "rounds";
  readonly rows: readonly (readonly ChartedRow[])[];
  readonly snapshots: readonly Snapshot[];
  readonly changes: readonly Change[];
}

/** What the run tells the dashboard. */
export type Update = Batch | { readonly kind: "status" | "ended"; readonly text: string };

export interface Stop {
  readonly kind: "stop";
  readonly reason: "quit" | "interrupt";
}

/** What the dashboard asks of the run. `allow` lets it go on until it has played that many rounds. */
export type Request =
  Stop | { readonly kind: "allow"; readonly rounds: number } | { readonly kind: "turn"; readonly turn: KnobTurn };

export const VIEWS = ["ratios", "round", "welfare", "advice", "topics"] as const;

/** All that decides a frame, apart from the rounds themselves. */
export interface Screen {
  readonly view: (typeof VIEWS)[number];
  /** Which of its pages the view of topics shows. */
  readonly page: number;
  readonly lane: number;
  /** The lanes that the charts leave out. */
  readonly hidden: readonly number[];
  readonly showsHelp: boolean;
  readonly showsGuarantee: boolean;
  /** Chosen from the data until the user chooses. */
  readonly isLog: boolean | undefined;
  /** How many rounds the time axis shows; absent while it shows all. */
  readonly zoom: number | undefined;
  /** How many rounds a moving mean covers; chosen from the data until the user chooses. */
  readonly smoothing: number | undefined;
  /** The round that the user has gone back to; absent while following the run. */
  readonly cursor: number | undefined;
  readonly played: number;
  readonly isPaused: boolean;
  readonly hasEnded: boolean;
  /** Rounds a second: those allowed, and those measured. */
  readonly pace: number;
  readonly speed: number;
  /** What a slow round is doing, or where the results are. */
  readonly status: string;
  /** A passing answer to a key. It covers the status. */
  readonly message: string;
  readonly changes: readonly Change[];
}

export interface Pacing {
  /** The run may go on until it has played this many rounds. */
  readonly allowed: number;
  readonly startedAt: number;
  readonly tickedAt: number;
  /** When the speed was last measured, and the rounds played by then. */
  readonly measured: { readonly at: number; readonly played: number };
}

/** A turn that has been sent. The run has taken it up once it has played the round `dueBy`. */
export interface PendingTurn {
  readonly turn: KnobTurn;
  readonly dueBy: number;
}

export interface DashboardState {
  readonly screen: Screen;
  readonly pacing: Pacing;
  readonly messageUntil: number;
  readonly pendingTurn?: PendingTurn | undefined;
}

/** The rounds so far. They arrive by the thousand each second, so they are added in place, outside the immutable state. */
export interface Recording {
  readonly info: RunInfo;
  readonly history: History;
  readonly snapshots: SnapshotBuffer;
}

export type FrameData = Screen & Recording;

/** The history's stretches limit how far one can zoom in. Many lanes get fewer, which bounds the memory. */
const stretchesFor = (lanes: number): number => (lanes <= 16 ? 4096 : 1024);

export const shownLanes = ({ info, hidden }: FrameData): number[] =>
  [...info.labels.keys()].filter((lane) => !hidden.includes(lane));

export const newRecording = (info: RunInfo): Recording => ({
  info,
  history: new History(info.labels.length, info, stretchesFor(info.labels.length)),
  snapshots: new SnapshotBuffer(),
});

export function record({ history, snapshots }: Recording, update: Update): void {
  if (update.kind !== "rounds") return;
  for (const rows of update.rows) history.add(rows);
  for (const snapshot of update.snapshots) snapshots.add(snapshot);
}
