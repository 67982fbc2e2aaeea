/** The mechanisms of the line. In a guarantee, `quality` is the ratio of the advice itself. */
import { z } from "zod";
import type { GuaranteeInput, Mechanism } from "../../core/mechanism.js";

type LineMechanism<P = Record<string, unknown>> = Mechanism<number, number, P>;

const NO_PARAMS = z.strictObject({});

const isEgalitarian = ({ settingParams }: Pick<GuaranteeInput, "settingParams">): boolean =>
  settingParams.objective === "egalitarian";

export const lowerMedian = (positions: readonly number[]): number =>
  new Float64Array(positions).sort()[Math.floor((positions.length - 1) / 2)];

export function extremesOf(positions: readonly number[]): { left: number; middle: number; right: number } {
  const left = positions.reduce((least, position) => Math.min(least, position));
  const right = positions.reduce((greatest, position) => Math.max(greatest, position));
  return { left, middle: (left + right) / 2, right };
}

function clamped(advice: number, reports: readonly number[]): number {
  const { left, right } = extremesOf(reports);
  return Math.min(right, Math.max(left, advice));
}

/** The branches of `left-right-middle`, sharing the probability `total`. */
function endsAndMiddle(reports: readonly number[], total: number): { probability: number; outcome: number }[] {
  const { left, middle, right } = extremesOf(reports);
  return [
    { probability: total / 4, outcome: left },
    { probability: total / 2, outcome: middle },
    { probability: total / 4, outcome: right },
  ];
}

/**
 * The median report, or the lower of the two middle ones. A lie can only move it away from the liar. It minimises the
 * sum of distances, and no deterministic strategyproof rule beats its factor of 2 on the largest distance (Procaccia
 * and Tennenholtz). No parameters.
 */
const median: LineMechanism = {
  name: "median",
  about: "The lower median of the reports. Ignores the advice.",
  params: NO_PARAMS,
  claims: ["strategyproof"],
  needsAdvice: false,
  run: ({ reports }) => ({ outcome: lowerMedian(reports) }),
  guarantee: (input) => (isEgalitarian(input) ? 2 : 1),
};

/**
 * The advice if it lies between the extreme reports, and otherwise the nearer extreme; after MinMaxP of Agrawal et al.
 * Clamping brings the advice closer to every agent, so the result is never worse than the advice. No parameters.
 */
const clamp: LineMechanism = {
  name: "clamp",
  about: "The advice, clamped between the extreme reports.",
  params: NO_PARAMS,
  claims: ["strategyproof"],
  run: ({ reports, advice }) => ({ outcome: clamped(advice, reports) }),
  guarantee: (input) => Math.min(input.quality, isEgalitarian(input) ? 2 : Math.max(1, input.agents - 1)),
};

/**
 * Procaccia and Tennenholtz's lottery: the leftmost report, the midpoint and the rightmost report, with probabilities
 * ¼, ½ and ¼. An agent who moves its end outwards loses there exactly what it gains at the midpoint. No parameters.
 */
const leftRightMiddle: LineMechanism = {
  name: "left-right-middle",
  about: "The leftmost report, the midpoint or the rightmost, with probabilities ¼, ½ and ¼. Ignores the advice.",
  params: NO_PARAMS,
  claims: ["strategyproof", "strategyproof-in-expectation"],
  needsAdvice: false,
  run: ({ reports }) => ({ lottery: endsAndMiddle(reports, 1) }),
  guarantee: (input) => (isEgalitarian(input) ? 1.5 : null),
};

/**
 * `clamp` with probability 1 − 2δ, and otherwise `left-right-middle`; after Balkanski, Gkatzelis and Shahkarami. The
 * parameter `delta` is δ, from 0 to ½. For the largest distance it is (1 + δ)-consistent and (2 − δ)-robust.
 */
const hedgedClamp: LineMechanism<{ delta: number }> = {
  name: "hedged-clamp",
  about: "`clamp` with probability 1 − 2δ, and otherwise `left-right-middle`.",
  params: z.strictObject({
    delta: z.number().min(0).max(0.5).default(0.25).describe("doubt in the advice, from 0 (none) to 0.5 (ignore it)"),
  }),
  claims: ["strategyproof", "strategyproof-in-expectation"],
  trust: { key: "delta", values: [0, 0.125, 0.25, 0.375, 0.5] },
  run: ({ reports, advice, params: { delta } }) => ({
    lottery: [{ probability: 1 - 2 * delta, outcome: clamped(advice, reports) }, ...endsAndMiddle(reports, 2 * delta)],
  }),
  guarantee(input) {
    const { delta } = input.params;
    return isEgalitarian(input) ? (1 - 2 * delta) * Math.min(input.quality, 2) + 3 * delta : null;
  },
};

/**
 * Each report with probability 1/n. A report matters only when it is chosen, so the truth is best. Both bounds follow
 * from the triangle inequality. No parameters.
 */
const randomDictator: LineMechanism = {
  name: "random-dictator",
  about: "Each report with probability 1/n. Ignores the advice.",
  params: NO_PARAMS,
  claims: ["strategyproof", "strategyproof-in-expectation"],
  needsAdvice: false,
  run: ({ reports }) => ({ lottery: reports.map((outcome) => ({ probability: 1 / reports.length, outcome })) }),
  guarantee: (input) => (isEgalitarian(input) ? 2 : Math.max(1, 2 - 2 / input.agents)),
};

/** The mean of the reports. It is a control: an agent pulls it nearer by exaggerating. No parameters. */
const mean: LineMechanism = {
  name: "mean",
  about: "The mean of the reports.",
  params: NO_PARAMS,
  claims: [],
  needsAdvice: false,
  isControl: true,
  run({ reports }) {
    // Summing offsets keeps the mean of equal reports exact.
    const offsets = reports.reduce((total, report) => total + (report - reports[0]), 0);
    return { outcome: reports[0] + offsets / reports.length };
  },
};

export const mechanisms = [median, clamp, leftRightMiddle, hedgedClamp, randomDictator, mean];
