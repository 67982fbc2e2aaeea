/** Commands and threads run from dist/, so in watch mode it is built again before every run of the tests. */
import { execFileSync } from "node:child_process";

function build() {
  try {
    execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
  } catch {
    // The compiler has printed its errors, and has still written the build, so the watch goes on.
  }
}

export default function setUp(project) {
  build();
  project.onTestsRerun(build);
}
