/** The parts from which the built-in settings make their pictures. */
import type { Bar, Mark, Names, Scene, Segment } from "../core/picture.js";
import { indices, isSame, listOf } from "../core/plain.js";
import { brief } from "../core/text.js";

/** More than a screen or a page can tell apart. */
const MOST_POINTS = 600;
const MOST_BARS = 40;

export const agentName = (names: Names | undefined, agent: number): string => names?.agents?.[agent] ?? String(agent);

export const partName = (names: Names | undefined, part: number): string => names?.parts?.[part] ?? String(part);

/** The agents that get a bar. */
export const firstAgents = ({ types }: Pick<Scene, "types">): number[] => indices(Math.min(types.length, MOST_BARS));

/** The marks of a setting in which types, outcomes and advice are all places. Many agents are sampled evenly. */
export function placeMarks<At>(scene: Scene<At, At>): Mark<At>[] {
  const { types, reports, advice, outcome, optimum, lottery, names } = scene;
  const shown = Math.min(types.length, MOST_POINTS);
  const sample = listOf(shown, (at) => Math.floor((at * types.length) / shown));
  // Strategic bidders are the first agents.
  const liars = indices(shown).filter((agent) => !isSame(types[agent], reports[agent]));
  const branches = lottery
    ?.slice(0, MOST_POINTS)
    .map(
      ({ outcome: at, probability }): Mark<At> => ({ role: "outcome", at, label: `${brief(100 * probability, 3)}%` }),
    );
  return [
    ...sample.map((agent): Mark<At> => ({ role: "agent", at: types[agent], label: agentName(names, agent) })),
    ...liars.map((agent): Mark<At> => ({ role: "lie", at: reports[agent], label: agentName(names, agent) })),
    { role: "optimum", at: optimum },
    { role: "advice", at: advice },
    ...(branches ?? [{ role: "outcome", at: outcome }]),
  ];
}

/** A bar for each agent under the outcome, the advice and the optimum. */
export function allocationBars<T, O>(scene: Scene<T, O>, segmentsOf: (outcome: O, agent: number) => Segment[]): Bar[] {
  return (["outcome", "advice", "optimum"] as const).flatMap((role) =>
    firstAgents(scene).map((agent) => ({
      role,
      group: role === "outcome" && scene.lottery ? "outcome (one draw)" : role,
      label: agentName(scene.names, agent),
      segments: segmentsOf(scene[role], agent),
    })),
  );
}
