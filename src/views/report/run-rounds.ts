/** The section of a run's report that shows single rounds, in the names of its data file. */
import { brief, counted, withCommas } from "../../core/text.js";
import type { RunSummary } from "../../results/summary.js";
import { agentColumns } from "../dashboard/agent-table.js";
import type { AgentLine, Snapshot } from "../rounds/snapshot.js";
import { LIAR_MARK } from "../text/example-text.js";
import { estimate } from "../text/run-text.js";
import type { Panel, Section } from "./page.js";
import { pictureChart } from "./picture-chart.js";
import { MOST_LABELLED } from "./picture-marks.js";
import { readWorstRounds } from "./worst-rounds.js";

const MOST_LANES = 6;

/** Longer types would crowd out the figures, and are left to the picture. */
const LONGEST_TYPE = 20;

function agentRows(agents: readonly AgentLine[]): string[][] {
  const marked = agents.map((agent) => (agent.lie ? { ...agent, name: `${agent.name} ${LIAR_MARK}` } : agent));
  const leftOut = agents.every(({ type }) => type.length <= LONGEST_TYPE) ? ["model"] : ["model", "type", "reported"];
  const columns = agentColumns(marked).filter(({ title = "" }) => !leftOut.includes(title));
  return [
    columns.map(({ title = "" }) => title),
    ...agents.slice(0, MOST_LABELLED).map((_, row) => columns.map(({ cells }) => cells[row][0])),
  ];
}

function panelOf({ agents: count, lanes }: Snapshot, lane: number): Panel {
  const { picture, agents, figures, branches, isSampled } = lanes[lane];
  const spec = pictureChart(picture, [picture]);
  const [ratio, quality] = [figures.ratio, figures.quality].map((figure) => estimate(figure, !figures.exact));
  const best = figures.exact ? "an optimum" : "a best known score";
  return {
    chart: spec && { name: `worst-round-${lane + 1}`, spec },
    facts: "table" in picture ? picture.table.map((row) => row.map(String)) : undefined,
    table: agentRows(agents),
    notes: [
      `The score is ${brief(figures.score)} against ${best} of ${brief(figures.optimum)}, a ratio of ${ratio}, on advice of quality ${quality}.`,
      ...(branches === undefined
        ? []
        : [`The figures are expectations over a lottery of ${counted(branches, "outcome")}.`]),
      ...(isSampled ? ["The picture shows one draw of the mechanism's coins."] : []),
      ...(count > MOST_LABELLED ? [`The table has the first ${MOST_LABELLED} of ${counted(count, "agent")}.`] : []),
    ],
  };
}

export async function worstRoundsSection(folder: string, summary: RunSummary): Promise<Section[]> {
  const { snapshots, rounds } = await readWorstRounds(folder, summary, MOST_LANES);
  if (snapshots.length === 0) return [];
  const { mechanisms } = summary;
  const lanes = mechanisms.length > MOST_LANES ? `each of the first ${MOST_LANES} lanes` : "each lane";
  const among =
    rounds < summary.rounds ? `, of the first ${withCommas(rounds)}, which are all that the trace holds` : "";
  const remarks = snapshots.map((snapshot, lane) => ({
    text: `“${mechanisms[lane].label}” in round ${withCommas(snapshot.round)}${snapshot.period === undefined ? "" : `, period ${snapshot.period}`}:`,
    panels: [panelOf(snapshot, lane)],
  }));
  return [
    { title: "The worst rounds", notes: [`The round in which ${lanes} had its highest ratio${among}.`], remarks },
  ];
}
