/** A counterexample or a worst case as plain data. It is saved in the summary, so a report needs no user's code. */

import type { Solution } from "../../analysis/solve.js";
import type { Names, Picture, Scene, SettingViews } from "../../core/picture.js";
import { indices, isSame } from "../../core/plain.js";
import type { Setting } from "../../core/setting.js";
import { withCommas } from "../../core/text.js";
import { agentName } from "../../settings/pictures.js";
import { chancesText, digitsToTellApart, typeText, valueText } from "../text/value-text.js";
import { pictureOf } from "./picture-parts.js";

const MOST_AGENTS = 12;
const MOST_CHARS = 120;

export interface ExampleAgent {
  readonly agent: number;
  readonly name?: string | undefined;
  readonly type: string;
  /** Absent if it is the type. */
  readonly report?: string | undefined;
  /** Whether the finding is about this agent. */
  readonly isMarked: boolean;
  /** It is another agent's false name. */
  readonly isAlias?: boolean;
}

/** What the mechanism did with one set of reports. Its lists follow the example's `agents`. */
export interface Play extends Pick<Solution, "score" | "optimum" | "ratio" | "quality" | "payments" | "utilities"> {
  readonly outcome: string;
  readonly shares: readonly string[];
  readonly picture: Picture;
}

export interface Example {
  readonly agents: readonly ExampleAgent[];
  /** How many more agents there are. */
  readonly unlisted: number;
  readonly context?: string;
  /** The state in which the mechanism played, unless that is null. */
  readonly state?: string;
  readonly advice: string;
  readonly prediction?: string | undefined;
  /** Absent where the optimum is only a number. */
  readonly optimum?: string | undefined;
  /** How to read the figures of a randomized mechanism. */
  readonly chance?: string | undefined;
  /** Whether its agents or things have the names of a data file. */
  readonly isNamed?: boolean;
  readonly truthful: Play;
  readonly lying?: Play | undefined;
}

/** A summary with its examples, each under the name of its file. A stored summary may lack them. */
export type WithExamples<S> = S & { readonly examples?: Readonly<Record<string, Example>> | undefined };

export interface SolvedCase extends Pick<Scene, "types" | "reports" | "advice" | "context" | "optimum"> {
  readonly prediction?: readonly unknown[] | undefined;
  readonly state?: unknown;
  readonly names?: Names | undefined;
  readonly marked: readonly number[];
  readonly alias?: number | undefined;
  readonly draws?: number | undefined;
  readonly truthful: Solution;
  readonly lying: Solution | undefined;
}

function chanceNote({ draws = 1, truthful, lying }: SolvedCase): string | undefined {
  if (draws > 1) return `The figures are means over ${withCommas(draws)} draws, and an outcome is one of those draws.`;
  return truthful.lottery || lying?.lottery ? "The figures are exact expectations over a lottery." : undefined;
}

export function exampleOf(setting: Setting, views: SettingViews, solved: SolvedCase): Example {
  const { types, reports, advice, context, optimum, marked, truthful, lying, names } = solved;
  const listed = [...new Set([...marked, ...indices(Math.min(types.length, MOST_AGENTS))])]
    .slice(0, MOST_AGENTS)
    .sort((a, b) => a - b);
  const digits = digitsToTellApart([
    ...listed.map((agent) => [types[agent], reports[agent]] as const),
    [truthful.outcome, (lying ?? truthful).outcome],
  ]);
  const text = (value: unknown): string => valueText(value, digits, MOST_CHARS);
  const describe = (type: unknown): string => typeText(views, type, { digits, most: MOST_CHARS, names });
  const shareOf = (outcome: unknown, agent: number): string => setting.shareOf(outcome, agent, names?.parts);
  // Where things have names, advice is an outcome too, and both are told by who gets what.
  const outcomeText = (outcome: unknown): string =>
    names?.parts && listed.length === types.length
      ? valueText(
          listed.map((agent) => `${agentName(names, agent)}: ${shareOf(outcome, agent)}`).join("; "),
          digits,
          2 * MOST_CHARS,
        )
      : text(outcome);
  const play = (solution: Solution, said: readonly unknown[]): Play => {
    const { score, ratio, quality, payments, utilities } = solution;
    return {
      score,
      optimum: solution.optimum,
      ratio,
      quality,
      outcome: chancesText(solution, outcomeText),
      shares: listed.map((agent) => chancesText(solution, (one) => shareOf(one, agent)).slice(0, MOST_CHARS)),
      payments: listed.map((agent) => payments[agent]),
      utilities: listed.map((agent) => utilities[agent]),
      picture: pictureOf(views, {
        outcome: solution.outcome,
        payments,
        lottery: solution.lottery,
        types,
        reports: said,
        context,
        advice,
        optimum,
        names,
      }),
    };
  };
  return {
    agents: listed.map((agent) => ({
      agent,
      name: names?.agents?.[agent],
      type: describe(types[agent]),
      report: isSame(types[agent], reports[agent]) ? undefined : describe(reports[agent]),
      isMarked: marked.includes(agent),
      ...(agent === solved.alias && { isAlias: true }),
    })),
    unlisted: types.length - listed.length,
    advice: outcomeText(advice),
    ...(context !== undefined && { context: text(context) }),
    ...(solved.state !== undefined && solved.state !== null && { state: text(solved.state) }),
    prediction: solved.prediction && text(solved.prediction),
    optimum: views.hidesOptimum ? undefined : outcomeText(optimum),
    chance: chanceNote(solved),
    ...(names && { isNamed: true }),
    truthful: play(truthful, types),
    lying: lying && play(lying, reports),
  };
}
