/** The terminal: blessed owns the screen, reads the keys, and redraws only what changed. */
import { createRequire } from "node:module";
import blessed from "blessed";
import type { Measures } from "../../engine/events.js";
import type { Snapshot } from "../snapshot.js";
import type { Look } from "./canvas.js";
import { drawFrame } from "./frame.js";
import { pressKey } from "./keys.js";
import { DashboardState, type RunInfo } from "./state.js";

export interface RunControl {
  /** Lets the run go on until it has played this many rounds. */
  allow(rounds: number): void;
  stop(reason: "quit" | "interrupt"): void;
}

const FRAME_MS = 50;

/** How far an unpaced run may get ahead of the screen. */
const LEAD = 20_000;

export function lookOf(env: NodeJS.ProcessEnv, ascii: boolean): Look {
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG;
  const lacksUnicode = (locale && !/utf-?8/i.test(locale)) || /^(?:linux|vt\d+|ansi)$/.test(env.TERM ?? "");
  return { ascii: ascii || Boolean(lacksUnicode), colour: !env.NO_COLOR };
}

export class Dashboard {
  readonly state: DashboardState;
  private readonly screen: blessed.Widgets.Screen;
  private readonly box: blessed.Widgets.BoxElement;
  private readonly timer: NodeJS.Timeout;
  private allowed = 1;
  private isStale = true;
  private readonly startedAt = performance.now();
  private lastTick = performance.now();
  private lastCount = { at: performance.now(), rounds: 0 };

  constructor(
    info: RunInfo,
    private readonly control: RunControl,
    private readonly look: Look,
  ) {
    this.state = new DashboardState(info);
    // blessed cannot parse some current terminfo files, and ships one that it can.
    const terminal = createRequire(import.meta.url).resolve("blessed/usr/xterm-256color");
    this.screen = blessed.screen({ terminal, forceUnicode: true, fullUnicode: true });
    // Otherwise lines are drawn in the old alternate character set, which shows as letters when copied.
    Object.assign(Reflect.get(this.screen, "tput"), { brokenACS: true });
    this.box = blessed.box({ parent: this.screen, width: "100%", height: "100%", tags: false, wrap: false });
    this.screen.on("keypress", (char: string | undefined, key: { full?: string }) =>
      this.onKey(key.full ?? char ?? ""),
    );
    this.screen.on("resize", () => this.draw());
    this.timer = setInterval(() => this.tick(), FRAME_MS);
  }

  add(rounds: readonly (readonly Measures[])[], snapshots: readonly Snapshot[]): void {
    for (const rows of rounds) this.state.history.add(rows);
    for (const snapshot of snapshots) this.state.buffer.add(snapshot);
    this.say("");
  }

  say(status: string): void {
    this.state.status = status;
    this.isStale = true;
  }

  end(status: string): void {
    if (!this.state.hasEnded)
      this.state.speed = this.state.history.rounds / ((performance.now() - this.startedAt) / 1000);
    this.state.hasEnded = true;
    this.say(status);
  }

  /** Gives the terminal back as it was. */
  close(): void {
    clearInterval(this.timer);
    this.screen.destroy();
  }

  private onKey(key: string): void {
    const request = key === "C-c" ? "interrupt" : pressKey(this.state, key);
    const played = this.state.history.rounds;
    if (this.state.isPaused) {
      this.allowed =
        request === "step" ? Math.min(Math.max(played, Math.floor(this.allowed)), played + 20) + 1 : played;
      this.control.allow(this.allowed);
    }
    if (request === "quit" || request === "interrupt") this.control.stop(request);
    this.isStale = true;
  }

  private tick(): void {
    const { state } = this;
    const now = performance.now();
    const played = state.history.rounds;
    if (!state.isPaused && !state.hasEnded) {
      const earned = this.allowed + (state.pace * Math.max(1, now - this.lastTick)) / 1000;
      this.allowed = Math.min(earned, played + Math.min(LEAD, 1 + state.pace / 4));
      this.control.allow(Math.floor(this.allowed));
    }
    this.lastTick = now;
    const seconds = (now - this.lastCount.at) / 1000;
    if (!state.hasEnded && (seconds >= 1 || (state.speed === 0 && played > this.lastCount.rounds))) {
      state.speed = (played - this.lastCount.rounds) / seconds;
      this.lastCount = { at: now, rounds: played };
      this.isStale = true;
    }
    if (this.isStale) this.draw();
  }

  private draw(): void {
    this.isStale = false;
    this.box.setContent(
      drawFrame(this.state, Number(this.screen.width), Number(this.screen.height), this.look).toAnsi(),
    );
    this.screen.render();
  }
}
