/** A mechanism that is written out as a table over a finite domain, as `mechsim frontier` saves one. */
import { InputError, placeIn, quote, within } from "../core/errors.js";
import { keyOf } from "../core/json.js";
import type { Mechanism, MechanismResult } from "../core/mechanism.js";
import { customName, type Property } from "../core/names.js";
import { check, NO_PARAMS, z } from "../core/params.js";
import { isRecord, isSame, memoize, sum } from "../core/plain.js";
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

const TABLE = z.object({
  kind: z.literal("table"),
  format: z.literal(1),
  setting: z.string(),
  /** The setting's sizes and parameters, for which the two ratios hold. */
  market: z.looseObject({ agents: z.int().min(1) }),
  claims: z.array(customName),
  consistency: z.number().nullable(),
  robustness: z.number().nullable(),
  types: z.array(z.unknown()).min(1).readonly(),
  outcomes: z.array(z.unknown()).min(1).readonly(),
  advice: z.array(z.unknown()).min(1).readonly(),
  /** For each advice, an entry for each profile of reports. The last agent's report changes fastest. */
  decisions: z.array(z.array(ENTRY).readonly()),
});

export type TableEntry = z.infer<typeof ENTRY>;
export type MechanismTable = Omit<z.infer<typeof TABLE>, "claims"> & { claims: readonly Property[] };

function checkEntry({ lottery, payments }: TableEntry, { outcomes, market }: MechanismTable): void {
  for (const [outcome] of lottery) within(["lottery"], () => readIndex(outcome, "an outcome", outcomes.length));
  const total = sum(lottery.map(([, probability]) => probability));
  if (Math.abs(total - 1) > ROUNDING) throw new InputError(`the probabilities sum to ${total}, not 1`, ["lottery"]);
  if (payments && payments.length !== market.agents)
    throw new InputError(`expected ${counted(market.agents, "payment")}, got ${payments.length}`, ["payments"]);
}

export function readTable(file: DataFile): MechanismTable {
  const raw = parseJson(asText(file));
  if (!isRecord(raw) || raw.kind !== "table")
    throw errorIn(file.name, "this is not a mechanism's table; give the `file` of a point that mechsim frontier found");
  try {
    const table = check(TABLE, raw);
    const { decisions, advice, types, market } = table;
    const profiles = types.length ** market.agents;
    if (decisions.length !== advice.length || decisions.some(({ length }) => length !== profiles))
      throw new InputError(`expected ${counted(advice.length, "list")} of ${counted(profiles, "entry", "entries")}`, [
        "decisions",
      ]);
    for (const [at, entries] of decisions.entries())
      within(["decisions", at], () => readEach(entries, (_, profile) => checkEntry(entries[profile], table)));
    return table;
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
  const typeAt = finder(table.types, "report", name);
  const adviceAt = finder(table.advice, "advice", name);
  const outcomesIn = memoize((setting: Setting): unknown[] => {
    if (setting.name !== table.setting || setting.agents !== table.market.agents)
      throw new InputError(
        `${name} is for ${table.setting} with ${counted(table.market.agents, "agent")}, not for ${setting.name} with ${setting.agents}`,
        ["file"],
      );
    try {
      within(["types"], () => readEach(table.types, setting.typeSpace(0).read));
      return within(["outcomes"], () => readEach(table.outcomes, setting.readOutcome));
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
    checkParams: (_, setting) => void outcomesIn(setting),
    run({ reports, advice, market }): MechanismResult<unknown> {
      const outcomes = outcomesIn(market);
      const profile = reports.reduce<number>((before, report) => before * table.types.length + typeAt(report), 0);
      const { lottery, payments } = table.decisions[adviceAt(advice)][profile];
      if (lottery.length === 1) return { outcome: outcomes[lottery[0][0]], payments };
      return { lottery: lottery.map(([at, probability]) => ({ probability, outcome: outcomes[at], payments })) };
    },
    guarantee({ quality, market }) {
      if (!isSame(marketOf(market), table.market)) return null;
      return isWithin(quality, 1) ? table.consistency : table.robustness;
    },
  };
}
