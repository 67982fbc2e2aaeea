/** A mechanism that is written out as a table over a finite domain, as `mechsim frontier` saves one. */

import { InputError, placeIn, quote, within } from "../core/errors.js";
import { placedIn } from "../core/instance.js";
import { keyOf, toJson } from "../core/json.js";
import type { Mechanism, MechanismResult } from "../core/mechanism.js";
import { customName, type Property } from "../core/names.js";
import { check, NO_PARAMS, z } from "../core/params.js";
import { isRecord, isSame, listOf, memoize, sum } from "../core/plain.js";
import { isWithin, ROUNDING } from "../core/ratio.js";
import { readEach, readIndex } from "../core/read.js";
import { marketOf, type Setting } from "../core/setting.js";
import { counted } from "../core/text.js";
import { parseJson } from "../data/documents.js";
import { asText, type DataFile, errorIn } from "../data/text.js";

export const TABLE_PARAMS = z.strictObject({ file: z.string().describe("a mechanism that frontier saved") });

const ENTRY = z.strictObject({
  /** Pairs of a position in `outcomes` and its probability. */
  lottery: z.array(z.tuple([z.int().min(0), z.number().min(0)])).min(1),
  payments: z.array(z.number()).optional(),
});

const values = z.array(z.unknown()).min(1).readonly();

/** The mechanism under one context. */
const PART = z.object({
  context: z.unknown().optional(),
  outcomes: values,
  /** Null if it takes no advice. */
  advice: values.nullable(),
  /** For each advice, an entry for each profile of reports. The last agent's report changes fastest. */
  decisions: z.array(z.array(ENTRY).readonly()),
});

const HEAD = z.object({
  setting: z.string(),
  /** The setting's sizes and parameters, for which the two ratios hold. */
  market: z.looseObject({ agents: z.int().min(1) }),
  claims: z.array(customName),
  consistency: z.number().nullable(),
  robustness: z.number().nullable(),
});

/** Format 1 is for a table with advice, no context and one list of types, and has its one part's keys at the top. */
const TABLE = z.discriminatedUnion("format", [
  z.object({ format: z.literal(1), ...HEAD.shape, types: values, ...PART.shape, advice: values }),
  z.object({ format: z.literal(2), ...HEAD.shape, typesOf: z.array(values).readonly(), parts: z.array(PART).min(1) }),
]);

export type TableEntry = z.infer<typeof ENTRY>;
type TablePart = z.infer<typeof PART>;

export interface MechanismTable extends Omit<z.infer<typeof HEAD>, "claims"> {
  readonly claims: readonly Property[];
  readonly typesOf: readonly (readonly unknown[])[];
  readonly parts: readonly TablePart[];
}

export function tableText({ typesOf, parts, ...head }: MechanismTable): string {
  const [[types], [part]] = [typesOf, parts];
  const isPlain = part.context === undefined && part.advice && typesOf.every((own) => isSame(own, types));
  return toJson({
    kind: "table",
    format: isPlain ? 1 : 2,
    ...head,
    ...(isPlain ? { types, ...part } : { typesOf, parts }),
  });
}

function checkEntry({ lottery, payments }: TableEntry, outcomes: number, agents: number): void {
  for (const [outcome] of lottery) within(["lottery"], () => readIndex(outcome, "an outcome", outcomes));
  const total = sum(lottery.map(([, probability]) => probability));
  if (Math.abs(total - 1) > ROUNDING) throw new InputError(`the probabilities sum to ${total}, not 1`, ["lottery"]);
  if (payments && payments.length !== agents)
    throw new InputError(`expected ${counted(agents, "payment")}, got ${payments.length}`, ["payments"]);
}

function checkPart({ decisions, advice, outcomes }: TablePart, profiles: number, agents: number): void {
  const lists = advice?.length ?? 1;
  if (decisions.length !== lists || decisions.some(({ length }) => length !== profiles))
    throw new InputError(`expected ${counted(lists, "list")} of ${counted(profiles, "entry", "entries")}`, [
      "decisions",
    ]);
  for (const [at, entries] of decisions.entries())
    within(["decisions", at], () =>
      readEach(entries, (_, profile) => checkEntry(entries[profile], outcomes.length, agents)),
    );
}

function checkTable(raw: unknown): MechanismTable {
  const table = check(TABLE, raw);
  const { agents } = table.market;
  if (table.format === 1) {
    checkPart(table, table.types.length ** agents, agents);
    return { ...table, typesOf: listOf(agents, () => table.types), parts: [table] };
  }
  if (table.typesOf.length !== agents)
    throw new InputError(`expected ${counted(agents, "list")} of types`, ["typesOf"]);
  const profiles = table.typesOf.reduce((product, { length }) => product * length, 1);
  for (const [at, part] of table.parts.entries()) within(["parts", at], () => checkPart(part, profiles, agents));
  return table;
}

export function readTable(file: DataFile): MechanismTable {
  const raw = parseJson(asText(file));
  if (!isRecord(raw) || raw.kind !== "table")
    throw errorIn(file.name, "this is not a mechanism's table; give the `file` of a point that mechsim frontier found");
  try {
    return checkTable(raw);
  } catch (error) {
    throw placeIn(file.name, error);
  }
}

function finder(values: readonly unknown[], noun: string, name: string): (value: unknown) => number {
  const positions = new Map(values.map((value, at) => [keyOf(value), at]));
  return (value) => {
    const position = positions.get(keyOf(value));
    if (position !== undefined) return position;
    throw errorIn(name, `the ${noun} ${quote(value)} is outside this table's domain, which has ${quote(values, 200)}`);
  };
}

/** `name` is the file that errors refer to. */
export function tableMechanism(table: MechanismTable, name: string): Mechanism {
  const { typesOf, parts } = table;
  const typeAt = typesOf.map((types) => finder(types, "report", name));
  const contexts = parts.map(({ context }) => context);
  const partAt = contexts[0] === undefined ? () => 0 : finder(contexts, "context", name);
  const adviceAt = parts.map(({ advice }) => (advice ? finder(advice, "advice", name) : () => 0));
  const outcomesIn = memoize((setting: Setting): unknown[][] => {
    if (setting.name !== table.setting || setting.agents !== table.market.agents)
      throw new InputError(
        `${name} is for ${table.setting} with ${counted(table.market.agents, "agent")}, not for ${setting.name} with ${setting.agents}`,
        ["file"],
      );
    try {
      for (const [agent, types] of typesOf.entries())
        within(["types"], () => readEach(types, setting.typeSpace(agent).read));
      return parts.map(({ context, outcomes }) =>
        within(["outcomes"], () => readEach(outcomes, placedIn(setting, context).setting.readOutcome)),
      );
    } catch (error) {
      throw placeIn(name, error);
    }
  });
  return {
    name: "table",
    about: "Looks its decisions up in a table that `mechsim frontier` saved.",
    params: NO_PARAMS,
    dataFile: name,
    claims: table.claims,
    needsAdvice: parts[0].advice !== null,
    checkAgainstSetting: (_, setting) => void outcomesIn(setting),
    run({ reports, advice, context, market }): MechanismResult<unknown> {
      const part = partAt(context);
      const outcomes = outcomesIn(market)[part];
      const profile = reports.reduce<number>(
        (before, report, agent) => before * typesOf[agent].length + typeAt[agent](report),
        0,
      );
      const { lottery, payments } = parts[part].decisions[adviceAt[part](advice)][profile];
      if (lottery.length === 1) return { outcome: outcomes[lottery[0][0]], payments };
      return { lottery: lottery.map(([at, probability]) => ({ probability, outcome: outcomes[at], payments })) };
    },
    guarantee({ quality, market }) {
      if (!isSame(marketOf(market), table.market)) return null;
      return isWithin(quality, 1) ? table.consistency : table.robustness;
    },
  };
}
