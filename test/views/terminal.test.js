import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeReport } from "../../src/views/report/report.ts";
import { IS_THOROUGH, mechsim, readCsv, readJson, readText, scratch } from "../support/helpers.js";
import { inTerminal, isOnPath } from "../support/terminal.js";
import { saveRun } from "./saved-run.js";

const hasTmux = isOnPath("tmux");
const BRAILLE = /[\u2801-\u28ff]/;

describe.skipIf(!hasTmux)(`the dashboard in tmux${hasTmux ? "" : " (skipped: tmux is not installed)"}`, () => {
  test("answers its keys, follows a resize, and saves what ran on quitting", async () => {
    const cwd = scratch();
    const terminal = inTerminal(cwd, "run liars --out o --no-report");
    await terminal.shows(/ [1-9]\d+\/400 /);
    terminal.press("Space");
    await terminal.shows(/paused/);
    await new Promise((done) => setTimeout(done, 400));
    const played = Number((await terminal.shows(/(\d+)\/400/))[1]);
    expect(terminal.screen()).toMatch(BRAILLE);
    terminal.press("s");
    await terminal.shows(new RegExp(` ${played + 1}/400`));
    terminal.press("Down", "v", "Left", "Left");
    await terminal.shows(new RegExp(`round ${played - 2} +2 median-with-advice[\\s\\S]*● outcome`));
    terminal.press("v");
    await terminal.shows(/welfare, payments and utilities[\s\S]*gain from lying/);
    terminal.press("g");
    await terminal.shows(/g lane 2's guarantee|no guarantee/);
    terminal.press("l");
    await terminal.shows(/\(log\)/);
    terminal.press("?");
    await terminal.shows(/logarithmic or linear/);
    terminal.press("?");

    terminal.resize(40, 10);
    await terminal.shows(/too small/);
    terminal.resize(101, 31);
    await terminal.shows(/^╰─{99}╯$/m);
    terminal.press("q");
    await terminal.shows(/EXIT 0 icanon/);
    expect(terminal.isRestored()).toBe(true);
    expect(readJson(cwd, "o/summary.json")).toMatchObject({ complete: false, rounds: played + 1 });
    expect(readCsv(cwd, "o/rounds.csv")).toHaveLength(3 * (played + 1));
  });

  test.runIf(IS_THOROUGH)(
    "a run changed by keys stays up at its end, is repeated byte for byte through a pipe, and replays",
    async () => {
      const mechanisms = [{ use: "allocation-scaled-greedy", beta: "adaptive" }, "follow-advice"];
      const market = { setting: "scheduling", instances: { agents: 3, jobs: 5 } };
      const cwd = scratch({
        "mine.json": { ...market, rounds: 80, advisor: { model: "noisy", noise: 0 }, mechanisms },
      });
      // Drawing the two reports takes as long as all the rest.
      const [flags, report] = IS_THOROUGH ? [[], ["report.html"]] : [["--no-report"], []];
      const live = inTerminal(cwd, `run mine.json --out live ${flags.join(" ")}`);
      await live.shows(/running/);
      live.press("b");
      await live.shows(/can be made no better/);
      live.press("w", "w", "w");
      await live.shows(/┊noise 0\.2[\s\S]*advisor\.noise = 0\.2 from round \d+|noise 0\.2┊/);
      live.press("Space");
      await live.shows(/paused/);
      live.press("b");
      await live.shows(/better advice from the next round on/);
      live.press("Space", ..."++++++");
      await live.shows(/finished[\s\S]*saved in live/);
      expect(readText(cwd, "live/scenario.yaml")).toMatch(/changes:[\s\S]*noise: 0\.2[\s\S]*noise: 0\.1\b/);
      expect(readCsv(cwd, "live/rounds.csv").some(({ quality }) => Number(quality) > 1)).toBe(true);

      const replayed = inTerminal(scratch(), `replay '${cwd}/live'`);
      const piped = mechsim(["run", "live/scenario.yaml", "--out", "again", ...flags], { cwd });
      await replayed.shows(/replaying/);
      replayed.press(..."++++++");
      await replayed.shows(/finished/);
      const body = (terminal) => terminal.screen().split("\n").slice(1, -3);
      expect(body(replayed)).toEqual(body(live));
      for (const terminal of [live, replayed]) {
        terminal.press("v", "Left");
        await terminal.shows(/╭ round 78/);
      }
      expect(body(replayed)).toEqual(body(live));

      const { stdout, stderr } = await piped;
      expect(stdout + stderr).not.toContain("\u001b");
      for (const file of ["rounds.csv", "agents.csv", "trace.jsonl", "summary.json", "scenario.yaml", ...report])
        expect(readText(cwd, "again", file), file).toBe(readText(cwd, "live", file));
    },
  );

  test("replays a plug-in setting without its file", async () => {
    const cwd = scratch({
      "bell.js":
        'export default { name: "bell", sense: "cost", type: { oneOf: [7] }, outcome: { oneOf: [9] }, value: ({ type, outcome }) => type - outcome };',
      "s.json": { setting: "./bell.js", rounds: 3 },
    });
    await saveRun(join(cwd, "s.json"), join(cwd, "o"));
    rmSync(join(cwd, "bell.js"));
    const terminal = inTerminal(cwd, "replay o");
    await writeReport(join(cwd, "o"));
    await terminal.shows(/finished/);
    terminal.press("v");
    await terminal.shows(/outcome +9[\s\S]*agent +type +cost +utility *│\n│ 0 +7 +2 +-2 /);
  });

  const failingAt = (round, body) =>
    `let calls = 0; export default { run({ advice }) { if (calls++ === ${round}) { ${body} } return { outcome: advice }; } };`;

  test.runIf(IS_THOROUGH)(
    "plain ASCII tells lanes apart, and keys and Ctrl-C answer during a round that never ends",
    async () => {
      const mechanisms = [
        { use: "mean", label: "{red-fg}a{/}" },
        { use: "./m.js", label: "b\u001b[31mc" },
      ];
      const cwd = scratch({
        "m.js": failingAt(5, "for (;;);"),
        "s.json": { setting: "facility-location", rounds: 6, advisor: "random", mechanisms },
      });
      const terminal = inTerminal(cwd, "run s.json --ascii --out o --no-report", { env: "NO_COLOR=1" });
      await terminal.shows(/ 5\/6 /);
      await terminal.shows(/2222[\s\S]*1111[\s\S]*1 \{red-fg\}a\{\/\}[\s\S]*2 b\?\[31mc/);
      expect(terminal.screen()).toMatch(/^[ -~\n]*$/);
      expect(terminal.screen("-e").replaceAll("\u001b", "ESC")).not.toMatch(/ESC\[(\d+;)*(3[0-8]|9\d)[;m]/);
      terminal.press("?");
      await terminal.shows(/logarithmic/, 3);
      terminal.press("C-c");
      await terminal.shows(/EXIT 130 icanon/, 10);
      expect(terminal.isRestored()).toBe(true);
      expect(readJson(cwd, "o/summary.json")).toMatchObject({ complete: false, rounds: 5 });
    },
  );

  test("an error gives the terminal back", async () => {
    const cwd = scratch({
      "m.js": failingAt(2, "throw new Error('boom');"),
      "s.json": { setting: "facility-location", mechanisms: ["./m.js"] },
    });
    const terminal = inTerminal(cwd, "run s.json --out o", { width: 200, height: 40 });
    await terminal.shows(/boom[\s\S]*EXIT 3 icanon/);
    expect(terminal.isRestored()).toBe(true);
  });
});
