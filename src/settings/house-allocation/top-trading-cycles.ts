import { bestFreeHouse, type Matching, rankingsOf, type Values } from "./values.js";

/** Most agents choose only a few times, and a scan is cheaper than a sort. After this many the row is sorted. */
const SCANS = 8;

/**
 * Top Trading Cycles. An agent points to its best remaining house, its own among equals; a house points to its tenant,
 * or to the first remaining agent if it has none left. Follows one path of pointers, so no cycle is searched for twice.
 */
export function topTradingCycles(reports: readonly Values[], endowment: Matching): Matching {
  const agents = reports.length;
  const houses = reports[0].length;
  const tenants = new Int32Array(houses).fill(-1);
  for (const [agent, house] of endowment.entries()) if (house !== null) tenants[house] = agent;
  const isTaken = new Uint8Array(houses);
  const scans = new Uint8Array(agents);
  const cursors = new Int32Array(agents);

  const favourite = (agent: number): number => {
    const values = reports[agent];
    let best: number;
    if (scans[agent] < SCANS) {
      scans[agent]++;
      best = bestFreeHouse(values, isTaken);
    } else {
      const ranking = rankingsOf(reports)(agent);
      while (isTaken[ranking[cursors[agent]]]) cursors[agent]++;
      best = ranking[cursors[agent]];
    }
    const own = endowment[agent];
    return own !== null && !isTaken[own] && values[own] === values[best] ? own : best;
  };

  const outcome = new Array<number | null>(agents).fill(null);
  const wanted = new Int32Array(agents);
  const placeOnPath = new Int32Array(agents).fill(-1);
  const path: number[] = [];
  let first = 0;
  for (let matched = 0; matched < Math.min(agents, houses); ) {
    while (outcome[first] !== null) first++;
    if (path.length === 0) placeOnPath[first] = path.push(first) - 1;
    const agent = path[path.length - 1];
    wanted[agent] = favourite(agent);
    const tenant = tenants[wanted[agent]];
    const next = tenant >= 0 && outcome[tenant] === null ? tenant : first;
    if (placeOnPath[next] < 0) {
      placeOnPath[next] = path.push(next) - 1;
      continue;
    }
    for (const trader of path.splice(placeOnPath[next])) {
      outcome[trader] = wanted[trader];
      isTaken[wanted[trader]] = 1;
      matched++;
    }
  }
  return outcome;
}
