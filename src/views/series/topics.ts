/** The figures that only some runs have: spending, the advisor that was followed, and whatever is logged. */

import { listOf } from "../../core/plain.js";
import type { ChartedRow, Reading } from "./readings.js";
import { halved, Stretch } from "./stretch.js";

const KINDS = ["spending", "followed", "log"] as const;

/** One chart, with a line for each lane. */
export interface Topic {
  readonly kind: Reading["kind"] | "followed";
  readonly title: string;
  /** Each lane's stretches. They end with the last that holds a value. */
  readonly lanes: Stretch[][];
}

/** A log may have new names in every round, so only the first topics of each kind are kept. */
export const MOST_TOPICS = 24;

export class Topics {
  /** The kinds of which some topic was left out. */
  readonly cut = new Set<Topic["kind"]>();
  private readonly kinds = {
    spending: new Map<string, Topic>(),
    followed: new Map<string, Topic>(),
    log: new Map<string, Topic>(),
  };

  constructor(private readonly laneCount: number) {}

  get all(): Topic[] {
    return KINDS.flatMap((kind) => [...this.kinds[kind].values()]);
  }

  /** Adds a lane's row for a round. Each stretch holds `width` rounds. */
  add(lane: number, { round, readings, followed }: ChartedRow, width: number): void {
    const bucket = Math.floor(round / width);
    for (const { kind, title, value } of readings ?? []) {
      const series = this.topic(kind, title)?.lanes[lane];
      if (!series || Number.isNaN(value)) continue;
      while (series.length <= bucket) series.push(new Stretch());
      series[bucket].add(value);
    }
    if (followed === undefined) return;
    const chosen = this.topic("followed", `followed ${followed}`);
    for (const topic of this.kinds.followed.values()) {
      const series = topic.lanes[lane];
      if (series.length === 0 && topic !== chosen) continue;
      // Before an advisor was first followed, its share was 0.
      while (series.length <= bucket) series.push(Stretch.ofZeros(Math.min(width, round - series.length * width)));
      series[bucket].add(topic === chosen ? 100 : 0);
    }
  }

  halve(): void {
    for (const { lanes } of this.all) for (const [lane, series] of lanes.entries()) lanes[lane] = halved(series);
  }

  private topic(kind: Topic["kind"], title: string): Topic | undefined {
    const topics = this.kinds[kind];
    if (topics.has(title)) return topics.get(title);
    if (topics.size < MOST_TOPICS) topics.set(title, { kind, title, lanes: listOf(this.laneCount, () => []) });
    else this.cut.add(kind);
    return topics.get(title);
  }
}
