/** How a mechanism's decisions break the frontier's conditions. This asks the setting, and uses no program. */
import { type Decision, utilityOf } from "../../core/decision.js";
import { indices, sum } from "../../core/plain.js";
import { breachOf } from "../../core/property.js";
import { carriedRounding, gainTolerance, utilityTolerance } from "../../core/tolerance.js";
import { profileAt } from "../domain/profiles.js";
import { canReport, typeAt, typesAt, withType } from "./payoffs.js";
import { chanceOf } from "./prior.js";
import type { Problem } from "./problem.js";

/** By profile, for one advice. */
type Decisions = readonly Decision[];

function paymentFault(problem: Problem, types: readonly unknown[], decision: Decision): string | undefined {
  const { setting } = problem;
  const { paymentRule, isBayesian } = problem.conditions;
  if (paymentRule === "none") return undefined;
  const tolerance = (agent: number): number => gainTolerance(setting, types, agent, { reports: types, decision });
  const isBelowZero = (amount: number, agent: number): boolean => amount < 0 && amount < -tolerance(agent);
  if (!isBayesian && types.map((type, agent) => utilityOf(setting, type, agent, decision)).some(isBelowZero))
    return "leaves a truthful agent with a loss";
  if (paymentRule === "at least 0" && decision.payments.some(isBelowZero)) return "pays an agent";
  const hasDeficit =
    paymentRule === "at least 0 in total" && sum(decision.payments) < -sum(indices(types.length).map(tolerance));
  return hasDeficit ? "runs a deficit" : undefined;
}

/** For each agent, type and report, the utility that it expects under the prior, with the rounding that this may hold. */
function interimUtilities(problem: Problem, decisions: Decisions) {
  const { setting, typesOf, payoffs } = problem;
  const carried = decisions.map((decision, profile) => {
    const reports = profileAt(problem, profile);
    return carriedRounding(setting, reports, { reports, decision });
  });
  return typesOf.map((types, agent) => {
    const rows = types.map(() => types.map(() => ({ utility: 0, tolerance: 0 })));
    for (const [profile, decision] of decisions.entries()) {
      const chance = chanceOf(payoffs, profile, agent).toNumber();
      for (const [at, type] of types.entries()) {
        const cell = rows[at][typeAt(payoffs, profile, agent)];
        cell.utility += chance * utilityOf(setting, type, agent, decision);
        cell.tolerance += chance * Math.max(carried[profile], utilityTolerance(setting, type, agent, decision));
      }
    }
    return rows;
  });
}

/** Whether some type expects to gain by a lie, and whether some type expects a loss, over the others' types. */
export function interimFaults(problem: Problem, decisions: Decisions): { gains: boolean; loses: boolean } {
  const found = { gains: false, loses: false };
  for (const [agent, rows] of interimUtilities(problem, decisions).entries()) {
    for (const [type, row] of rows.entries()) {
      const truth = row[type];
      found.loses ||= problem.payoffs.hasMoney && truth.utility < -truth.tolerance;
      found.gains ||= row.some(
        ({ utility, tolerance }, report) =>
          canReport(problem.payoffs, agent, type, report) &&
          utility - truth.utility > Math.max(tolerance, truth.tolerance),
      );
    }
  }
  return found;
}

/** Swaps of neighbouring agents make up every other swap. */
function isAnonymousAt(problem: Problem, decisions: Decisions, profile: number): boolean {
  const { setting, payoffs } = problem;
  const [places, reports] = [typesAt(payoffs, profile), profileAt(problem, profile)];
  return indices(setting.agents - 1).every((one) => {
    const swapped = withType(payoffs, withType(payoffs, profile, one, places[one + 1]), one + 1, places[one]);
    const [own, theirs] = [decisions[profile], decisions[swapped]];
    return reports.every((_, agent) =>
      problem.types.every((type) => {
        const image = agent === one ? one + 1 : agent === one + 1 ? one : agent;
        const lead = utilityOf(setting, type, agent, own) - utilityOf(setting, type, image, theirs);
        return (
          lead <= 0 || lead <= gainTolerance(setting, reports.with(agent, type), agent, { reports, decision: own })
        );
      }),
    );
  });
}

/** The first condition on payments or required axiom that is broken, as a clause about the mechanism. */
export async function faultIn(problem: Problem, decisions: Decisions, advice: unknown): Promise<string | undefined> {
  const { setting, requirements } = problem;
  for (const [profile, decision] of decisions.entries()) {
    const types = profileAt(problem, profile);
    const fault = paymentFault(problem, types, decision);
    if (fault) return fault;
    for (const { name, property } of requirements) {
      const breach = property && (await breachOf(property, types, advice, decision));
      const isBroken = property
        ? breach && (property.isExact || breach.amount > carriedRounding(setting, types, { reports: types, decision }))
        : !isAnonymousAt(problem, decisions, profile);
      if (isBroken) return `breaks ${name}`;
    }
  }
  return undefined;
}
