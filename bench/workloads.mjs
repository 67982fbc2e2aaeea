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
