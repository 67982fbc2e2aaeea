/** The section of a run's report that shows single rounds, in the names of its data file. */

import { brief, counted, withCommas } from "../../../core/text.js";
import { agentColumns } from "../../dashboard/agent-table.js";
import type { Panel, Section } from "../../page/page.js";
import { type SavedRound, savedRounds } from "../../rounds/saved-rounds.js";
import type { AgentLine, Snapshot } from "../../rounds/snapshot.js";
import { LIAR_MARK } from "../../text/example-text.js";
import { applicable } from "../../text/text-table.js";
import { markedRatio } from "../../text/value-text.js";
import { pictureIn } from "../picture-chart.js";
import { MOST_LABELLED } from "../picture-marks.js";
import type { SavedRun } from "./saved-run.js";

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

function panelOf({ agents: count, lanes, context }: Snapshot, lane: number): Panel {
  const { picture, agents, figures, branches, isSampled } = lanes[lane];

  const [ratio, quality] = [figures.ratio, figures.quality].map((figure) => markedRatio(figure, !figures.exact));
  const best = figures.exact ? "an optimum" : "a best known score";
  return {
    ...pictureIn(`worst-round-${lane + 1}`, picture),
    table: agentRows(agents),
    notes: applicable([
      context !== undefined && `The context is ${context}.`,
      `The score is ${brief(figures.score)} against ${best} of ${brief(figures.optimum)}, a ratio of ${ratio}, on advice of quality ${quality}.`,
      branches !== undefined && `The figures are expectations over a lottery of ${counted(branches, "outcome")}.`,
      isSampled && "The picture shows one draw of the mechanism's coins.",
      count > MOST_LABELLED && `The table has the first ${MOST_LABELLED} of ${counted(count, "agent")}.`,
    ]),
  };
}

/** Each lane's earliest round with its highest ratio, and how many rounds were searched. A run without names or a context has none. */
async function readWorstRounds({ folder, summary }: SavedRun): Promise<{ snapshots: Snapshot[]; rounds: number }> {
  const worst: SavedRound[] = [];
  let rounds = 0;
  for await (const saved of savedRounds(folder, summary)) {
    const first = rounds === 0 ? saved.traced?.record() : undefined;
    if (!saved.traced || (first && first.names === undefined && first.context === undefined)) break;
    for (const [lane, { ratio }] of saved.rows.slice(0, MOST_LANES).entries())
      if (rounds === 0 || ratio > worst[lane].rows[lane].ratio) worst[lane] = saved;
    rounds++;
  }
  return { snapshots: worst.flatMap(({ traced }) => traced?.snapshot() ?? []), rounds };
}

export async function worstRounds(run: SavedRun): Promise<Section[]> {
  const { summary } = run;
  const { snapshots, rounds } = await readWorstRounds(run);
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
