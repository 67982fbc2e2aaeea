/** The keys that make the advice worse or better, and what the dashboard says in answer. */

import type { Draft } from "immer";
import type { Change } from "../../core/schedule.js";
import type { KnobTurn } from "../../engine/advice.js";
import { changeText } from "../text/scenario-text.js";
import type { DashboardState, RunInfo } from "./state.js";

const MESSAGE_MS = 4000;

/** A turn changes a number of every advisor, and a line has room for one. */
const MOST_NAMED = 1;

function say(state: Draft<DashboardState>, message: string, until = state.pacing.tickedAt + MESSAGE_MS): void {
  state.screen.message = message;
  state.messageUntil = until;
}

export function turnKnob(state: Draft<DashboardState>, turn: KnobTurn, { isReplay }: RunInfo): void {
  const { screen, pacing } = state;
  if (isReplay || screen.hasEnded) {
    say(state, "the advice can be changed only while a run is being played");
    return;
  }
  state.pendingTurn = { turn, dueBy: Math.max(screen.played, Math.floor(pacing.allowed)) };
  say(state, `${turn} advice from the next round on`, Infinity);
}

/** Records the changes in newly played rounds. If a turn brought none, the knob was already at the end of its scale. */
export function receiveChanges(state: Draft<DashboardState>, changes: readonly Change[]): void {
  const { screen, pendingTurn } = state;
  const latest = changes.at(-1);
  screen.changes.push(...changes);
  if (latest) say(state, changeText(latest, MOST_NAMED));
  else if (pendingTurn && screen.played > pendingTurn.dueBy)
    say(state, `the advice can be made no ${pendingTurn.turn}`);
  else return;
  state.pendingTurn = undefined;
}

export function expireMessage(state: Draft<DashboardState>, now: number): void {
  if (now > state.messageUntil) {
    state.screen.message = "";
    state.pendingTurn = undefined;
  }
}
