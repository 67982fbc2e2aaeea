/** How many rounds the run may play, and how fast it has been going. */
import type { Draft } from "immer";
import type { DashboardState } from "./state.js";

/** A short run lasts about this long, so that it can be watched. */
const WATCH_SECONDS = 15;

/** A pace is in rounds a second. Above the fastest pace, the run is not held back at all. */
const SLOWEST_PACE = 0.5;
const SLOWEST_START = 8;
const FASTEST_PACE = 1000;

/** How far the run may get ahead of the screen: in time, and at most in rounds. */
const LEAD_SECONDS = 0.25;
const LEAD_ROUNDS = 20_000;

/** How many steps may wait while a slow round is played. */
const MOST_QUEUED_STEPS = 20;

const unlessTooFast = (pace: number): number => (pace > FASTEST_PACE ? Infinity : pace);

export const startingPace = (rounds: number): number =>
  unlessTooFast(Math.max(SLOWEST_START, Math.round(rounds / WATCH_SECONDS)));

export const faster = (pace: number): number => unlessTooFast(2 * pace);

export const slower = (pace: number): number => Math.max(SLOWEST_PACE, Math.min(FASTEST_PACE, pace / 2));

export function togglePause({ screen, pacing }: Draft<DashboardState>): void {
  screen.isPaused = !screen.isPaused;
  if (screen.isPaused) pacing.allowed = screen.played;
  else screen.cursor = undefined;
}

export function step({ screen, pacing }: Draft<DashboardState>): void {
  const { played } = screen;
  pacing.allowed = Math.min(Math.max(played, Math.floor(pacing.allowed)), played + MOST_QUEUED_STEPS) + 1;
  screen.isPaused = true;
  screen.cursor = undefined;
}

export function tick({ screen, pacing }: Draft<DashboardState>, now: number): void {
  const { played, pace } = screen;
  const elapsed = Math.max(1, now - pacing.tickedAt);
  pacing.tickedAt = now;
  if (screen.hasEnded) return;
  if (!screen.isPaused) {
    const earned = pacing.allowed + (pace * elapsed) / 1000;
    pacing.allowed = Math.min(earned, played + Math.min(LEAD_ROUNDS, 1 + pace * LEAD_SECONDS));
  }
  const [seconds, rounds] = [(now - pacing.measured.at) / 1000, played - pacing.measured.played];
  if (seconds >= 1 || (screen.speed === 0 && rounds > 0)) {
    screen.speed = rounds / seconds;
    pacing.measured = { at: now, played };
  }
}
