import { independentTypes } from "../../core/generator.js";
import { fraction, z } from "../../core/params.js";
import { listOf } from "../../core/plain.js";
import { between, sampleIndices } from "../../core/random.js";

export const related = independentTypes({
  name: "related",
  about: "Related machines: a time is the job's size, which is fixed for the run, divided by the machine's speed.",
  params: z.strictObject({
    speeds: z.number().min(1).max(1e6).default(4).describe("speeds lie between 1 and this"),
  }),
  drawer({ setting, random: layout }) {
    const sizes = listOf(setting.size, () => between(layout, 1, 100));
    return (random, params) => {
      const speed = between(random, 1, params.speeds);
      return sizes.map((size) => size / speed);
    };
  },
});

export const correlated = independentTypes({
  name: "correlated",
  about: "Correlated jobs: part of each time is the job's own size, fixed through the run.",
  params: z.strictObject({
    share: fraction().default(0.8).describe("how much of a time is the job's size"),
  }),
  drawer({ setting, random: layout }) {
    const sizes = listOf(setting.size, () => between(layout, 1, 100));
    return (random, params) => sizes.map((size) => params.share * size + (1 - params.share) * between(random, 1, 100));
  },
});

export const specialists = independentTypes({
  name: "specialists",
  about: "Each machine is fast at a few jobs, and takes 50 to 100 for the rest.",
  params: z.strictObject({
    specialties: z.int().min(1).default(2).describe("how many jobs each machine is fast at"),
    advantage: z.number().min(1).max(1e9).default(10).describe("how many times faster it is at those"),
  }),
  drawer:
    ({ setting: { size } }) =>
    (random, params) => {
      const times = listOf(size, () => between(random, 50, 100));
      for (const job of sampleIndices(random, size, Math.min(size, params.specialties))) times[job] /= params.advantage;
      return times;
    },
});
