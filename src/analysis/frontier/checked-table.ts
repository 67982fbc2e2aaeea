/** Turns the solver's answers into a mechanism, and checks that mechanism as any other would be checked. */
import { customName, type Property } from "../../core/names.js";
import { check } from "../../core/params.js";
import { marketOf } from "../../core/setting.js";
import { type MechanismTable, type TableEntry, tableMechanism } from "../../plugins/table-mechanism.js";
import { isBelow, lossWithin } from "./loss.js";
import { measure } from "./measure.js";
import type { Problem } from "./problem.js";
import { Unreliable } from "./unreliable.js";

/** By context, advice and profile. */
export type Decisions = (readonly TableEntry[])[][];

/** The share by which the solver's mechanism may miss a limit on its ratio. */
const SLACK = 1e-7;

const failedCheck = (fault: string): Error => new Unreliable(`the solver's mechanism ${fault}`);

const finiteOrNull = (ratio: number | null): number | null => (ratio === Infinity ? null : ratio);

/** Those of the conditions that `audit` can check. */
function claimsOf({ setting, conditions, requirements }: Problem): Property[] {
  const { isBayesian, paymentRule } = conditions;
  const ofMoney = [
    ...(paymentRule !== "none" && !isBayesian ? ["individually-rational"] : []),
    ...(paymentRule === "at least 0" ? ["no-subsidy"] : []),
  ];
  // A plug-in's own property, which is exact, may take the name of a property of money.
  const isAudited = (name: string): boolean => setting.properties.some((one) => one.name === name && !one.isExact);
  const required = requirements.filter(({ name, isAxiom }) => !isAxiom || name === "envy-free").map(({ name }) => name);
  const names = [...(isBayesian ? [] : ["strategyproof"]), ...ofMoney.filter(isAudited), ...required];
  return names.map((name) => check(customName, name));
}

export async function checkedTable(
  problems: readonly Problem[],
  decisions: Decisions,
  wanted: { readonly limit: number; readonly loss: number },
): Promise<MechanismTable> {
  const [problem] = problems;
  const { setting, typesOf, conditions } = problem;
  const table: MechanismTable = {
    setting: setting.name,
    market: { ...marketOf(setting), agents: setting.agents },
    claims: claimsOf(problem),
    consistency: null,
    robustness: null,
    typesOf,
    parts: problems.map(({ context, outcomes, advice }, at) => ({
      context,
      outcomes,
      advice: conditions.hasAdvice ? advice : null,
      decisions: decisions[at],
    })),
  };
  const measured = await measure(problems, { mechanism: tableMechanism(table, "the table"), params: {} });
  if (typeof measured === "string" || !measured.isTruthful) throw failedCheck("rewards a lie");
  const { consistency, robustness, broken } = measured;
  if (broken) throw failedCheck(broken);
  const loss = lossWithin(problem, wanted.limit, measured, SLACK);
  if (loss === null) throw failedCheck(`misses the limit of ${wanted.limit} on its ratio`);
  const least = setting.hasBenchmark || conditions.optimize === "expectation" ? wanted.loss : Math.max(1, wanted.loss);
  if (isBelow(problem, loss, least) || isBelow(problem, least, loss))
    throw failedCheck(`reaches ${loss}, not ${least}`);
  return {
    ...table,
    consistency: finiteOrNull(conditions.hasAdvice ? consistency : robustness),
    robustness: finiteOrNull(robustness),
  };
}
