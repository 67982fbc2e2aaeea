/**
 * The dashboard as streams:
 *
 *   the run's updates, keys and the clock → the state → frames, and requests to the run
 */

import { type Draft, produce } from "immer";
import {
  auditTime,
  combineLatest,
  connect,
  defer,
  distinctUntilChanged,
  filter,
  finalize,
  ignoreElements,
  interval,
  map,
  merge,
  type Observable,
  scan,
  startWith,
  tap,
} from "rxjs";
import { drawFrame } from "./frame.js";
import { pressKey, requestFor } from "./keys.js";
import { expireMessage } from "./knob.js";
import { tick } from "./pacing.js";
import {
  type DashboardState,
  newRecording,
  type Recording,
  type Request,
  type RunInfo,
  record,
  type Update,
} from "./state.js";
import { lookOf, openTerminal } from "./terminal.js";
import { initialState, receive } from "./updates.js";

const FRAME_MS = 50;

type Edit = (state: Draft<DashboardState>) => void;

const onUpdate =
  (update: Update): Edit =>
  (state) =>
    receive(state, update, performance.now());

const onKey =
  (key: string, recording: Recording): Edit =>
  (state) =>
    pressKey(state, key, recording);

const onTick: Edit = (state) => {
  tick(state, performance.now());
  expireMessage(state, performance.now());
};

/** Takes over the terminal for as long as it is subscribed to. */
export function dashboard(info: RunInfo, updates$: Observable<Update>, ascii: boolean): Observable<Request> {
  return defer(() => {
    const [terminal, look, recording] = [openTerminal(), lookOf(process.env, ascii), newRecording(info)];

    const edits$ = merge(
      updates$.pipe(
        tap((update) => record(recording, update)),
        map(onUpdate),
      ),
      terminal.keys$.pipe(map((key) => onKey(key, recording))),
      interval(FRAME_MS).pipe(map(() => onTick)),
    );
    const first = initialState(info, performance.now());
    const state$ = edits$.pipe(
      scan((state, edit) => produce(state, edit), first),
      startWith(first),
    );

    // immer keeps what an edit leaves alone, so a tick that changes nothing on screen draws no frame.
    const frames = (states$: Observable<DashboardState>): Observable<never> =>
      combineLatest([
        states$.pipe(
          map(({ screen }) => screen),
          distinctUntilChanged(),
        ),
        terminal.resizes$.pipe(startWith(true)),
      ]).pipe(
        auditTime(FRAME_MS),
        tap(([screen]) =>
          terminal.show((width, height) => drawFrame({ ...screen, ...recording }, width, height, look)),
        ),
        ignoreElements(),
      );
    const pace = (states$: Observable<DashboardState>): Observable<Request> =>
      states$.pipe(
        map(({ pacing }) => Math.floor(pacing.allowed)),
        distinctUntilChanged(),
        map((rounds) => ({ kind: "allow", rounds })),
      );

    return merge(
      state$.pipe(connect((states$) => merge(frames(states$), pace(states$)))),
      terminal.keys$.pipe(
        map(requestFor),
        filter((request) => request !== undefined),
      ),
    ).pipe(finalize(terminal.close));
  });
}
