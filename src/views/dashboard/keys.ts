import { usesLogScale } from "./charts.js";
import { type DashboardState, FASTEST_PACE } from "./state.js";

/** What a key asks of the run, beyond a change on screen. */
export type Request = "step" | "quit" | undefined;

interface Key {
  /** As the footer and the help show it. */
  readonly shown: string;
  /** Empty for a key that only the help lists. */
  readonly name: string;
  readonly help: string;
  readonly keys: readonly string[];
  press(state: DashboardState, key: string): Request;
}

function change(apply: (state: DashboardState, key: string) => void): Key["press"] {
  return (state, key) => {
    apply(state, key);
    return undefined;
  };
}

function scrub(state: DashboardState, rounds: number): void {
  const latest = state.history.rounds - 1;
  const target = Math.max(0, (state.cursor ?? latest) + rounds);
  state.cursor = target < latest ? target : undefined;
}

export const KEYS: readonly Key[] = [
  {
    shown: "space",
    name: "pause",
    help: "pause or go on",
    keys: ["space", "p"],
    press: change((state) => {
      state.isPaused = !state.isPaused;
      if (!state.isPaused) state.cursor = undefined;
    }),
  },
  {
    shown: "s",
    name: "step",
    help: "play one round",
    keys: ["s", "n", "."],
    press(state) {
      state.isPaused = true;
      state.cursor = undefined;
      return "step";
    },
  },
  {
    shown: "+-",
    name: "speed",
    help: "faster or slower; results do not depend on it",
    keys: ["+", "=", "-", "_"],
    press: change((state, key) => {
      const pace = "+=".includes(key) ? state.pace * 2 : Math.max(0.5, Math.min(FASTEST_PACE, state.pace / 2));
      state.pace = pace > FASTEST_PACE ? Infinity : pace;
    }),
  },
  {
    shown: "↑↓",
    name: "lane",
    help: "select a lane (also tab, or its number)",
    keys: ["up", "down", "tab", "S-tab", "j", "k", ..."123456789"],
    press: change((state, key) => {
      const count = state.info.labels.length;
      const back = ["up", "S-tab", "k"].includes(key);
      state.lane = /\d/.test(key) ? Math.min(count, Number(key)) - 1 : (state.lane + (back ? count - 1 : 1)) % count;
    }),
  },
  {
    shown: "v",
    name: "view",
    help: "the charts, or a single round",
    keys: ["v"],
    press: change((state) => {
      state.view = state.view === "charts" ? "round" : "charts";
    }),
  },
  {
    shown: "←→",
    name: "scrub",
    help: "look back or forward by a round",
    keys: ["left", "right"],
    press: change((state, key) => scrub(state, key === "left" ? -1 : 1)),
  },
  {
    shown: "[ ]",
    name: "",
    help: "by a twentieth of the run (also home, end)",
    keys: ["[", "]", "pageup", "pagedown", "home", "end"],
    press: change((state, key) => {
      const leap = ["home", "end"].includes(key) ? Infinity : Math.ceil(state.history.rounds / 20);
      scrub(state, ["[", "pageup", "home"].includes(key) ? -leap : leap);
    }),
  },
  {
    shown: "l",
    name: "log",
    help: "logarithmic or linear scale",
    keys: ["l"],
    press: change((state) => {
      state.isLog = !usesLogScale(state);
    }),
  },
  {
    shown: "?",
    name: "help",
    help: "show or hide this",
    keys: ["?", "h", "escape"],
    press: change((state, key) => {
      state.showsHelp = key !== "escape" && !state.showsHelp;
    }),
  },
  { shown: "q", name: "quit", help: "quit; what ran so far is saved", keys: ["q"], press: () => "quit" },
];

export function pressKey(state: DashboardState, key: string): Request {
  return KEYS.find(({ keys }) => keys.includes(key))?.press(state, key);
}
