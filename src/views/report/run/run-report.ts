import { counted } from "../../../core/text.js";
import { METRICS } from "../../../results/metrics.js";
import { standings } from "../../../results/standings.js";
import type { Report, Section } from "../../page/page.js";
import { advisorsIn, mechanismLabel } from "../../text/labels.js";
import { laneNotes, laneRows, leadAmong, runHeading } from "../../text/run-text.js";
import { scorecardOf } from "../../text/scorecard.js";
import { gainsFromLying, reportsAgainstTypes } from "./bidders.js";
import { curvesByQuality, dotsByError, dotsByQuality } from "./by-advice.js";
import { opening } from "./opening.js";
import { flowsOverTime, ratiosOverTime, trustOverTime } from "./over-time.js";
import type { SavedRun } from "./saved-run.js";
import { topicSections } from "./topics.js";
import { worstRounds } from "./worst-rounds.js";

function lanesTable({ summary }: SavedRun): Section[] {
  const notes = [
    [
      summary.budgets ? "Means are per round, and liquid welfare is a total over the run." : "Means are per round.",
      ...laneNotes(summary),
    ].join(" "),
  ];
  return [{ title: "Mechanisms", notes, table: laneRows(summary) }];
}

/** Lanes with one advisor met the same advice, so each advisor gets a verdict of its own. */
function scorecard({ summary: { mechanisms }, samples, yardstick }: SavedRun): Section[] {
  const { metric } = yardstick;
  const card = scorecardOf(mechanisms, metric);
  if (!card) return [];
  const remarks = advisorsIn(mechanisms).flatMap((advisor) => {
    const own = [...mechanisms.keys()].filter((lane) => mechanisms[lane].advisor === advisor);
    const lanes = own.map((lane) => ({
      ...mechanisms[lane],
      ...samples[lane],
      label: mechanismLabel(mechanisms[lane]),
    }));
    return own.length > 1
      ? [{ text: `With the advisor “${advisor}”, ${leadAmong(lanes, standings(lanes, yardstick))}.` }]
      : [];
  });
  const notes = [`Each cell is a lane's ${METRICS[metric].title}. The darker it is, the worse the lane did.`];
  return [{ title: "Mechanisms by advisors", notes, table: card.rows, shades: card.shades, remarks }];
}

/** In the order of the page. Each gives no section where it has nothing to show. */
const sectionsFor = ({ summary }: SavedRun): ((run: SavedRun) => Section[] | Promise<Section[]>)[] => [
  scorecard,
  // Under budgets, the charts of ordinary ratios say least.
  ...(summary.budgets ? [lanesTable, topicSections, curvesByQuality] : [curvesByQuality, lanesTable]),
  ratiosOverTime,
  ...(summary.budgets ? [] : [topicSections]),
  dotsByQuality,
  dotsByError,
  worstRounds,
  trustOverTime,
  flowsOverTime,
  reportsAgainstTypes,
  gainsFromLying,
];

export async function runReport(run: SavedRun): Promise<Report> {
  const { summary } = run;
  const mechanisms = new Set(summary.mechanisms.map(mechanismLabel)).size;
  const advisors = advisorsIn(summary.mechanisms).length;
  return {
    title: `A run of ${counted(mechanisms, "mechanism")}${advisors > 1 ? ` with ${advisors} advisors` : ""}`,
    subtitle: runHeading(summary),
    opening: opening(run),
    sections: (await Promise.all(sectionsFor(run).map((sectionsOf) => sectionsOf(run)))).flat(),
    command: "mechsim run scenario.yaml",
  };
}
