// Usage: npm run bench [-- peers | scaling | memory]. Prints Markdown tables.
import { cpus } from "node:os";
import { comparePeers } from "./peers.mjs";
import { measureMemory, measureScaling } from "./scaling.mjs";

const PARTS = { peers: comparePeers, scaling: measureScaling, memory: measureMemory };

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
