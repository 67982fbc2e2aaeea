/** Results of other authors that `frontier` finds again by itself, on the domain of a bundled scenario. */
import { packagePath } from "../../core/package.js";
import { loadScenario } from "../../scenario/load.js";
import { frontier } from "../frontier/frontier.js";
import { agrees, type PaperCheck } from "./paper.js";

const DELTAS = [0, 0.1, 0.25, 0.5];

/**
 * For the largest distance on the line, the best ratio without advice is 3/2 (Procaccia and Tennenholtz), and the best
 * robustness at a consistency of 1 + δ is 2 − δ (Balkanski, Gkatzelis and Shahkarami). `hedged-clamp` attains both.
 */
export async function checkBeyond(): Promise<PaperCheck[]> {
  const set = {
    "frontier.consistency": DELTAS.map((delta) => 1 + delta),
    mechanisms: DELTAS.map((delta) => ({ use: "hedged-clamp", delta })),
  };
  const scenario = await loadScenario(packagePath("scenarios/best-on-the-line.yaml"), { set });
  const { points, withoutAdvice, mechanisms } = await frontier(scenario);
  const check = (name: string, expected: number, found: number | null, isSound = true): PaperCheck => {
    const measured = found ?? Infinity;
    return { name, expected, measured, holds: isSound && agrees(measured, expected), correction: null, scenario };
  };
  return [
    check("without advice: best ratio", 3 / 2, withoutAdvice),
    ...DELTAS.flatMap((delta, at) => {
      const { consistency, robustness, strategyproof } = mechanisms[at];
      return [
        check(`δ = ${delta}: best robustness at consistency 1 + δ`, 2 - delta, points[at].robustness),
        check(`δ = ${delta}: hedged-clamp's consistency`, 1 + delta, consistency, strategyproof === true),
        check(`δ = ${delta}: hedged-clamp's robustness`, 2 - delta, robustness, strategyproof === true),
      ];
    }),
  ];
}
