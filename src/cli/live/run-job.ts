import {
  catchError,
  concat,
  concatMap,
  concatWith,
  connect,
  defer,
  EMPTY,
  endWith,
  filter,
  finalize,
  fromEventPattern,
  ignoreElements,
  map,
  merge,
  type Observable,
  of,
  switchMap,
  takeUntil,
  tap,
  throwError,
} from "rxjs";
import { marketOf } from "../../core/setting.js";
import type { RoundEvent, SimulationEvent } from "../../engine/events.js";
import { sizeRangesOf } from "../../engine/instances.js";
import { bidderGroupsOf, closePlan } from "../../engine/plan.js";
import { playPlan } from "../../engine/simulation.js";
import { type Account, Accounts } from "../../results/accounts.js";
import { checkDestination } from "../../results/folder.js";
import { filesReadBy } from "../../results/inputs.js";
import { RunWriter } from "../../results/run-writer.js";
import { type Loaded, openScenario } from "../../scenario/load.js";
import { type Prepared, prepare } from "../../scenario/prepare.js";
import { withOptimaOnThreads } from "../../threads/slow-optima.js";
import { workersOf } from "../../threads/workers.js";
import type { RunInfo } from "../../views/dashboard/state.js";
import { snapshotOf } from "../../views/rounds/snapshot.js";
import { type ChartedRow, Readings } from "../../views/series/readings.js";
import { loadOptionsOf } from "../flags.js";
import { inBatches, SEND_EVERY_MS } from "./batches.js";
import type { RunControls } from "./controls.js";
import { alwaysEndWith, oncePer } from "./operators.js";
import type { FromWorker, Notice, RunJob } from "./protocol.js";
import type { SaveLock } from "./save-lock.js";

type Messages = Observable<FromWorker>;

/** What the consumers of a run share. */
interface Run {
  readonly loaded: Loaded;
  readonly plan: Prepared;
  readonly writer: RunWriter;
  readonly controls: RunControls;
  /** Each subscription saves the rounds so far, with their summary. */
  readonly save$: Messages;
}

/** Plays a scenario, and gives all that the main thread is told about it. */
export function runJob(job: RunJob, controls: RunControls, lock: SaveLock, notify: (notice: Notice) => void): Messages {
  return defer(() => openRun(job, controls, lock, notify)).pipe(switchMap((run) => play(run, job.isWatched)));
}

function play(run: Run, isWatched: boolean): Messages {
  const { loaded, plan, writer, controls, save$ } = run;
  return playPlan(() => plan, controls).pipe(
    filter(({ type }) => type === "round" || type === "start" || type === "progress"),
    connect((events$) => {
      const rounds$ = events$.pipe(filter((event) => event.type === "round"));
      const end$ = events$.pipe(ignoreElements(), endWith(true));
      return merge(
        toFiles(run, rounds$),
        isWatched ? toDashboard(run, rounds$) : toProgress(rounds$),
        toAnnouncements(run, events$),
        controls.stop$.pipe(
          takeUntil(end$),
          concatMap(() => closeEarly(run)),
        ),
        threadExit$.pipe(
          takeUntil(end$),
          concatMap(() => save$),
        ),
      );
    }),
    // Stopping ends the plug-ins' processes, which fails the round that was waiting for one.
    catchError((error: unknown) => (controls.signal.aborted ? EMPTY : throwError(() => loaded.locate(error)))),
    alwaysEndWith(save$),
    concatWith(defer((): Messages => of({ kind: "played", saved: writer.saved }))),
    finalize(() => writer.close()),
  );
}

async function openRun(
  { source, flags }: RunJob,
  controls: RunControls,
  lock: SaveLock,
  notify: (notice: Notice) => void,
): Promise<Run> {
  const loaded = await openScenario(source, {
    ...loadOptionsOf(flags),
    warn: (text) => notify({ kind: "warning", text }),
    note: (text) => notify({ kind: "note", text }),
  });
  checkDestination(flags, { command: "run", inputs: filesReadBy(loaded, source) });
  const workers = workersOf(flags);
  const plan = withOptimaOnThreads(await prepare(loaded), loaded, workers);
  const writer = new RunWriter(loaded, plan, flags);
  const save$ = defer((): Messages => {
    lock.whileHeld(() => writer.save());
    return writer.saved ? of({ kind: "saved", saved: writer.saved }) : EMPTY;
  });
  return { loaded, plan, writer, controls, save$ };
}

const toFiles = ({ writer, save$ }: Run, rounds$: Observable<RoundEvent>): Messages =>
  rounds$.pipe(
    tap((round) => writer.add(round)),
    filter(() => writer.isDue),
    concatMap(() => save$),
  );

const toProgress = (rounds$: Observable<RoundEvent>): Messages =>
  rounds$.pipe(
    oncePer(SEND_EVERY_MS),
    map(({ round }) => ({ kind: "progress", played: round + 1 })),
  );

const chartedRows = (
  { lanes, period }: RoundEvent,
  accounts: readonly Account[] | undefined,
  readings: Readings,
): ChartedRow[] =>
  lanes.map(({ measures, logs }, lane) => {
    if (period === undefined && !logs && !accounts) return measures;
    const { spending = [], ...liquid } = accounts?.[lane] ?? {};
    return { ...measures, ...liquid, ...(period !== undefined && { period }), readings: readings.of(logs, spending) };
  });

/** Rounds are saved before they are shown, so what the user has seen is on disk even if the next round never ends. */
function toDashboard({ loaded, plan, controls, save$ }: Run, rounds$: Observable<RoundEvent>): Messages {
  const groups = bidderGroupsOf(plan);
  const { setting, periods } = plan.instances;
  const [accounts, readings] = [plan.episodes && new Accounts(plan.episodes, groups), new Readings(groups)];
  return rounds$.pipe(
    map((event) => ({
      rows: chartedRows(event, accounts?.after(event), readings),
      changes: event.changes ? [{ round: event.round, set: event.changes }] : [],
      snapshot: () => snapshotOf(periods?.[event.round].setting ?? setting, loaded.entry.views, groups, event),
    })),
    inBatches(controls.waiting$),
    concatMap((batch) => concat(save$, of(batch))),
  );
}

function infoOf({ loaded: { name }, plan: { instances, episodes, rounds, lanes } }: Run): RunInfo {
  const { setting } = instances;
  const { agents: _, ...params } = marketOf(setting);
  const { sense, scoresPayments } = setting;
  const labels = lanes.map(({ label }) => label);
  return {
    name,
    setting: setting.name,
    agents: setting.agents,
    sizeRanges: sizeRangesOf(instances),
    params,
    sense,
    scoresPayments,
    budgets: episodes && { every: episodes.length },
    leadsByLiquid: episodes !== undefined && setting.sellsOneItem === true,
    rounds,
    labels,
    isReplay: false,
  };
}

const toAnnouncements = (run: Run, events$: Observable<SimulationEvent>): Messages =>
  merge(
    events$.pipe(
      filter((event) => event.type === "start"),
      map((): FromWorker => ({ kind: "start", info: infoOf(run) })),
    ),
    events$.pipe(
      filter((event) => event.type === "progress"),
      map(({ mechanism, message }): FromWorker => ({ kind: "status", text: `${mechanism}: ${message}` })),
    ),
  );

/** The main thread may end this one while its processes close, so the rounds are saved first. */
const closeEarly = ({ plan, save$ }: Run): Messages =>
  concat(
    save$,
    of<FromWorker>({ kind: "closing", isDone: false }),
    defer(() => closePlan(plan)).pipe(map((): FromWorker => ({ kind: "closing", isDone: true }))),
  );

/** A plug-in may end the thread. This listener goes first, so that the save comes before the report of the failure. */
const threadExit$ = fromEventPattern(
  (handler) => process.prependOnceListener("exit", handler),
  (handler) => process.off("exit", handler),
);
