/** trace.jsonl: a line for each round, with all that a replay needs. */

import { fitsOnePiece, jsonPieces, toJson } from "../core/json.js";
import { memoizeLatest } from "../core/plain.js";
import type { RoundEvent } from "../engine/events.js";
import { RowFile } from "./row-file.js";

/** Truthful reports are the types themselves, and an unchanged instance is the same array, so each is written out once. */
const typesJson = memoizeLatest((types: readonly unknown[]) => (fitsOnePiece(types) ? [toJson(types)] : undefined));

/**
 * In pieces, since the line of a large market is longer than a string can be. Values are written where a replay could
 * not work them out: where they are expectations, and where the setting is a plug-in.
 */
export function* traceLine(event: RoundEvent, isPlugin: boolean): Generator<string> {
  const { round, types, optimum, lanes, period, names, changes, context } = event;
  const truth = (): Iterable<string> => typesJson(types) ?? jsonPieces(types);
  yield `{"round":${round},"types":`;
  yield* truth();
  yield ',"optimum":';
  yield* jsonPieces(optimum);
  for (const [key, value] of Object.entries({ period, names, changes, context }))
    if (value !== undefined) yield* [`,"${key}":`, ...jsonPieces(value)];
  yield ',"lanes":[';
  for (const [at, lane] of lanes.entries()) {
    const { mechanism, advice, reports, outcome, payments, lies, settled } = lane;
    const { values, lottery, sampled, liars, budgetsLeft } = lane;
    yield `${at > 0 ? "," : ""}{"mechanism":${toJson(mechanism)},"advice":`;
    yield* jsonPieces(advice);
    yield ',"reports":';
    yield* reports === types ? truth() : jsonPieces(reports);
    // These keys go on in the lane's record, so their opening brace gives way to a comma.
    const pieces = jsonPieces({
      outcome,
      payments,
      lies,
      settled,
      liars,
      budgetsLeft,
      ...((lottery || sampled || isPlugin) && { values, lottery, sampled }),
    });
    yield `,${pieces.next().value.slice(1)}`;
    yield* pieces;
  }
  yield "]}\n";
}

const TRACE_BYTES = 10_000_000;

/** A line holds the types and each lane's reports and payments, at two bytes or more for a value. */
const mayFit = ({ types, lanes }: RoundEvent): boolean => 2 * types.length * (1 + 2 * lanes.length) < TRACE_BYTES;

export class TraceFile extends RowFile {
  extent = { rounds: 0, truncated: false };
  private bytes = 0;

  constructor(
    private readonly isCapped: boolean,
    private readonly isPlugin: boolean,
  ) {
    super("trace.jsonl");
  }

  addRound(event: RoundEvent): void {
    if (this.extent.truncated) return;
    const line = traceLine(event, this.isPlugin);
    const kept = !this.isCapped ? line : mayFit(event) ? this.withinCap(line) : undefined;
    if (kept) this.add(kept);
    this.extent = { rounds: this.extent.rounds + (kept ? 1 : 0), truncated: !kept };
  }

  /** Gives up on a line as soon as it passes the cap, without making the rest of it. */
  private withinCap(line: Iterable<string>): string[] | undefined {
    let text = "";
    for (const piece of line) {
      text += piece;
      if (this.bytes + text.length > TRACE_BYTES) return undefined;
    }
    this.bytes += Buffer.byteLength(text);
    return this.bytes > TRACE_BYTES ? undefined : [text];
  }
}
