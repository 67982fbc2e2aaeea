/** A screenful of styled characters. Text goes in cell by cell, so none of it can act as a tag or an escape code. */
import stringWidth from "string-width";
import { sum } from "../../core/plain.js";
import { printable } from "../../core/text.js";

export interface Style {
  /** One of the terminal's 256 colours. */
  readonly colour?: number;
  readonly bold?: boolean;
  readonly inverse?: boolean;
}

export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Look {
  readonly ascii: boolean;
  readonly colour: boolean;
}

export type Span = readonly [text: string, style?: Style];

export interface Cell {
  /** Empty for the second half of a wide character. */
  readonly char: string;
  readonly style: Style;
}

const IN_ASCII: Record<string, string> = Object.fromEntries(
  [
    "╭+",
    "╮+",
    "╰+",
    "╯+",
    "└+",
    "┤+",
    "┬+",
    "─-",
    "│|",
    "┊:",
    "━=",
    "█#",
    "░.",
    "▸>",
    "·.",
    "…~",
    "∞^",
    "≥>",
    "←<",
    "→>",
    "↑^",
    "↓v",
    "●O",
    "◆A",
    "✚+",
    "×x",
    "┃|",
    "▊|",
    "▲^",
    "○o",
  ].map(([fancy, plain]) => [fancy, plain]),
);

/** No character before this one is wide. */
const FIRST_WIDE = "\u1100";

/** Measuring is slow, so the letters and the drawing characters that fill most of a screen are not measured. */
const isWide = (char: string): boolean => char >= FIRST_WIDE && !(char in IN_ASCII) && stringWidth(char) === 2;

/** Terminals disagree on the width of emoji, accents that stand alone and invisible characters, so those go. */
function cellsOf(text: string): string[] {
  const safe = printable(text.normalize("NFC")).replace(/[\u{10000}-\u{10ffff}\p{Emoji_Presentation}\p{Cf}]/gu, "?");
  return (safe.match(/\P{M}/gu) ?? []).flatMap((char) => (isWide(char) ? [char, ""] : [char]));
}

export const widthOf = (text: string): number => cellsOf(text).length;

export const spansWidth = (spans: readonly Span[]): number => sum(spans.map(([text]) => widthOf(text)));

/** The text, cut at its end to fit `room` cells. */
export function clipped(text: string, room: number): string {
  const cells = cellsOf(text);
  if (cells.length <= room) return text;
  const kept = Math.max(0, room - 1);
  return room < 1 ? "" : `${cells.slice(0, cells[kept] === "" ? kept - 1 : kept).join("")}…`;
}

/** The part of a rectangle below its first `rows` rows. */
export const below = (rect: Rect, rows: number): Rect => ({ ...rect, y: rect.y + rows, height: rect.height - rows });

export const inset = ({ x, y, width, height }: Rect, across: number, down: number): Rect => ({
  x: x + across,
  y: y + down,
  width: width - 2 * across,
  height: height - 2 * down,
});

export class Canvas {
  readonly rows: Cell[][];

  constructor(
    readonly width: number,
    readonly height: number,
    readonly look: Look,
  ) {
    this.rows = Array.from({ length: height }, () => new Array<Cell>(width).fill({ char: " ", style: {} }));
  }

  put(x: number, y: number, char: string, style: Style = {}): void {
    if (x < 0 || x >= this.width || y < 0 || y >= this.height) return;
    const plain = this.look.ascii && !/^[ -~]$/.test(char) ? (IN_ASCII[char] ?? "?") : char;
    this.rows[y][x] = { char: plain, style: this.look.colour ? style : { ...style, colour: undefined } };
  }

  /** Writes at most `room` cells, and gives the column after them. A long text loses its middle, where labels differ least. */
  write(x: number, y: number, text: string, style: Style = {}, room = this.width - x): number {
    let cells = cellsOf(text);
    if (cells.length > room) {
      const tail = Math.floor(Math.max(0, room - 1) * 0.45);
      const head = Math.max(0, room - 1 - tail);
      cells = [...cells.slice(0, head), "…", ...cells.slice(cells.length - tail)].slice(0, Math.max(0, room));
      cells = cells.map((char, at, all) =>
        (char === "" && all[at - 1] === "…") || (isWide(char) && all[at + 1] !== "") ? " " : char,
      );
    }
    for (const [offset, char] of cells.entries()) this.put(x + offset, y, char, style);
    return x + cells.length;
  }

  spans(x: number, y: number, spans: readonly Span[], room = this.width - x): number {
    return spans.reduce((at, [text, style]) => this.write(at, y, text, style, x + room - at), x);
  }

  /** Draws a titled frame, and gives the space inside it. */
  frame(rect: Rect, title: readonly Span[], style: Style): Rect {
    const { x, y, width, height } = rect;
    const rule = "─".repeat(Math.max(0, width - 2));
    this.write(x, y, `╭${rule}╮`, style);
    this.write(x, y + height - 1, `╰${rule}╯`, style);
    for (let row = y + 1; row < y + height - 1; row++) this.write(x, row, `│${" ".repeat(rule.length)}│`, style);
    this.caption(rect, y, title);
    return inset(rect, 1, 1);
  }

  /** Text set into a frame's edge. */
  caption({ x, width }: Rect, y: number, spans: readonly Span[]): void {
    if (spans.length === 0) return;
    this.put(x + 1, y, " ");
    this.put(this.spans(x + 2, y, spans, width - 4), y, " ");
  }

  /** The rows as text with colour codes. */
  toAnsi(): string {
    const code = ({ colour, bold, inverse }: Style): string =>
      `\u001b[0m${bold ? "\u001b[1m" : ""}${inverse ? "\u001b[7m" : ""}${colour === undefined ? "" : `\u001b[38;5;${colour}m`}`;
    const line = (row: readonly Cell[]): string => {
      let current = "";
      const cells = row.map(({ char, style }) => {
        const change = code(style) === current ? "" : code(style);
        current = code(style);
        return change + char;
      });
      return `${cells.join("")}\u001b[0m`;
    };
    return this.rows.map(line).join("\n");
  }
}
