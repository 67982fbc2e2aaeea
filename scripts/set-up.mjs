// Lets `npm start` and `npm test` work on a fresh clone. Installing builds too, through `prepare`.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const installed = existsSync("node_modules/typescript");
execSync(installed ? "npm run --silent build" : "npm ci --include=dev", { stdio: "inherit" });
