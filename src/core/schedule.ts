import { InputError, suggest, within } from "./errors.js";
import { check, numberKind, type ParamSchema, settled, z } from "./params.js";
import { clamp, type Fields, isRecord } from "./plain.js";
import { type Random, stream } from "./random.js";

const lowAndHigh = z
  .tuple([z.number(), z.number()])
  .refine(([low, high]) => low <= high, "expected [low, high] in order");

const FORMS = {
  from: z.strictObject({ from: z.number(), to: z.number() }),
  steps: z.strictObject({ steps: z.array(z.number()).min(1), every: z.int().min(1) }),
  wave: z.strictObject({ wave: lowAndHigh, period: z.number().positive() }),
  walk: z.strictObject({ walk: lowAndHigh, step: z.number().min(0) }),
};

export const scheduleSchema = z.union(Object.values(FORMS));

/** A number that moves with the round. */
export type Schedule = z.infer<typeof scheduleSchema>;

function readSchedule(raw: Fields): Schedule {
  const form = Object.values(FORMS).find(({ shape }) => Object.keys(shape).some((key) => key in raw));
  if (form) return check<Schedule>(form, raw);
  const hint = suggest(Object.keys(raw)[0] ?? "", Object.keys(FORMS));
  throw new InputError(`expected a number or a schedule such as {from: 0, to: 1}. ${hint}`);
}

/** Values between which the schedule stays. */
function extremes(schedule: Schedule): readonly number[] {
  if ("from" in schedule) return [schedule.from, schedule.to];
  if ("steps" in schedule) return schedule.steps;
  return "wave" in schedule ? schedule.wave : schedule.walk;
}

function interpolate(from: number, to: number, share: number): number {
  if (share === 1) return to;
  return clamp(from + (to - from) * share, Math.min(from, to), Math.max(from, to));
}

/** The schedule as a function of the round. A walk goes on from the last round asked for, or else starts over. */
export function follow(schedule: Schedule, rounds: number, newStream: () => Random): (round: number) => number {
  if ("from" in schedule) return (round) => interpolate(schedule.from, schedule.to, round / Math.max(1, rounds - 1));
  if ("steps" in schedule) return (round) => schedule.steps[Math.floor(round / schedule.every) % schedule.steps.length];
  if ("wave" in schedule) {
    return (round) => interpolate(...schedule.wave, (1 - Math.cos((2 * Math.PI * round) / schedule.period)) / 2);
  }
  const [low, high] = schedule.walk;
  const start = (): [Random, number, number] => [newStream(), (low + high) / 2, 0];
  let [random, position, reached] = start();
  return (round) => {
    if (round < reached) [random, position, reached] = start();
    for (; reached < round; reached++) {
      const moved = position + (random() < 0.5 ? -schedule.step : schedule.step);
      position = clamp(moved > high ? 2 * high - moved : moved < low ? 2 * low - moved : moved, low, high);
    }
    return position;
  };
}

function schedulesIn(schema: ParamSchema, params: Fields): [string, Schedule][] {
  return Object.entries(params).flatMap(([key, value]): [string, Schedule][] => {
    if (!isRecord(value)) return [];
    if (numberKind(schema.shape[key])) return [[key, within([key], () => readSchedule(value))]];
    // Where a plug-in does not say that a parameter is a number, whatever has a schedule's exact form is one.
    const undeclared = key in schema.shape && !schema.isOpen ? undefined : scheduleSchema.safeParse(value).data;
    return undeclared ? [[key, undeclared]] : [];
  });
}

/** Checks parameters of which any number may be a schedule, and fills in the defaults. */
export function checkScheduled(schema: ParamSchema, raw: Fields, otherKeys: readonly string[]): Fields {
  const schedules = schedulesIn(schema, raw);
  const starts = Object.fromEntries(schedules.map(([key, schedule]) => [key, extremes(schedule)[0]]));
  const filled = check(schema, { ...raw, ...starts }, otherKeys);
  for (const [key, schedule] of schedules) {
    for (const value of extremes(schedule)) check(schema, { ...filled, [key]: value });
  }
  return { ...filled, ...Object.fromEntries(schedules) };
}

/** Finishes the check of an asynchronous schema, with each schedule at its start. */
export async function settleScheduled(schema: ParamSchema, params: Fields): Promise<Fields> {
  const schedules = schedulesIn(schema, params);
  const starts = Object.fromEntries(schedules.map(([key, schedule]) => [key, extremes(schedule)[0]]));
  return { ...(await settled(schema, { ...params, ...starts })), ...Object.fromEntries(schedules) };
}

/** From this round on, the numbers at these keys of the scenario, such as `advisor.noise`, have these values. */
export interface Change {
  readonly round: number;
  readonly set: Readonly<Record<string, number>>;
}

/** The numbers that changes have set so far, by key. */
export type Overrides = Change["set"];

export const overridesAt = (changes: readonly Change[], round: number): Overrides =>
  Object.assign({}, ...changes.filter((change) => change.round <= round).map(({ set }) => set));

export interface RunOutline {
  readonly seed: number;
  readonly rounds: number;
  readonly changes?: readonly Change[] | undefined;
}

export interface ScheduledParams {
  /** The parameters of a round. Rounds are quickest to get in order. */
  at(round: number, overrides?: Overrides): Fields;
  /** The parameters with each number at the most that a schedule or a planned change gives it. */
  readonly greatest: Fields;
}

/** `place` is the key of the scenario under which the parameters stand, such as "advisors.1". */
export function scheduledParams(
  schema: ParamSchema,
  given: Fields,
  run: RunOutline,
  owner: "advisor" | "generator",
  place: string,
): ScheduledParams {
  const section = `${place}.`;
  const moving = schedulesIn(schema, given).map(([key, schedule]) => ({
    key,
    isWhole: numberKind(schema.shape[key]) === "whole",
    greatest: Math.max(...extremes(schedule)),
    at: follow(schedule, run.rounds, () => stream(run.seed, "schedule", owner, key)),
  }));
  const greatest = { ...given, ...Object.fromEntries(moving.map((one) => [one.key, one.greatest])) };
  const keys = Object.keys(given);
  for (const { set } of run.changes ?? [])
    for (const key of keys)
      if (section + key in set) greatest[key] = Math.max(Number(greatest[key]), set[section + key]);
  return {
    greatest,
    at(round, overrides) {
      if (moving.length === 0 && !overrides) return given;
      const params = { ...given };
      for (const { key, isWhole, at } of moving) params[key] = isWhole ? Math.round(at(round)) : at(round);
      if (overrides) for (const key of keys) params[key] = overrides[section + key] ?? params[key];
      return params;
    },
  };
}
