/** The two ways in which the main thread shows a run. Each takes its events, and gives the user's requests. */
import { finalize, ignoreElements, map, merge, type Observable, switchMap, takeUntil, tap } from "rxjs";
import type { Request, Update } from "../../views/dashboard/state.js";
import { note, Progress, warn } from "../output.js";
import { ofKind } from "./operators.js";
import type { Notice } from "./protocol.js";
import type { RunEvent } from "./session.js";

export type Display = (events$: Observable<RunEvent>) => Observable<Request>;

export const printNotice = ({ kind, text }: Notice): void => (kind === "warning" ? warn(text) : note(text));

const printing = (events$: Observable<RunEvent>): Observable<never> =>
  events$.pipe(
    ofKind("output", "warning", "note"),
    tap((event) => (event.kind === "output" ? process.stderr.write(event.text) : printNotice(event))),
    ignoreElements(),
  );

export const progressDisplay: Display = (events$) => {
  const counting$ = events$.pipe(
    ofKind("start"),
    switchMap(({ info: { rounds } }) => {
      const [line, since] = [new Progress(), { at: performance.now(), done: 0 }];
      return events$.pipe(
        tap((event) => {
          if (event.kind === "progress") line.count("rounds", event.played, rounds, since);
          if (event.kind === "status") line.show(event.text);
          if (event.kind === "played") note(`${event.saved?.summary.rounds ?? 0}/${rounds} rounds played`);
        }),
        finalize(() => line.clear()),
      );
    }),
    ignoreElements(),
  );
  return merge(printing(events$), counting$);
};

const updatesIn = (events$: Observable<RunEvent>): Observable<Update> =>
  merge(
    events$.pipe(ofKind("rounds", "status")),
    events$.pipe(
      ofKind("played"),
      map((): Update => ({ kind: "ended", text: "writing the report; q again skips it" })),
    ),
    events$.pipe(
      ofKind("reported"),
      map(({ folder }): Update => ({ kind: "ended", text: folder ? `saved in ${folder}` : "" })),
    ),
  );

export async function dashboardDisplay(ascii: boolean): Promise<Display> {
  const { dashboard } = await import("../../views/dashboard/dashboard.js");
  return (events$) => {
    const start$ = events$.pipe(ofKind("start"));
    return merge(
      printing(events$).pipe(takeUntil(start$)),
      start$.pipe(switchMap(({ info }) => dashboard(info, updatesIn(events$), ascii))),
    );
  };
}
