/** Freedom from envy in any setting: no agent, judging by its own type, prefers another's share and payment. */
import { utilityOf } from "../../../core/decision.js";
import { expectedProperty, type OutcomeProperty } from "../../../core/property.js";
import { difference, ROUNDING } from "../../../core/ratio.js";
import type { Setting } from "../../../core/setting.js";
import { brief } from "../../../core/text.js";
import { utilityTolerance } from "../../../core/tolerance.js";
import type { PropertyCheck } from "../property-check.js";
import { outcomeCheck } from "./outcome.js";

/** It is a property of the expectation, with a shortfall for each pair of agents. They must have the same types. */
export const envyFreeIn = (setting: Setting): OutcomeProperty =>
  expectedProperty(
    "envy-free",
    (types, _, decision) =>
      types.flatMap((type, agent) => {
        const utilities = types.map((_, place) => utilityOf(setting, type, place, decision));
        const tolerance = (place: number): number => utilityTolerance(setting, type, place, decision);
        return utilities.map((utility, other) => {
          const amount = difference(utility, utilities[agent]);
          return { amount, magnitude: amount > 0 ? Math.max(tolerance(agent), tolerance(other)) / ROUNDING : 0 };
        });
      }),
    (pair, envy, agents) => {
      const [agent, other] = [Math.floor(pair / agents), pair % agents];
      return {
        agents: [agent, other],
        description: `agent ${agent} would be ${brief(envy, 6)} better off in the place of agent ${other}`,
      };
    },
  );

/** Nothing if the setting has its own property of that name, or if its agents cannot take each other's places. */
export const envyChecksFor = (setting: Setting): PropertyCheck[] =>
  setting.hasRoles || setting.properties.some(({ name }) => name === "envy-free")
    ? []
    : [outcomeCheck(envyFreeIn(setting), envyFreeIn)];
