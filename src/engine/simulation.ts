/** A run as a stream of events: `start`, then each round once the controls admit it, then `end`. */
import { setImmediate as nextTurn } from "node:timers/promises";
import {
  catchError,
  concat,
  concatMap,
  defer,
  EMPTY,
  finalize,
  ignoreElements,
  Observable,
  of,
  repeat,
  Subscription,
  throwError,
} from "rxjs";
import { lazy, type MaybePromise } from "../core/plain.js";
import type { KnobTurn } from "./advice.js";
import type { SimulationEvent } from "./events.js";
import { closePlan, type Plan } from "./plan.js";
import { Run } from "./run.js";

export interface Controls {
  /** Awaited before each round. An Observable has no back-pressure, so this is how to pause or pace a run. */
  readonly gate?: ((round: number) => MaybePromise<void>) | undefined;
  /** Ends the run after the current round, with an `end` event that says it is incomplete. */
  readonly signal?: AbortSignal | undefined;
}

export interface LiveControls extends Controls {
  /** Each turn makes the advice worse or better from the next round on. That round's event tells the change. */
  readonly knob?: Observable<KnobTurn> | undefined;
}

/** The longest that rounds keep timers, signals and messages waiting, a slow round aside. */
const BURST_MS = 15;

/** Plays rounds until it is time to let other work in. The loop is plain code, since it is the hot path. */
function burstOfRounds(run: Run, { gate, signal }: Controls, turns: KnobTurn[]): Observable<SimulationEvent> {
  return new Observable((subscriber) => {
    const emit = (event: SimulationEvent): void => subscriber.next(event);
    const play = async (): Promise<void> => {
      for (const end = performance.now() + BURST_MS; !run.isOver && performance.now() < end; ) {
        await gate?.(run.round);
        if (signal?.aborted || subscriber.closed) return;
        await run.playRound(emit, turns.splice(0));
      }
      if (!run.isOver) await nextTurn();
    };
    play().then(
      () => subscriber.complete(),
      (error) => subscriber.error(error),
    );
  });
}

function eventsOf(run: Run, controls: LiveControls): Observable<SimulationEvent> {
  const turns: KnobTurn[] = [];
  const listening = controls.knob?.subscribe((turn) => turns.push(turn)) ?? Subscription.EMPTY;
  const goesOn = (): Observable<unknown> => (run.isOver || controls.signal?.aborted ? EMPTY : of(true));
  return concat(
    of(run.start()),
    burstOfRounds(run, controls, turns).pipe(repeat({ delay: goesOn })),
    defer(() => run.end()),
  ).pipe(finalize(() => listening.unsubscribe()));
}

/** Closes the plan before `events` complete or fail, and as soon as their subscriber leaves. */
function closing(plan: Plan, events: Observable<SimulationEvent>): Observable<SimulationEvent> {
  const closeOnce = lazy(() => closePlan(plan));
  const closed = defer(closeOnce).pipe(ignoreElements());
  return concat(
    events.pipe(
      catchError((error) =>
        concat(
          closed,
          throwError(() => error),
        ),
      ),
    ),
    closed,
  ).pipe(finalize(() => closeOnce().catch(() => undefined)));
}

/** The events of a run. A plan holds state, so each subscription asks for one of its own. */
export function playPlan(makePlan: () => MaybePromise<Plan>, controls: LiveControls = {}): Observable<SimulationEvent> {
  const play = (plan: Plan) => defer(() => Run.open(plan)).pipe(concatMap((run) => eventsOf(run, controls)));
  return defer(async () => makePlan()).pipe(concatMap((plan) => closing(plan, play(plan))));
}
