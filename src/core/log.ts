import type { MaybePromise } from "./plain.js";

/** Numbers that a plug-in wants recorded for a round, by name. */
export type Log = Readonly<Record<string, number>>;

export interface Logged {
  readonly log?: Log | undefined;
}

/** What an `observe` returns: nothing, or a log. */
export type Observation = MaybePromise<void> | MaybePromise<Logged | undefined>;

/** A row of logs.csv. Its `source` is "mechanism", "advisor" or a bidder such as "bidder 3". */
export interface LogEntry {
  readonly source: string;
  readonly name: string;
  readonly value: number;
}

/** Adds the log in an answer, if it has one, to a round's entries. */
export function addLog(entries: LogEntry[], source: string, answer: Awaited<Observation>): void {
  const log = typeof answer === "object" ? answer.log : undefined;
  for (const name in log) entries.push({ source, name, value: log[name] });
}
