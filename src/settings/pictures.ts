/** The parts from which the built-in settings make their pictures. */
import type { Branch } from "../core/decision.js";
import type { Bar, Mark, Names, Scene, Segment } from "../core/picture.js";
import { indices, isSame, listOf } from "../core/plain.js";
import { ROUNDING } from "../core/ratio.js";
import { percent } from "../core/text.js";

/** More than a screen or a page can tell apart. */
const MOST_POINTS = 600;
export const MOST_BARS = 40;

export const agentName = (names: Names | undefined, agent: number): string => names?.agents?.[agent] ?? String(agent);

export const partName = (names: Names | undefined, part: number): string => names?.parts?.[part] ?? String(part);

/** No table has room for more entries of one type. */
const MOST_ENTRIES = 100;

/** A type that has a number for each job or house, with their names where a file gave them. */
export function describeRow(
  row: readonly number[],
  number: (value: number) => string,
  names: Names | undefined,
): string {
  const entries = row.slice(0, MOST_ENTRIES).map((value) => number(value));
  if (row.length > MOST_ENTRIES) entries.push("…");
  if (!names?.parts) return `[${entries.join(", ")}]`;
  return entries.map((entry, part) => `${partName(names, part)}: ${entry}`).join(", ");
}

/** The agents that get a bar. */
const firstAgents = ({ types }: Pick<Scene, "types">): number[] => indices(Math.min(types.length, MOST_BARS));

/** The marks of a setting in which types, outcomes and advice are all places. Many agents are sampled evenly. */
export function placeMarks<At>(scene: Scene<At, At>): Mark<At>[] {
  const { types, reports, advice, outcome, optimum, lottery, names } = scene;
  const shown = Math.min(types.length, MOST_POINTS);
  const sample = listOf(shown, (at) => Math.floor((at * types.length) / shown));
  // Strategic bidders are the first agents.
  const liars = indices(shown).filter((agent) => !isSame(types[agent], reports[agent]));
  const branches = lottery
    ?.slice(0, MOST_POINTS)
    .map(({ outcome: at, probability }): Mark<At> => ({ role: "outcome", at, label: percent(probability) }));
  return [
    ...sample.map((agent): Mark<At> => ({ role: "agent", at: types[agent], label: agentName(names, agent) })),
    ...liars.map((agent): Mark<At> => ({ role: "lie", at: reports[agent], label: agentName(names, agent) })),
    { role: "optimum", at: optimum },
    { role: "advice", at: advice },
    ...(branches ?? [{ role: "outcome", at: outcome }]),
  ];
}

type SegmentsOf<O> = (outcome: O, agent: number) => Segment[];

/** Under a lottery, each thing that an agent may get is a segment, which is shortened by its chance. */
function expectedSegments<O>(lottery: readonly Branch<O>[], agent: number, segmentsOf: SegmentsOf<O>): Segment[] {
  const sums = new Map<string, { size: number; chance: number }>();
  for (const { outcome, probability } of lottery) {
    for (const { size, label = "" } of segmentsOf(outcome, agent)) {
      const before = sums.get(label) ?? { size: 0, chance: 0 };
      sums.set(label, { size: before.size + probability * size, chance: before.chance + probability });
    }
  }
  return [...sums].map(([label, { size, chance }]) => ({
    size,
    label: chance > 1 - ROUNDING ? label : `${label} (${percent(chance)})`,
  }));
}

/** A bar for each agent under the outcome, the advice and the optimum. */
export function allocationBars<T, O>(scene: Scene<T, O>, segmentsOf: SegmentsOf<O>): Bar[] {
  return (["outcome", "advice", "optimum"] as const).flatMap((role) => {
    const lottery = role === "outcome" ? scene.lottery : undefined;
    return firstAgents(scene).map((agent) => ({
      role,
      group: lottery ? "expected outcome" : role,
      label: agentName(scene.names, agent),
      segments: lottery ? expectedSegments(lottery, agent, segmentsOf) : segmentsOf(scene[role], agent),
    }));
  });
}
