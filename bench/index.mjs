// Usage: npm run bench [-- TABLE [ROW]]. Prints Markdown tables.

import { cpus, loadavg } from "node:os";
import { compareWithCommit } from "./commit.mjs";
import { measureFrontier } from "./frontier.mjs";
import { measureLearners } from "./learners.mjs";
import { comparePeers } from "./peers.mjs";
import { measureMemory, measureScaling } from "./scaling.mjs";

const TABLES = {
  commit: compareWithCommit,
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
