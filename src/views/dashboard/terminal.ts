/** The terminal: blessed owns the screen, reads the keys, and redraws only what changed. */
import { createRequire } from "node:module";
import blessed from "blessed";
import { fromEventPattern, type Observable } from "rxjs";
import type { Canvas, Look } from "./canvas.js";

export interface Terminal {
  readonly keys$: Observable<string>;
  readonly resizes$: Observable<unknown>;
  show(draw: (width: number, height: number) => Canvas): void;
  /** Gives the terminal back as it was. */
  close(): void;
}

export function lookOf(env: NodeJS.ProcessEnv, ascii: boolean): Look {
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG;
  const lacksUnicode = (locale && !/utf-?8/i.test(locale)) || /^(?:linux|vt\d+|ansi)$/.test(env.TERM ?? "");
  return { ascii: ascii || Boolean(lacksUnicode), colour: !env.NO_COLOR };
}

export function openTerminal(): Terminal {
  // blessed cannot parse some current terminfo files, and ships one that it can.
  const terminal = createRequire(import.meta.url).resolve("blessed/usr/xterm-256color");
  const screen = blessed.screen({ terminal, forceUnicode: true, fullUnicode: true });
  // Otherwise lines are drawn in the old alternate character set, which shows as letters when copied.
  Object.assign(Reflect.get(screen, "tput"), { brokenACS: true });
  const box = blessed.box({ parent: screen, width: "100%", height: "100%", tags: false, wrap: false });
  return {
    keys$: fromEventPattern(
      (handler) => screen.on("keypress", handler),
      (handler) => screen.removeListener("keypress", handler),
      (char: string | undefined, key: { full?: string }) => key.full ?? char ?? "",
    ),
    resizes$: fromEventPattern(
      (handler) => screen.on("resize", handler),
      (handler) => screen.removeListener("resize", handler),
    ),
    show(draw) {
      box.setContent(draw(Number(screen.width), Number(screen.height)).toAnsi());
      screen.render();
    },
    close: () => screen.destroy(),
  };
}
