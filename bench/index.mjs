// Usage: npm run bench [-- peers [wholeRun | houses | points | makespans | threads] | scaling | memory]. Prints Markdown tables.
import { cpus } from "node:os";
import { comparePeers } from "./peers.mjs";
import { measureMemory, measureScaling } from "./scaling.mjs";

const PARTS = { peers: comparePeers, scaling: measureScaling, memory: measureMemory };

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
const [part, row] = process.argv.slice(2);
if (part && !PARTS[part]) throw new Error(`choose from ${Object.keys(PARTS).join(", ")}`);
for (const name of part ? [part] : Object.keys(PARTS)) await PARTS[name](row);
