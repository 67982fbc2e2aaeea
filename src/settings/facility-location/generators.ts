import { independentTypes } from "../../core/generator.js";
import { z } from "../../core/params.js";
import { listOf } from "../../core/plain.js";
import { normal, randomIndex } from "../../core/random.js";

export const clusters = independentTypes({
  name: "clusters",
  about: "Points scattered around centres that stay put in the unit square.",
  params: z.strictObject({
    clusters: z.int().min(1).max(100_000).default(3).describe("how many centres"),
    spread: z.number().min(0).max(1e6).default(0.05).describe("the standard deviation around a centre"),
  }),
  drawer({ random: layout }) {
    const centres: number[][] = [];
    return (random, params) => {
      // The count may follow a schedule, so centres are laid out as they are first needed.
      while (centres.length < params.clusters) centres.push(listOf(2, layout));
      return centres[randomIndex(random, params.clusters)].map((middle) => middle + params.spread * normal(random));
    };
  },
});
