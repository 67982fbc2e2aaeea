/**
 * The main thread's side of a run:
 *
 *   the threads' events → the display → requests (pace, knob, stop) → the player's thread
 *   the threads' events and stops → the session → its end
 */

import {
  catchError,
  concat,
  connect,
  delay,
  filter,
  firstValueFrom,
  from,
  ignoreElements,
  interval,
  map,
  merge,
  type Observable,
  of,
  ReplaySubject,
  scan,
  share,
  skip,
  switchMap,
  take,
  tap,
  timer,
  withLatestFrom,
} from "rxjs";
import { asError } from "../../core/errors.js";
import type { Thread } from "../../threads/thread.js";
import type { Request, Stop } from "../../views/dashboard/state.js";
import { note } from "../output.js";
import type { Reporter } from "../reporter.js";
import { onStopSignal } from "../signals.js";
import { dashboardDisplay, printNotice, progressDisplay } from "./displays.js";
import { ofKind } from "./operators.js";
import type { FromWorker } from "./protocol.js";
import type { SaveLock } from "./save-lock.js";
import { advance, isUnderWay, NEW_SESSION, type RunEvent, type Session } from "./session.js";

export interface Threads {
  readonly player: Thread<FromWorker>;
  readonly reporter: Reporter | undefined;
  readonly lock: SaveLock;
}

/** How long a slow round may take to end by itself once the user has asked to stop. */
const GRACE_MS = 600;

/** Long enough for the message about a save that has just ended to arrive. */
const MESSAGE_MS = 20;

export async function watch(threads: Threads, isWatched: boolean, ascii: boolean): Promise<Session> {
  // The handler stays for good: without one of ours, blessed answers a signal by exiting with code 0.
  const interrupts$ = new ReplaySubject<Request>();
  onStopSignal(() => interrupts$.next({ kind: "stop", reason: "interrupt" }));
  const display = isWatched ? await dashboardDisplay(ascii) : progressDisplay;

  const ending$ = eventsOf(threads).pipe(
    connect((events$) => {
      const stops$ = merge(display(events$), interrupts$).pipe(
        tap((request) => threads.player.worker.postMessage(request)),
        ofKind("stop"),
        catchError((error: unknown) => of(crashOf(error))),
      );
      return merge(stops$, events$);
    }),
    connect((events$) => {
      const session$ = events$.pipe(scan(advance, NEW_SESSION), share());
      return merge(
        // A dashboard stays up at the end until the user quits.
        session$.pipe(
          filter(
            ({ failure, phase, isStopping }) => Boolean(failure) || (phase === "done" && (isStopping || !isWatched)),
          ),
        ),
        abandoned(events$.pipe(ofKind("stop")), session$, threads.lock),
      );
    }),
  );

  const session = await firstValueFrom(ending$);
  if (isWatched) {
    if (session.isOutputCut)
      note("The plug-ins printed too much to keep, and this is the end of it; --plain shows it all.");
    process.stderr.write(session.output);
    session.notices.forEach(printNotice);
  }
  return session;
}

const crashOf = (error: unknown): RunEvent => ({ kind: "crashed", error: asError(error) });

const messagesOf = ({ messages }: Thread<RunEvent>): Observable<RunEvent> =>
  from(messages).pipe(map(([message]) => message));

function eventsOf({ player, reporter }: Threads): Observable<RunEvent> {
  const exit$ = from(player.exitCode).pipe(map((code): RunEvent => ({ kind: "exited", code })));
  return concat(messagesOf(player), exit$).pipe(
    connect((played$) => merge(played$, reportOn(played$, reporter))),
    catchError((error: unknown) => of(crashOf(error))),
  );
}

/** Passes each save to the thread that writes the report, if there is one, and tells when the report is done. */
function reportOn(events$: Observable<RunEvent>, reporter: Reporter | undefined): Observable<RunEvent> {
  if (!reporter)
    return events$.pipe(
      ofKind("played"),
      map(({ saved }) => ({ kind: "reported", folder: saved?.folder })),
    );
  const feed$ = events$.pipe(
    ofKind("saved", "played"),
    tap((message) => reporter.worker.postMessage(message)),
    ignoreElements(),
  );
  return merge(feed$, messagesOf(reporter));
}

/** Gives up on the threads, between two saves, when a round outlasts the grace period or the user stops a second time. */
function abandoned(stops$: Observable<Stop>, session$: Observable<Session>, lock: SaveLock): Observable<Session> {
  const overdue$ = stops$.pipe(
    take(1),
    switchMap(() => interval(GRACE_MS)),
    withLatestFrom(session$, (_, session) => session),
    // Quitting is a normal end, so plug-in processes get their time to save their work.
    filter((session) => isUnderWay(session) && (session.wasInterrupted || !session.isClosingPlugins)),
  );
  return merge(overdue$, stops$.pipe(skip(1))).pipe(
    take(1),
    switchMap(() =>
      timer(0, MESSAGE_MS).pipe(
        map(() => lock.tryAcquire()),
        filter(Boolean),
      ),
    ),
    delay(MESSAGE_MS),
    withLatestFrom(session$, (_, session) => session),
  );
}
