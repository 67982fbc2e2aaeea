/** Gives each round its recorded advice: by period, by the agents' names, or else by position. */

import { InputError, placeIn, quote } from "../core/errors.js";
import { readRecommendation } from "../core/instance.js";
import { checkMatrixSize } from "../core/limits.js";
import type { Names } from "../core/picture.js";
import { type Fields, indices, isList, lazy } from "../core/plain.js";
import type { Recommendation, Setting } from "../core/setting.js";
import { counted } from "../core/text.js";
import { plainName } from "../data/columns.js";
import type { FileOptions } from "../data/file-keys.js";
import type { AdviceLine, SettingFiles } from "../data/format.js";
import { NamedAdvice } from "../data/named-advice.js";
import { periodFinder } from "../data/period-finder.js";
import { type DataFile, errorAt, errorIn } from "../data/text.js";
import type { Instance, InstanceSource } from "../engine/instances.js";
import { readAdviceFile } from "./advice-file.js";
import type { Loaded } from "./load.js";

/** The run that the advice is for. */
export interface AdvisedRun {
  readonly instances: InstanceSource;
  readonly rounds: number;
  /** Present if the instances come from a file. */
  readonly options?: FileOptions | undefined;
  /** The names of all the file's markets, whether or not they are played. */
  allNames(): Promise<readonly Names[]>;
  warn(message: string): void;
}

function checked(file: DataFile, { line, fieldsFor }: AdviceLine, setting: Setting): Recommendation {
  let fields: Fields = {};
  try {
    fields = fieldsFor(setting);
    return readRecommendation(setting, fields);
  } catch (error) {
    const hasWords = isList(fields.advice) && fields.advice.some((cell) => typeof cell === "string");
    const hinted =
      error instanceof InputError && hasWords && !/\.(?:nd)?json/i.test(file.name)
        ? new InputError(
            `${error.reason}. If only some columns hold the advice, name them under the advisor's \`columns\``,
            error.path,
          )
        : error;
    throw placeIn(`${file.name}, line ${line}`, hinted);
  }
}

/** With `by: [date, id]` the id alone may tell a period. So each label goes by its endings too, where no other has them. */
function endingsOf(labels: readonly string[]): Map<string, number> {
  const places = new Map<string, number>();
  for (const [at, label] of labels.entries()) {
    for (const { index } of label.matchAll(/-/g))
      places.set(label.slice(index + 1), places.has(label.slice(index + 1)) ? -1 : at);
  }
  return places;
}

/** What speaks of each of the run's periods. What speaks of another period is left out. */
function groupedByPeriod<V extends Pick<AdviceLine, "line" | "period">>(
  file: DataFile,
  all: readonly V[],
  { instances: { periods = [] }, options = {} }: AdvisedRun,
): V[][] {
  const labels = periods.map(({ period = "" }) => period);
  const byLabel = periodFinder(labels, options);
  const byEnding = lazy(() => endingsOf(isList(options.by) && options.by.length > 1 && !options.every ? labels : []));
  const find = (period: string): number => (byLabel(period) >= 0 ? byLabel(period) : (byEnding().get(period) ?? -1));
  const groups = periods.map((): V[] => []);
  for (const one of all) {
    if (!one.period) throw errorAt(file, one.line, "this advice has no period, though others have");
    groups[find(one.period)]?.push(one);
  }
  const unadvised = labels.filter((_, at) => groups[at].length === 0);
  if (unadvised.length === 0) return groups;
  const more = unadvised.length > 1 ? `, nor for ${unadvised.length - 1} more` : "";
  const stray = all.find(({ period = "" }) => find(period) < 0);
  const hint = stray ? `. Line ${stray.line} has ${quote(stray.period)}, which is not a period of the run` : "";
  throw errorIn(file.name, `there is no advice for the period ${quote(unadvised[0])}${more}${hint}`);
}

/** `placed` has the rounds under their contexts, where those decide what advice is feasible. */
function byPeriod(
  file: DataFile,
  lines: readonly AdviceLine[],
  placed: readonly Instance[],
  run: AdvisedRun,
): Recommendation[] {
  const groups = groupedByPeriod(file, lines, run);
  return (run.instances.periods ?? []).map(({ setting, period }, at) => {
    const [first, second] = groups[at];
    if (second) throw errorAt(file, second.line, `line ${first.line} has already advised the period ${quote(period)}`);
    return checked(file, first, placed[at]?.setting ?? setting);
  });
}

function byPosition(
  file: DataFile,
  lines: readonly AdviceLine[],
  placed: readonly Instance[],
  cycles: boolean,
  run: AdvisedRun,
): Recommendation[] {
  const { setting, agentsChange } = run.instances;
  if (agentsChange && !setting.isAdviceAnonymous) {
    const reason = `in ${setting.name} advice names the agents, and those differ from period to period; give each line of advice its \`period\``;
    throw new InputError(reason, ["file"]);
  }
  const firstRound = lines[0].round === 1 ? 1 : 0;
  const recorded = lines.map((one, index) => {
    const own = placed.at(Math.min(index, placed.length - 1))?.setting ?? setting;
    if (one.round === undefined || one.round === index + firstRound) return checked(file, one, own);
    const reason = `expected round ${index + firstRound}, got ${quote(one.round)}; rounds must come in order, with none left out`;
    throw errorAt(file, one.line, reason);
  });
  if (recorded.length >= run.rounds || cycles) return recorded;
  const reason = `it holds advice for ${counted(recorded.length, "round")} of ${run.rounds}; lower rounds, or set cycle: true`;
  throw new InputError(reason, ["file"]);
}

/** The rounds of a data file that differ. */
async function marketsOf({ instances, rounds, options }: AdvisedRun): Promise<readonly Instance[]> {
  if (!options) return [];
  const count = options.sample || instances.periods ? rounds : 1;
  if (options.sample) checkMatrixSize(count, instances.setting.agents, ["file"]);
  return Promise.all(indices(count).map((round) => instances.next(round)));
}

function byNames(file: DataFile, advice: NamedAdvice, markets: readonly Instance[], run: AdvisedRun): Recommendation[] {
  const { pairs } = advice;
  const groups = run.instances.periods && pairs[0].period !== undefined ? groupedByPeriod(file, pairs, run) : undefined;
  for (const warning of advice.warnings) run.warn(warning);
  return markets.map(({ setting, names = {} }, at) =>
    readRecommendation(setting, { advice: advice.matchingOf(groups?.[at] ?? pairs, names) }),
  );
}

/** Round r gets entry r, and starts again at the list's end. `params` are those of the advisor. */
export async function recordedAdvice(
  file: DataFile,
  files: SettingFiles,
  params: Fields,
  run: AdvisedRun,
): Promise<Recommendation[]> {
  const read = await readAdviceFile(file, files, params, run.options);
  if (read.kind === "names") {
    const markets = await marketsOf(run);
    const known = await run.allNames();
    return byNames(file, new NamedAdvice(read.table, read.nouns, known), markets, run);
  }
  for (const warning of read.warnings) run.warn(warning);
  const placed = run.instances.setting.contextSpace ? await marketsOf(run) : [];
  const dated = read.lines.find(({ period }) => period !== undefined);
  if (dated && run.instances.periods) return byPeriod(file, read.lines, placed, run);
  if (dated)
    run.warn(
      `${file.name}, line ${dated.line}: the rounds have no periods without instances.by, so the advice is played in the order of its lines`,
    );
  const namesake = [run.options?.by]
    .flat()
    .find((by) => read.keys.some((key) => plainName(key) === plainName(String(by))));
  if (namesake !== undefined)
    run.warn(
      `${file.name}: the advice is played in the order of its lines; to match it by ${quote(namesake)}, call that "period" in this file`,
    );
  return byPosition(file, read.lines, placed, params.cycle === true, run);
}

/** The advice in the file that a scenario's advisor names. */
export function adviceRecordedFor(
  params: Fields,
  instances: InstanceSource,
  loaded: Loaded,
): Promise<Recommendation[]> {
  const { access, entry, scenario, warn, instances: part } = loaded;
  const data = part.kind === "file" ? part : undefined;
  const allNames = async (): Promise<Names[]> => {
    const content = await data?.content();
    return content?.markets.map((_, at) => content.instanceAt(at).names ?? {}) ?? [];
  };
  const run = { instances, rounds: scenario.rounds, options: data?.options, allNames, warn };
  return recordedAdvice(access.readFile(String(params.file)), entry.files, params, run);
}
