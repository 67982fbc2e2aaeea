import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { MAIN, until } from "./helpers.js";

export const isOnPath = (program) => spawnSync("sh", ["-c", `command -v ${program}`]).status === 0;

/** Runs a mechsim command line in a tmux server of its own. When it ends, the shell prints its exit code and the terminal's state. */
export function inTerminal(cwd, line, { width = 80, height = 24, env = "" } = {}) {
  const tmux = (...args) =>
    execFileSync("tmux", ["-u", "-f", "/dev/null", "-S", join(cwd, "tmux"), ...args], { encoding: "utf8" });
  const script = `trap : INT; env -u NO_COLOR LC_ALL=C.UTF-8 ${env} '${process.execPath}' '${MAIN}' ${line}; echo "EXIT $? $(stty -a | grep -o -- '-\\?icanon')"; sleep 600`;
  tmux("new-session", "-d", "-x", String(width), "-y", String(height), "-c", cwd, "sh", "-c", script);
  onTestFinished(() => spawnSync("tmux", ["-S", join(cwd, "tmux"), "kill-server"]));
  const screen = (...flags) => tmux("capture-pane", "-p", ...flags);
  return {
    screen,
    press: (...keys) => tmux("send-keys", ...keys),
    resize: (columns, rows) => tmux("resize-window", "-x", String(columns), "-y", String(rows)),
    isRestored: () => tmux("display", "-p", "#{alternate_on} #{cursor_flag}").trim() === "0 1",
    shows: (pattern, seconds) =>
      until(
        () => screen().match(pattern),
        () => `${pattern} on\n${screen()}`,
        seconds,
      ),
  };
}
