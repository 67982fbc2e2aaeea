import { execFileSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";

const EXAMPLES = {
  run: ["run", "sudden-failure", "--rounds", "300"],
  audit: ["audit", "liars"],
  sweep: ["sweep", "how-much-trust"],
};

/** Only what a reader needs is kept, so that the examples stay small. */
const KEPT = ["report.html", "scenario.yaml", "counterexamples"];

export function writeExampleReports() {
  for (const [name, args] of Object.entries(EXAMPLES)) {
    const out = join("reports", "examples", name);
    rmSync(out, { recursive: true, force: true });
    execFileSync(process.execPath, ["dist/src/cli/main.js", ...args, "--out", out], { stdio: "pipe" });
    for (const file of readdirSync(out)) if (!KEPT.includes(file)) rmSync(join(out, file), { recursive: true });
  }
}
