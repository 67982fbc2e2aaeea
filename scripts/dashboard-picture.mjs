// Plays the README's scenario in tmux, and draws its last frame.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { terminalPicture } from "./terminal-picture.mjs";

const [COLUMNS, ROWS] = [124, 34];

export async function dashboardPicture() {
  const folder = mkdtempSync(join(tmpdir(), "mechsim-"));
  const tmux = (...args) =>
    execFileSync("tmux", ["-u", "-f", "/dev/null", "-S", join(folder, "tmux"), ...args], { encoding: "utf8" });
  const command = [
    process.execPath,
    resolve("dist/src/cli/main.js"),
    "run",
    "drifting-advice",
    "--out",
    "results",
    "--no-report",
  ];
  const size = ["-x", String(COLUMNS), "-y", String(ROWS)];
  tmux("new-session", "-d", ...size, "-c", folder, "env", "-u", "NO_COLOR", "LC_ALL=C.UTF-8", ...command);
  try {
    for (let second = 0; second < 120; second++) {
      await sleep(1000);
      if (tmux("capture-pane", "-p").includes("saved in"))
        return terminalPicture(tmux("capture-pane", "-p", "-e"), COLUMNS);
    }
    throw new Error("the run did not end");
  } finally {
    tmux("kill-server");
    rmSync(folder, { recursive: true });
  }
}
