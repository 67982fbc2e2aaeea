import type { Fields } from "../../core/plain.js";
import type { SettingName } from "../../core/setting.js";
import { History } from "../history.js";
import { SnapshotBuffer } from "./snapshot-buffer.js";

export interface RunInfo {
  readonly name: string;
  readonly setting: SettingName;
  readonly agents: number;
  readonly context: Readonly<Fields>;
  readonly rounds: number;
  readonly labels: readonly string[];
  readonly isReplay: boolean;
}

/** A short run lasts about this long, so that it can be watched. */
const WATCH_SECONDS = 15;
const SLOWEST_START = 8;

/** Past this many rounds a second, the run is let go as fast as it can. */
export const FASTEST_PACE = 1000;

/** All that is on screen. */
export class DashboardState {
  readonly history: History;
  readonly buffer = new SnapshotBuffer();
  lane = 0;
  view: "charts" | "round" = "charts";
  showsHelp = false;
  isPaused = false;
  hasEnded = false;
  /** Chosen from the data until the user chooses. */
  isLog: boolean | undefined;
  /** The round scrubbed back to; absent while following the run. */
  cursor: number | undefined;
  /** Rounds a second: those allowed, and those measured. */
  pace: number;
  speed = 0;
  /** What a slow round is doing, or where the results are. */
  status = "";

  constructor(readonly info: RunInfo) {
    this.history = new History(info.labels.length);
    const pace = Math.max(SLOWEST_START, Math.round(info.rounds / WATCH_SECONDS));
    this.pace = pace > FASTEST_PACE ? Infinity : pace;
  }
}
