/** The dashboard's first state, and what the run's updates do to it. */
import type { Draft } from "immer";

import { receiveChanges } from "./knob.js";
import { startingPace } from "./pacing.js";
import type { DashboardState, RunInfo, Update } from "./state.js";

export const initialState = ({ rounds }: RunInfo, now: number): DashboardState => ({
  screen: {
    view: "ratios",
    page: 0,
    lane: 0,
    hidden: [],
    zoom: undefined,
    smoothing: undefined,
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
