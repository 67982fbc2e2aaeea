// Lets `npm start` and `npm test` work on a fresh clone. Installing builds too, through `prepare`.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

// Nothing is installed yet, so this reads the two forms that `engines` uses: ^20.19.0 and >=24.0.0.
function isRunning(range) {
  const [major, minor] = process.versions.node.split(".").map(Number);
  const [leastMajor, leastMinor] = range.match(/\d+/g).map(Number);
  return major === leastMajor ? minor >= leastMinor : major > leastMajor && range.startsWith(">=");
}

const supported = JSON.parse(readFileSync("package.json", "utf8")).engines.node;
if (!supported.split(" || ").some(isRunning)) {
  console.error(`mechsim needs Node ${supported}, and this is ${process.versions.node}; install a newer Node`);
  process.exit(1);
}

const installed = existsSync("node_modules/typescript");
execSync(installed ? "npm run --silent build" : "npm ci --include=dev", { stdio: "inherit" });
