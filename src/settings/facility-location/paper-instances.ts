import { NO_PARAMS, z } from "../../core/params.js";
import { listOf } from "../../core/plain.js";
import { demand, paperInstance, qualityKey } from "../paper-instance.js";

const times = (count: number, x: number, y: number): number[][] => listOf(count, () => [x, y]);

const ofPoints = { width: (): number => 2 };

export const figure1 = paperInstance({
  ...ofPoints,
  name: "figure-1",
  about: "m agents at (0,0) and m−1 at (1,0). The two choices of advice have equal error η but unequal quality ρ̂.",
  params: z.strictObject({ side: z.enum(["left", "right"]).default("left").describe("advice at (−1,0) or at (1,0)") }),
  leastAgents: 3,
  build(n, { side }) {
    demand(n % 2 === 1, "agents", "an odd number of agents");
    return { types: [...times((n + 1) / 2, 0, 0), ...times((n - 1) / 2, 1, 0)], advice: [side === "left" ? -1 : 1, 0] };
  },
});

export const lemma1 = paperInstance({
  ...ofPoints,
  name: "lemma-1",
  about: "Three agents on a circle, on which bounding-box meets its egalitarian guarantee.",
  params: z.strictObject({ quality: qualityKey }),
  leastAgents: 3,
  usualAgents: 3,
  build(n, { quality }) {
    demand(n === 3, "agents", "3 agents");
    const offset = (quality - 1) * Math.SQRT1_2;
    return {
      types: [
        [0, 1],
        [1, 0],
        [-Math.SQRT1_2, -Math.SQRT1_2],
      ],
      advice: [offset, offset],
    };
  },
});

export const lemma4 = paperInstance({
  ...ofPoints,
  name: "lemma-4",
  about:
    "Nearly perfect advice on which median-with-advice has a ratio of √2, if it adds at most two copies of the advice.",
  params: NO_PARAMS,
  leastAgents: 4,
  usualAgents: 20,
  build(n) {
    demand(n % 2 === 0, "agents", "an even number of agents");
    return { types: [[-1, 0], ...times(n / 2, 0, 1), ...times(n / 2 - 1, 1, 0)], advice: [1, 0] };
  },
});

const square = (name: string, objective: string) =>
  paperInstance({
    ...ofPoints,
    name,
    about: `The corners of a square, where the ${objective} ρ̂ is well below η + 1.`,
    params: NO_PARAMS,
    leastAgents: 4,
    usualAgents: 4,
    build(n) {
      demand(n === 4, "agents", "4 agents");
      return {
        types: [
          [1, 1],
          [1, -1],
          [-1, 1],
          [-1, -1],
        ],
        advice: [0, 1],
      };
    },
  });

export const lemma6 = square("lemma-6", "egalitarian");
export const lemma7 = square("lemma-7", "utilitarian");
