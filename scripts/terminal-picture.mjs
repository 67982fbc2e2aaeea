// Turns what `tmux capture-pane -e` prints into an SVG. Braille and rules are drawn as shapes, so no font can shift them.
const [CELL_WIDTH, CELL_HEIGHT, MARGIN] = [8.4, 17, 12];
const [PAPER, INK] = ["#12161c", "#d7dde4"];
const BRAILLE_DOTS = [
  [0, 0],
  [0, 1],
  [0, 2],
  [1, 0],
  [1, 1],
  [1, 2],
  [0, 3],
  [1, 3],
];
const RULES = { "─": "lr", "│": "ud", "╭": "rd", "╮": "ld", "╰": "ru", "╯": "lu", "└": "ru", "┤": "udl", "┬": "lrd" };
const REACH = {
  l: `h${-CELL_WIDTH / 2}`,
  r: `h${CELL_WIDTH / 2}`,
  u: `v${-CELL_HEIGHT / 2}`,
  d: `v${CELL_HEIGHT / 2}`,
};

function colourOf(code) {
  const levels =
    code >= 232
      ? Array(3).fill(8 + 10 * (code - 232))
      : [36, 6, 1].map((unit) => Math.floor((code - 16) / unit) % 6).map((step) => step && 55 + 40 * step);
  return `rgb(${levels})`;
}

function restyled(style, codes) {
  const next = { ...style };
  for (let at = 0; at < codes.length; at++) {
    if (codes[at] === 38) {
      next.colour = colourOf(codes[at + 2]);
      at += 2;
    } else
      Object.assign(
        next,
        {
          0: { colour: INK, bold: false, inverse: false },
          1: { bold: true },
          7: { inverse: true },
          39: { colour: INK },
        }[codes[at]],
      );
  }
  return next;
}

export function terminalPicture(capture, columns) {
  const lines = capture.replace(/\n$/, "").split("\n");
  const [strokes, parts] = [new Map(), []];
  const stroke = (key, path) => strokes.set(key, (strokes.get(key) ?? "") + path);
  let style = { colour: INK };
  for (const [row, line] of lines.entries()) {
    let column = 0;
    for (const [, codes, char] of line.replaceAll("\u001b[", "\ue000").matchAll(/\ue000([\d;]*)m|(.)/gu)) {
      if (char === undefined) {
        style = restyled(style, codes.split(";").map(Number));
        continue;
      }
      const [x, y] = [MARGIN + column++ * CELL_WIDTH, MARGIN + row * CELL_HEIGHT];
      const at = (across, down) => `${(x + across * CELL_WIDTH).toFixed(1)} ${(y + down * CELL_HEIGHT).toFixed(1)}`;
      const dots = char.codePointAt(0) - 0x2800;
      if (style.inverse || char === "█")
        parts.push(
          `<path fill="${style.colour}" d="M${at(0, 0.06)}h${CELL_WIDTH + 0.4}v${CELL_HEIGHT - 2}h${-CELL_WIDTH - 0.4}z"/>`,
        );
      if (dots >= 0 && dots < 256) {
        for (const [bit, [across, down]] of BRAILLE_DOTS.entries()) {
          if (dots & (1 << bit))
            stroke(`stroke="${style.colour}" stroke-width="2.6"`, `M${at(0.25 + across / 2, 0.125 + down / 4)}h0`);
        }
      } else if (RULES[char])
        stroke(`stroke="${style.colour}"`, [...RULES[char]].map((way) => `M${at(0.5, 0.5)}${REACH[way]}`).join(""));
      else if (char !== " " && char !== "█") {
        const [left, base] = at(0.5, 0.76).split(" ");
        parts.push(
          `<text x="${left}" y="${base}" fill="${style.inverse ? PAPER : style.colour}"${style.bold ? ' font-weight="bold"' : ""}>&#${char.codePointAt(0)};</text>`,
        );
      }
    }
  }
  const [width, height] = [Math.ceil(2 * MARGIN + columns * CELL_WIDTH), 2 * MARGIN + lines.length * CELL_HEIGHT];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14" text-anchor="middle" stroke-linecap="round">
<title>The mechsim dashboard</title>
<rect width="${width}" height="${height}" rx="8" fill="${PAPER}"/>
${[...strokes].map(([key, path]) => `<path ${key} d="${path}"/>`).join("\n")}
${parts.join("")}
</svg>
`;
}
