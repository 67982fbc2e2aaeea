/** The sections of a run's report on spending, on the advisors that were followed, and on logs. */

import { groupBy } from "../../../core/groups.js";
import { printable } from "../../../core/text.js";
import type { Section } from "../../page/page.js";
import { MOST_TOPICS, type Topic } from "../../series/topics.js";
import { HALF, WIDE } from "../chart-parts.js";
import { infinitiesOf, linesOf, timeChart } from "./over-time.js";
import type { SavedRun } from "./saved-run.js";

const EVEN_PACE = "even pace";

/** Charts of this width stand two abreast, unless their legends have more than a few lanes. */
const NARROW = 350;
const FEW_LANES = 6;

const WORDS: Record<Topic["kind"], { title: string; axis: string; note: string }> = {
  spending: {
    title: "Spending against an even pace",
    axis: "% of the budget ahead",
    note: "A line is what a group has spent in the episode so far, less what it would have spent at the same rate in every round. Above 0 it will run out early, and below 0 it has money to spare. Agents without a limit are left out; spending.csv has the amounts.",
  },
  followed: {
    title: "The advisor that best-of followed",
    axis: "% of the rounds",
    note: "Each chart shows how often one advisor was followed. A lane that never followed it has no line there.",
  },
  log: {
    title: "Logs",
    axis: "",
    note: "These are the numbers that the mechanisms, advisors and bidders logged; logs.csv has every one.",
  },
};

export const topicSections = (run: SavedRun): Section[] =>
  groupBy(run.history.topics.all, ({ kind }) => kind).map(([, topics]) => {
    const [{ kind }] = topics;
    const { title, axis, note } = WORDS[kind];
    const trend = run.trendFor(topics);
    const level = kind === "spending" ? [0, run.summary.rounds - 1].map((x) => ({ series: EVEN_PACE, x, y: 0 })) : [];
    const charts = topics.flatMap((topic, at) =>
      timeChart({ ...run, trend }, `${kind}-${at + 1}`, {
        size: { ...HALF, width: topics.length > 1 && run.series.length <= FEW_LANES ? NARROW : WIDE.width },
        title: printable(topic.title),
        y: { title: axis },
        references: level.length > 0 ? [EVEN_PACE] : [],
        points: [...linesOf(run, (lane) => (topic.lanes[lane].length > 0 ? trend.line(lane, topic) : [])), ...level],
        infinities: infinitiesOf(run.series, (lane) => trend.infinities(lane, topic)),
      }),
    );
    const cut = run.history.topics.cut.has(kind) ? ` Only the first ${MOST_TOPICS} are charted.` : "";
    return { title, notes: [note + cut], charts };
  });
