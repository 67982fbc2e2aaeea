/**
 * One facility on a line. This file and mechanisms.ts are a complete plug-in, to be copied as the start of a setting of
 * your own: apart from types, they import only zod.
 */
import { z } from "zod";
import type { SettingModel } from "../from-spaces/model.js";
import { extremesOf, lowerMedian, mechanisms } from "./mechanisms.js";

const params = z.strictObject({
  objective: z
    .enum(["utilitarian", "egalitarian"])
    .default("utilitarian")
    .describe("the sum of distances, or the largest"),
});

/** Any position is allowed, and random ones lie between 0 and 1. */
const position = { number: [-Infinity, Infinity], draw: [0, 1] } as const;

const setting: SettingModel<number, number, number, z.infer<typeof params>> = {
  name: "facility-line",
  about: "Place one facility on a line. An agent's cost is its distance from it.",
  sense: "cost",
  agents: 5,
  leastAgents: 1,
  params,
  type: position,
  outcome: position,
  // Subtracting from 0 avoids a value of -0.
  value: ({ type, outcome }) => 0 - Math.abs(type - outcome),
  score: ({ values, params }) =>
    params.objective === "egalitarian"
      ? values.reduce((largest, value) => Math.max(largest, -value), 0)
      : values.reduce((total, value) => total - value, 0),
  optimum: ({ types, params }) => (params.objective === "egalitarian" ? extremesOf(types).middle : lowerMedian(types)),
  mechanisms,
};

export default setting;
