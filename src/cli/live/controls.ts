/** The worker's side of pace, pause, stop and the advice knob. A pause is simply a time in which no more rounds are allowed. */
import type { MessagePort } from "node:worker_threads";
import {
  BehaviorSubject,
  endWith,
  filter,
  firstValueFrom,
  fromEventPattern,
  map,
  type Observable,
  Subject,
  share,
  take,
  takeUntil,
} from "rxjs";
import type { KnobTurn } from "../../engine/advice.js";
import type { Request } from "../../views/dashboard/state.js";
import { ofKind } from "./operators.js";

export interface RunControls {
  /** Resolves once the round may be played, or the run is to stop. */
  gate(round: number): Promise<void> | undefined;
  readonly signal: AbortSignal;
  readonly knob: Observable<KnobTurn>;
  readonly stop$: Observable<unknown>;
  /** Emits whenever the run has to wait at the gate. */
  readonly waiting$: Observable<void>;
}

export function runControls(port: MessagePort, isPaced: boolean): RunControls {
  const requests$ = fromEventPattern<Request>((handler) => port.on("message", handler)).pipe(share());
  const stop$ = requests$.pipe(ofKind("stop"), take(1));
  const allowed$ = new BehaviorSubject(isPaced ? 1 : Infinity);
  const waiting$ = new Subject<void>();
  const stopper = new AbortController();

  stop$.subscribe(() => stopper.abort());
  requests$
    .pipe(
      ofKind("allow"),
      map(({ rounds }) => rounds),
      takeUntil(stop$),
      endWith(Infinity),
    )
    .subscribe((rounds) => allowed$.next(rounds));

  // The port keeps the thread alive only at the gate. Otherwise a plug-in's promise that never settles would hang it.
  port.unref();
  const wait = async (round: number): Promise<void> => {
    waiting$.next();
    port.ref();
    await firstValueFrom(allowed$.pipe(filter((allowed) => round < allowed)));
    port.unref();
  };
  return {
    gate: (round) => (round < allowed$.value ? undefined : wait(round)),
    signal: stopper.signal,
    knob: requests$.pipe(
      ofKind("turn"),
      map(({ turn }) => turn),
    ),
    stop$,
    waiting$,
  };
}
