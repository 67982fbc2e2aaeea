import type { Draft } from "immer";
import type { Change } from "../../core/schedule.js";
import type { KnobTurn } from "../../engine/advice.js";
import type { RoundRow } from "../../results/round-reader.js";
import type { Snapshot } from "../rounds/snapshot.js";
import { History, type Objective } from "../series/history.js";
import type { Market } from "../text/market-text.js";
import { type PendingTurn, receiveChanges } from "./knob.js";
import { type Pacing, startingPace } from "./pacing.js";
import { SnapshotBuffer } from "./snapshot-buffer.js";

export interface RunInfo extends Objective, Market {
  readonly name: string;
  readonly rounds: number;
  readonly labels: readonly string[];
  readonly isReplay: boolean;
}

/** Some rounds, with a row for each lane, and the latest of them in detail. */
export interface Batch {
  readonly kind: "rounds";
  readonly rows: readonly (readonly RoundRow[])[];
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

export const VIEWS = ["ratios", "round", "welfare"] as const;

/** All that decides a frame, apart from the rounds themselves. */
export interface Screen {
  readonly view: (typeof VIEWS)[number];
  readonly lane: number;
  readonly showsHelp: boolean;
  readonly showsGuarantee: boolean;
  /** Chosen from the data until the user chooses. */
  readonly isLog: boolean | undefined;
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

export const newRecording = (info: RunInfo): Recording => ({
  info,
  history: new History(info.labels.length, info),
  snapshots: new SnapshotBuffer(),
});

export function record({ history, snapshots }: Recording, update: Update): void {
  if (update.kind !== "rounds") return;
  for (const rows of update.rows) history.add(rows);
  for (const snapshot of update.snapshots) snapshots.add(snapshot);
}

export const initialState = ({ rounds }: RunInfo, now: number): DashboardState => ({
  screen: {
    view: "ratios",
    lane: 0,
    showsHelp: false,
    showsGuarantee: false,
    isLog: undefined,
    cursor: undefined,
    played: 0,
    isPaused: false,
    hasEnded: false,
    pace: startingPace(rounds),
    speed: 0,
    status: "",
    message: "",
    changes: [],
  },
  messageUntil: now,
  pacing: { allowed: 1, startedAt: now, tickedAt: now, measured: { at: now, played: 0 } },
});

export function receive(state: Draft<DashboardState>, update: Update, now: number): void {
  const { screen, pacing } = state;
  screen.status = update.kind === "rounds" ? "" : update.text;
  if (update.kind === "rounds") {
    screen.played += update.rows.length;
    receiveChanges(state, update.changes);
  }
  if (update.kind === "ended" && !screen.hasEnded) {
    screen.hasEnded = true;
    state.messageUntil = 0;
    screen.speed = screen.played / ((now - pacing.startedAt) / 1000);
  }
}
