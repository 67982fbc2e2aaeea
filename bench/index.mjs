// Usage: npm run bench [-- TABLE [ROW]]. Prints Markdown tables.

import { cpus, loadavg } from "node:os";
import { measureFrontier } from "./frontier.mjs";
import { measureLearners } from "./learners.mjs";
import { comparePeers } from "./peers.mjs";
import { compareWithRelease } from "./release.mjs";
import { measureMemory, measureScaling } from "./scaling.mjs";

const TABLES = {
  release: compareWithRelease,
  peers: comparePeers,
  scaling: measureScaling,
  memory: measureMemory,
  frontier: measureFrontier,
  learners: measureLearners,
};

const [table, row] = process.argv.slice(2);
if (table && !TABLES[table]) throw new Error(`choose from ${Object.keys(TABLES).join(", ")}`);
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}, load ${loadavg()[0].toFixed(1)}`);
for (const name of table ? [table] : Object.keys(TABLES)) await TABLES[name](row);
