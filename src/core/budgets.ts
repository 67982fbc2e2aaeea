/** What budgets do to one round: they cap the reports, and they are spent. */
import { InputError, PluginError, quote } from "./errors.js";
import { hasNumberTypes } from "./instance.js";
import type { Mechanism, Round } from "./mechanism.js";
import { z } from "./params.js";
import { indices, maxOf } from "./plain.js";
import { ROUNDING } from "./ratio.js";
import type { Setting } from "./setting.js";

type Types = readonly unknown[];

/** An amount of money, which JSON writes as "inf" if it is infinite. */
export const amountKey = z.preprocess(
  (raw) => (raw === Infinity ? "inf" : raw),
  z.union([z.number().min(0), z.literal("inf")], {
    error: 'expected a number of at least 0, or "inf"',
  }),
);

export const amountOf = (written: z.infer<typeof amountKey>): number => (written === "inf" ? Infinity : written);

export function checkTakesBudgets(setting: Setting): void {
  const startsAtZero = (agent: number): boolean => setting.typeSpace(agent).ranges?.[0].low === 0;
  if (setting.hasMoney && hasNumberTypes(setting) && indices(setting.hasRoles ? setting.agents : 1).every(startsAtZero))
    return;
  throw new InputError(
    `budgets need a setting in which agents pay, and a type is one number whose range starts at 0; ${setting.name} is not one`,
  );
}

/** Up to this many values, the space is gone through for the highest that is affordable. A larger one is of whole numbers. */
const FEW_VALUES = 1000;

/** The highest report in the agent's space that is at most `report` and at most what it has left. */
export function cappedReport(setting: Setting, agent: number, report: unknown, left: number): unknown {
  if (Number(report) <= left) return report;
  const space = setting.typeSpace(agent);
  const nearest = space.withNumbers(report, [left]);
  if (Number(nearest) <= left) return nearest;
  const whole = space.withNumbers(report, [Math.floor(left)]);
  if ((space.size ?? Infinity) > FEW_VALUES && Number(whole) <= left) return whole;
  return maxOf((space.all?.() ?? [0]).map(Number).filter((value) => value <= left));
}

/** The same list if no cap binds. */
export function cappedReports({ setting, budgets }: Pick<Round, "setting" | "budgets">, reports: Types): Types {
  if (!budgets || reports.every((report, agent) => Number(report) <= budgets[agent])) return reports;
  return reports.map((report, agent) => cappedReport(setting, agent, report, budgets[agent]));
}

/** What each agent has left after paying. A payment above that, rounding aside, is the mechanism's error. */
export function afterPaying(
  { name }: Mechanism,
  { index }: Round,
  budgets: readonly number[],
  payments: readonly number[],
): number[] {
  const after = budgets.slice();
  for (let agent = 0; agent < after.length; agent++) {
    const payment = payments[agent];
    if (payment === 0) continue;
    const left = after[agent];
    if (payment > left * (1 + ROUNDING))
      throw new PluginError(
        `the mechanism ${quote(name)}${index === undefined ? "" : `, in round ${index},`} charged agent ${agent} ${payment}, which has only ${left} of its budget left`,
      );
    after[agent] = Math.max(0, left - payment);
  }
  return after;
}
