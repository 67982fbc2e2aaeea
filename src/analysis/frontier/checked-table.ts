/** Turns the solver's answers into a mechanism, and checks that mechanism as any other would be checked. */
import type { Property } from "../../core/names.js";
import { marketOf } from "../../core/setting.js";
import { type MechanismTable, type TableEntry, tableMechanism } from "../../scenario/table-mechanism.js";
import { measure } from "./measure.js";
import type { Problem } from "./problem.js";
import { Unreliable } from "./unreliable.js";

/** The share by which a mechanism's measured ratio may differ from the solver's. */
const AGREEMENT = 1e-7;

const failedCheck = (fault: string): Error => new Unreliable(`the solver's answer failed its check (${fault})`);

const finiteOrNull = (ratio: number | null): number | null => (ratio === Infinity ? null : ratio);

export async function checkedTable(
  problem: Problem,
  decisions: (readonly TableEntry[])[],
  wanted: { consistency: number; robustness: number },
): Promise<MechanismTable> {
  const { setting, types, outcomes, advice, ownProperties } = problem;
  const ofMoney: readonly Property[] =
    problem.payoffs.paymentRule === "at least 0" ? ["individually-rational", "no-subsidy"] : ["individually-rational"];
  // A plug-in's own property may take the name of a property of money, which is then not claimed.
  const isAudited = (name: Property): boolean =>
    setting.properties.some((property) => property.name === name) && !ownProperties.includes(name);
  const table: MechanismTable = {
    kind: "table",
    format: 1,
    setting: setting.name,
    market: { ...marketOf(setting), agents: setting.agents },
    claims: ["strategyproof", ...(setting.hasMoney ? ofMoney.filter(isAudited) : [])],
    consistency: null,
    robustness: null,
    types,
    outcomes,
    advice,
    decisions,
  };
  const measured = await measure(problem, { mechanism: tableMechanism(table, "the table"), params: {} });
  if (typeof measured === "string" || !measured.strategyproof) throw failedCheck("its mechanism rewards a lie");
  const { consistency, robustness, broken } = measured;
  if (broken) throw failedCheck(`its mechanism ${broken}`);
  if (consistency !== null && consistency > wanted.consistency * (1 + AGREEMENT))
    throw failedCheck(`its mechanism has a consistency of ${consistency}, not ${wanted.consistency}`);
  const least = setting.hasBenchmark ? wanted.robustness : Math.max(1, wanted.robustness);
  if (robustness > least * (1 + AGREEMENT) + AGREEMENT || robustness < least * (1 - AGREEMENT) - AGREEMENT)
    throw failedCheck(`its mechanism has a robustness of ${robustness}, not ${least}`);
  return { ...table, consistency: finiteOrNull(consistency), robustness: finiteOrNull(robustness) };
}
