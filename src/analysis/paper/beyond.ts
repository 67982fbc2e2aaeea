/** Results of other authors that `frontier` finds and proves again by itself, on the domains of bundled scenarios. */
import type { Certificate } from "../../checker/certificate.js";
import { packagePath } from "../../core/package.js";
import type { Fields } from "../../core/plain.js";
import { loadScenario, openScenario } from "../../scenario/load.js";
import { findFrontier } from "../frontier/frontier.js";
import { agrees, type PaperCheck } from "./paper.js";

/** A check, with the certificate that the checker has accepted for it. */
export interface ProvedCheck {
  readonly check: PaperCheck;
  readonly certificate?: Certificate | undefined;
}

/** No mechanism at all counts as an infinite ratio. */
function numberOf(bound: string): number {
  const [top, bottom = 1] = bound.split("/").map(Number);
  return bound === "impossible" ? Infinity : top / bottom;
}

/** `expected` has a name and a bound for each of the scenario's points. */
async function prove(file: string, set: Fields, expected: readonly (readonly [name: string, bound: string])[]) {
  const options = { set, warn: () => undefined };
  const scenario = await loadScenario(packagePath(file), options);
  const found = await findFrontier(await openScenario(scenario, options), { workers: 1 });
  if (!found || found.failure) throw found?.failure;
  const { points, expected: scores = [], mechanisms } = found.result;
  const figures = [...points.map(({ robustness }) => robustness), ...scores.map(({ score }) => score)];
  const checks = expected.map(([name, expectedBound], at): ProvedCheck => {
    const { certificate } = found.points[at];
    const proved = { expectedBound, ...(certificate && { bound: certificate.bound }) };
    const [measured, holds] = [figures[at] ?? Infinity, proved.bound === expectedBound];
    return {
      check: { name, expected: numberOf(expectedBound), measured, holds, correction: null, scenario, ...proved },
      certificate,
    };
  });
  return { checks, mechanisms, scenario };
}

/** Each δ, with 2 − δ as a fraction. */
const TRADES = [
  [0, "2"],
  [0.1, "19/10"],
  [0.25, "7/4"],
  [0.5, "3/2"],
] as const;

/**
 * For the largest distance on the line, the best ratio without advice is 3/2 (Procaccia and Tennenholtz), and the best
 * robustness at a consistency of 1 + δ is 2 − δ (Balkanski, Gkatzelis and Shahkarami). `hedged-clamp` attains both.
 */
async function checkLine(): Promise<ProvedCheck[]> {
  const file = "scenarios/best-on-the-line.yaml";
  const free = await prove(file, { frontier: { advice: false } }, [["without advice: best ratio", "3/2"]]);
  const set = {
    "frontier.consistency": TRADES.map(([delta]) => 1 + delta),
    mechanisms: TRADES.map(([delta]) => ({ use: "hedged-clamp", delta })),
  };
  const { checks, mechanisms, scenario } = await prove(
    file,
    set,
    TRADES.map(([delta, bound]) => [`δ = ${delta}: best robustness at consistency 1 + δ`, bound]),
  );
  const trades = TRADES.flatMap(([delta], at) => {
    const attained = (figure: "consistency" | "robustness", expected: number): ProvedCheck => {
      const measured = mechanisms[at][figure] ?? Infinity;
      const holds = mechanisms[at].strategyproof === true && agrees(measured, expected);
      return {
        check: {
          name: `δ = ${delta}: hedged-clamp's ${figure}`,
          expected,
          measured,
          holds,
          correction: null,
          scenario,
        },
      };
    };
    return [checks[at], attained("consistency", 1 + delta), attained("robustness", 2 - delta)];
  });
  return [...free.checks, ...trades];
}

const KNOWN_RESULTS: readonly (readonly [name: string, bound: string, scenario: string, set: Fields])[] = [
  ["Gibbard and Satterthwaite: deterministic", "impossible", "gibbard-satterthwaite", {}],
  ["Gibbard and Satterthwaite: with lotteries", "6/5", "gibbard-satterthwaite", { "frontier.deterministic": false }],
  ["Roth: both sides can lie", "impossible", "roth", {}],
  ["Roth: one side can lie", "5/4", "roth", { liars: 2 }],
  ["Yao: dominant strategies", "25/8", "yao", {}],
  ["Yao: Bayesian", "51/16", "yao", { "frontier.truthful": "bayesian" }],
];

export async function checkBeyond(): Promise<ProvedCheck[]> {
  const checks = await checkLine();
  for (const [name, bound, scenario, set] of KNOWN_RESULTS)
    checks.push(...(await prove(`examples/known-results/${scenario}.yaml`, set, [[name, bound]])).checks);
  return checks;
}
