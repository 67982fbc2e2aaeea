// The inputs that several tables share.
import seedrandom from "seedrandom";

export const SMALL_ROUNDS = {
  setting: "scheduling",
  instances: { agents: 4, jobs: 8 },
  advisor: "noisy",
  mechanisms: ["allocation-scaled-greedy", "scaled-greedy", "vcg"],
};

export function logNormalPoints(count) {
  const random = seedrandom("points");
  const draw = () => Math.exp(Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()));
  return Array.from({ length: count }, () => [draw(), draw()]);
}

/** CSV text, in which each auction has two bidders out of 5,000. */
export function bidLog(auctions) {
  const random = seedrandom("bids");
  const rows = Array.from({ length: auctions }, (_, auction) => {
    const first = Math.floor(5000 * random());
    return [first, (first + 1) % 5000].map((bidder) => `${auction},u${bidder},${(1 + 99 * random()).toFixed(2)}\n`);
  });
  return `auction,bidder,bid\n${rows.flat().join("")}`;
}
