import type { Draft } from "immer";
import { indices } from "../../core/plain.js";
import type { KnobTurn } from "../../engine/advice.js";
import { usesLogCurves } from "./advice-view.js";
import { turnKnob } from "./knob.js";
import { faster, slower, step, togglePause } from "./pacing.js";
import { usesLogScale } from "./ratio-view.js";
import { type DashboardState, type Recording, type Request, type Screen, VIEWS } from "./state.js";
import { smoothed, zoomed } from "./time-chart.js";
import { topicPages } from "./topics-view.js";

export interface Key {
  /** As the footer and the help show it. */
  readonly shown: string;
  readonly name: string;
  readonly help: string;
  /** A narrow footer leaves keys out in rising order of this. Without it, only the help lists the key. */
  readonly priority?: number;
  /** The footer of a replay leaves it out. */
  readonly isLiveOnly?: boolean;
  readonly keys: readonly string[];
  press?(state: Draft<DashboardState>, key: string, recording: Recording): void;
  request?(key: string): Request;
}

/** The keys [ and ] cross the rounds on show in this many leaps. */
const LEAPS = 20;

function scrub(screen: Draft<Screen>, rounds: number): void {
  const latest = screen.played - 1;
  const target = Math.max(0, (screen.cursor ?? latest) + rounds);
  screen.cursor = target < latest ? target : undefined;
}

const turnFor = (key: string): KnobTurn => (key === "w" ? "worse" : "better");

export const KEYS: readonly Key[] = [
  { shown: "space", name: "pause", help: "pause or go on", priority: 9, keys: ["space", "p"], press: togglePause },
  { shown: "s", name: "step", help: "play one round", priority: 2, keys: ["s", "n", "."], press: step },
  {
    shown: "+-",
    name: "speed",
    help: "faster or slower; results do not depend on it",
    priority: 4,
    keys: ["+", "=", "-", "_"],
    press({ screen }, key) {
      screen.pace = "+=".includes(key) ? faster(screen.pace) : slower(screen.pace);
    },
  },
  {
    shown: "↑↓",
    name: "lane",
    help: "select a lane (also tab, or its number)",
    priority: 7,
    keys: ["up", "down", "tab", "S-tab", "j", "k", ..."123456789"],
    press({ screen }, key, { info }) {
      const count = info.labels.length;
      const back = ["up", "S-tab", "k"].includes(key);
      screen.lane = /\d/.test(key) ? Math.min(count, Number(key)) - 1 : (screen.lane + (back ? count - 1 : 1)) % count;
    },
  },
  {
    shown: "v",
    name: "view",
    help: "ratios, one round, welfare, ratio by quality, logs",
    priority: 10,
    keys: ["v", "S-v"],
    press({ screen }, key, { history }) {
      const stops = VIEWS.flatMap((view) =>
        indices(view === "topics" ? topicPages(history) : 1).map((page) => ({ view, page })),
      );
      const at = stops.findIndex(
        ({ view, page }) => view === screen.view && (view !== "topics" || page === screen.page),
      );
      Object.assign(screen, stops[(at + (key === "v" ? 1 : stops.length - 1)) % stops.length]);
    },
  },
  {
    shown: "w b",
    name: "advice",
    help: "make the advice worse or better; this is saved",
    priority: 8,
    isLiveOnly: true,
    keys: ["w", "b"],
    press: (state, key, { info }) => turnKnob(state, turnFor(key), info),
    request: (key) => ({ kind: "turn", turn: turnFor(key) }),
  },
  {
    shown: "←→",
    name: "scrub",
    help: "look back or forward by a round",
    priority: 3,
    keys: ["left", "right"],
    press: ({ screen }, key) => scrub(screen, key === "left" ? -1 : 1),
  },
  {
    shown: "[ ]",
    name: "leap",
    help: "the same by a twentieth of the axis (also home, end)",
    keys: ["[", "]", "pageup", "pagedown", "home", "end"],
    press({ screen }, key) {
      const leap = ["home", "end"].includes(key) ? Infinity : Math.ceil((screen.zoom ?? screen.played) / LEAPS);
      scrub(screen, ["[", "pageup", "home"].includes(key) ? -leap : leap);
    },
  },
  {
    shown: "i o",
    name: "zoom",
    help: "zoom in on the round looked at, or out",
    priority: 7,
    keys: ["i", "o"],
    press({ screen }, key, recording) {
      screen.zoom = zoomed({ ...screen, ...recording }, key === "i" ? 1 / 2 : 2);
    },
  },
  {
    shown: "< >",
    name: "smooth",
    help: "smooth less or more; 0 resets this and the zoom",
    priority: 4,
    keys: ["<", ">", "0"],
    press({ screen }, key, recording) {
      screen.smoothing = key === "0" ? undefined : smoothed({ ...screen, ...recording }, key === "<" ? 1 / 2 : 2);
      if (key === "0") screen.zoom = undefined;
    },
  },
  {
    shown: "x a",
    name: "hide",
    help: "hide or show the selected lane, or all the others",
    priority: 5,
    keys: ["x", "a"],
    press({ screen }, key, { info }) {
      const { lane, hidden } = screen;
      const others = (key === "x" ? hidden : [...info.labels.keys()]).filter((one) => one !== lane);
      if (key === "x") screen.hidden = hidden.includes(lane) ? others : [...others, lane];
      else screen.hidden = hidden.length > 0 ? [] : others;
    },
  },
  {
    shown: "g",
    name: "guarantee",
    help: "show or hide the selected lane's guarantee",
    priority: 6,
    keys: ["g"],
    press({ screen }) {
      screen.showsGuarantee = !screen.showsGuarantee;
      screen.view = "ratios";
    },
  },
  {
    shown: "l",
    name: "log",
    help: "logarithmic or linear scale of ratios",
    priority: 1,
    keys: ["l"],
    press({ screen }, _, recording) {
      const data = { ...screen, ...recording };
      screen.isLog = !(screen.view === "advice" ? usesLogCurves(data) : usesLogScale(data));
      if (screen.view !== "advice") screen.view = "ratios";
    },
  },
  {
    shown: "?",
    name: "help",
    help: "show or hide this",
    priority: 11,
    keys: ["?", "h", "escape"],
    press({ screen }, key) {
      screen.showsHelp = key !== "escape" && !screen.showsHelp;
    },
  },
  {
    shown: "q",
    name: "quit",
    help: "quit; what ran so far is saved",
    priority: 12,
    keys: ["q", "C-c"],
    request: (key) => ({ kind: "stop", reason: key === "q" ? "quit" : "interrupt" }),
  },
];

const bindingOf = (key: string): Key | undefined => KEYS.find(({ keys }) => keys.includes(key));

export function pressKey(state: Draft<DashboardState>, key: string, recording: Recording): void {
  bindingOf(key)?.press?.(state, key, recording);
}

export const requestFor = (key: string): Request | undefined => bindingOf(key)?.request?.(key);
