import { type AdviceRequest, defineAdvisor } from "../../core/advisor.js";
import { LIMITS } from "../../core/limits.js";
import { z } from "../../core/params.js";
import { cloudOf } from "./cloud.js";
import type { Point } from "./points.js";

export const grid = defineAdvisor({
  name: "grid",
  about: "One point a round from a grid over the points' bounding box, row by row, edges included.",
  params: z.strictObject({
    size: z.int().min(1).max(100_000).default(10).describe("points along each side"),
    margin: z.number().min(0).max(1e6).default(0).describe("widens the box on each side by this share of it"),
  }),
  sees: ["types"],
  naturalRounds: ({ size }) => (typeof size === "number" ? Math.min(size * size, LIMITS.rounds) : undefined),
  learns: false,
  create: () => ({
    advise({ round, types, params }: AdviceRequest<{ size: number; margin: number }, Point, Point>) {
      const { size, margin } = params;
      const along = (low: number, high: number, step: number): number => {
        const share = size === 1 ? 0.5 : (step % size) / (size - 1);
        const extra = margin * (high - low);
        return low === high ? low : (low - extra) * (1 - share) + (high + extra) * share;
      };
      const box = cloudOf(types);
      return { advice: [along(box.left, box.right, round), along(box.bottom, box.top, Math.floor(round / size))] };
    },
  }),
});
