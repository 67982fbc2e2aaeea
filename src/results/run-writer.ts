import { join } from "node:path";
import { hasNumberTypes } from "../core/instance.js";
import { VERSION } from "../core/package.js";
import { indices, maxOf, sum } from "../core/plain.js";
import type { Setting } from "../core/setting.js";
import type { RoundEvent } from "../engine/events.js";
import { type SizeRanges, settingsOf, sizeRangesOf } from "../engine/instances.js";
import { bidderGroupsOf, modelOf } from "../engine/plan.js";
import { isPluginPath } from "../plugins/module.js";
import { withChange } from "../scenario/changes.js";
import type { Loaded } from "../scenario/load.js";
import type { Prepared } from "../scenario/prepare.js";
import { savedScenarioText } from "../scenario/saved.js";
import type { Scenario } from "../scenario/shape.js";
import { Accounts } from "./accounts.js";
import { allocationRows, countUnplaced } from "./allocation.js";
import { csvText } from "./csv.js";
import { createFolder, type Destination, writeAtomically } from "./folder.js";
import { filesReadBy } from "./inputs.js";
import { defaultMetric } from "./metrics.js";
import { RowFile } from "./row-file.js";
import { agentHeader, type ListedAgent, LOG_COLUMNS, RowMaker, roundHeader, SPENDING_COLUMNS } from "./rows.js";
import { standings } from "./standings.js";
import { FORMAT, type RunSummary, summaryJson } from "./summary.js";
import { LaneSums } from "./sums.js";
import { TraceFile } from "./trace-file.js";

export interface WriterOptions extends Destination {
  readonly trace?: "capped" | "all" | "none" | undefined;
  readonly agentRows?: "auto" | "all" | "strategic" | "none" | undefined;
}

const ALL_AGENTS_UP_TO = 1000;
const SAVE_EVERY_MS = 250;

/** An allocation.csv of more rows than this is written only when the run is complete. */
const QUICK_ALLOCATION_ROWS = 2000;

function listAgents(plan: Prepared, choice: WriterOptions["agentRows"]): ListedAgent[] {
  const agents = maxOf(settingsOf(plan.instances).map((setting) => setting.agents));
  const listsAll = choice === "all" || (choice !== "strategic" && agents <= ALL_AGENTS_UP_TO);
  const groups = bidderGroupsOf(plan);
  const modelled = sum(groups.map(({ count }) => count));
  return indices(listsAll ? agents : modelled)
    .map((agent) => ({ agent, model: csvText(modelOf(groups, agent)) }))
    .filter(({ model }) => listsAll || model !== "truthful");
}

/**
 * Writes a run's folder. Rows are gathered and saved together with a summary of just those rows, so that the folder
 * is whole and true after every save, however the run ends.
 */
export class RunWriter {
  /** What is on disk; absent until a round has been saved. */
  saved: { folder: string; summary: RunSummary } | undefined;

  private folder: string | undefined;
  private readonly roundFile = new RowFile("rounds.csv");
  private readonly agentFile = new RowFile("agents.csv");
  private readonly logFile = new RowFile("logs.csv");
  private readonly spendingFile = new RowFile("spending.csv");
  private readonly traceFile: TraceFile;
  private readonly files: RowFile[];
  private readonly rows: RowMaker;
  private readonly sizeRanges: SizeRanges | undefined;
  private readonly sums: LaneSums[];
  private readonly accounts: Accounts | undefined;
  /** The scenario with the changes that the user has made so far, and the one that is on disk. */
  private scenario: Scenario;
  private savedScenario: Scenario | undefined;
  private unsaved: RoundEvent | undefined;
  private savedAt = -Infinity;

  constructor(
    private readonly loaded: Loaded,
    private readonly plan: Prepared,
    private readonly options: WriterOptions,
  ) {
    this.traceFile = new TraceFile(options.trace !== "all", isPluginPath(loaded.scenario.setting));
    this.files = [
      this.roundFile,
      ...(options.agentRows === "none" ? [] : [this.agentFile]),
      ...(plan.episodes ? [this.spendingFile] : []),
      ...(options.trace === "none" ? [] : [this.traceFile]),
    ];
    const { setting, periods } = plan.instances;
    this.scenario = loaded.scenario;
    this.sizeRanges = sizeRangesOf(plan.instances);
    const { episodes, rounds: plannedRounds } = plan;
    this.sums = plan.lanes.map(() => new LaneSums(episodes && { every: episodes.length, plannedRounds }));
    this.accounts = episodes && new Accounts(episodes, bidderGroupsOf(plan));
    const extras = {
      periods: periods !== undefined,
      advisor: loaded.listsAdvisors,
      followed: plan.advisors.some(({ members }) => members.length > 0),
      types: hasNumberTypes(setting),
      budgets: plan.episodes !== undefined,
    };
    const labels = plan.lanes.map(({ label }) => csvText(label));
    this.rows = new RowMaker(labels, listAgents(plan, options.agentRows), extras);
    this.roundFile.add([roundHeader(extras)]);
    this.agentFile.add([agentHeader(extras)]);
    this.logFile.add([`${LOG_COLUMNS}\n`]);
    this.spendingFile.add([`${SPENDING_COLUMNS}\n`]);
  }

  add(event: RoundEvent): void {
    const accounts = this.accounts?.after(event);
    this.roundFile.add([this.rows.roundRows(event, accounts)]);
    if (accounts) this.spendingFile.add([this.rows.spendingRows(event.round, accounts)]);
    if (this.options.agentRows !== "none") this.agentFile.add(this.rows.agentRows(event));
    if (this.options.trace !== "none") this.traceFile.addRound(event);
    if (event.lanes.some(({ logs }) => logs)) this.addLogs(event);
    if (event.changes) this.scenario = withChange(this.scenario, { round: event.round, set: event.changes });
    for (const [lane, { measures }] of event.lanes.entries())
      this.sums[lane].add(measures, measures.ratio, accounts?.[lane]);
    this.unsaved = event;
  }

  get isDue(): boolean {
    return this.files.some(({ isFull }) => isFull) || performance.now() - this.savedAt > SAVE_EVERY_MS;
  }

  save(): void {
    const { unsaved, files } = this;
    if (!unsaved) return;
    this.unsaved = undefined;
    this.folder ??= createFolder(this.options, this.loaded.name, { command: "run", inputs: filesReadBy(this.loaded) });
    const { folder } = this;
    if (this.scenario !== this.savedScenario)
      writeAtomically(join(folder, "scenario.yaml"), savedScenarioText(this.loaded.name, this.scenario));
    this.savedScenario = this.scenario;
    const summary = this.summaryAfter(unsaved);
    try {
      for (const file of files) file.writeInto(folder);
      writeAtomically(join(folder, "summary.json"), `${summaryJson(summary, 2)}\n`);
    } catch (error) {
      for (const file of files) file.rollBack();
      throw error;
    }
    for (const file of files) file.commit();
    this.saved = { folder, summary };
    const { names, types, lanes } = unsaved;
    if (names?.agents && (summary.complete || types.length * lanes.length <= QUICK_ALLOCATION_ROWS))
      writeAtomically(join(folder, "allocation.csv"), allocationRows(this.settingOf(unsaved), unsaved));
    this.savedAt = performance.now();
  }

  close(): void {
    for (const file of this.files) file.close();
  }

  private settingOf({ round }: RoundEvent): Setting {
    const { periods, setting } = this.plan.instances;
    return periods?.[round].setting ?? setting;
  }

  /** The file is written only once something has been logged. */
  private addLogs(event: RoundEvent): void {
    if (!this.files.includes(this.logFile)) this.files.push(this.logFile);
    this.logFile.add([this.rows.logRows(event)]);
  }

  private summaryAfter(event: RoundEvent): RunSummary {
    const { seed, rounds, instances, episodes, skippedRows } = this.plan;
    const { name, agents, size, params, sense, scoresPayments } = instances.setting;
    const { scenario, sizeRanges } = this;
    const { entry } = this.loaded;
    const unplaced = entry.files.matching ? countUnplaced(this.settingOf(event), event) : [];
    const dimension = entry.definition.size;
    const mechanisms = event.summarize();
    const metric = defaultMetric(scoresPayments, mechanisms);
    const lanes = mechanisms.map(({ label }, lane) => ({ label, blocks: this.sums[lane].blocksFor(metric) }));
    return {
      format: FORMAT,
      version: VERSION,
      kind: "run",
      setting: name,
      ...(isPluginPath(scenario.setting) && { settingFile: scenario.setting }),
      sense,
      ...(scoresPayments && { scoresPayments }),
      ...(entry.views.hidesOptimum && { hidesOptimum: true }),
      agents,
      ...(dimension?.isRowLength && { [dimension.key]: size }),
      ...(sizeRanges && { sizeRanges }),
      context: params,
      seed,
      bidders: bidderGroupsOf(this.plan),
      ...(episodes && { budgets: { amounts: episodes.amounts, every: episodes.length } }),
      rounds: event.round + 1,
      plannedRounds: rounds,
      complete: event.round + 1 === rounds,
      mechanisms,
      ...(lanes.length > 1 && { standings: standings(lanes, { metric, sense }) }),
      trace: this.traceFile.extent,
      skippedRows,
      ...(unplaced.some(Boolean) && {
        unplaced: { agents: event.types.length, houses: this.settingOf(event).size, byLane: unplaced },
      }),
    };
  }
}
