/** Makes a whole setting from its declared spaces and rules. */

import { branchesOf } from "../../core/decision.js";
import { quote, unlessRefused } from "../../core/errors.js";
import { withoutEntry } from "../../core/moves.js";
import { customName } from "../../core/names.js";
import { check } from "../../core/params.js";
import { andThen, type Fields, isSame, mapNumbersIn, memoize, memoizeLatest } from "../../core/plain.js";
import type { OutcomeProperty } from "../../core/property.js";
import { ratioOf } from "../../core/ratio.js";
import type { AdviceRules, Optimum, Setting } from "../../core/setting.js";
import type { FeasibleSet } from "../../core/spaces/feasible-set.js";
import { noLosses, noSubsidy } from "../money-properties.js";
import { drawNear, worstIn } from "./draws.js";
import { movesFor } from "./moves.js";
import { addNoise } from "./noise.js";
import { Objective, realOutcomesIn } from "./objective.js";
import { type SizedModel, sizedModel, underContext } from "./sized-model.js";

/** Each branch of a lottery could show that an optimum is wrong, but a sample has thousands. */
const MOST_BRANCHES_CHECKED = 16;

function propertiesOf<P>({ model, params, context }: SizedModel<P>, value: Setting["value"]): OutcomeProperty[] {
  const own = Object.entries(model.properties ?? {}).map(
    ([name, holds]): OutcomeProperty => ({
      name: check(customName, name),
      isExact: true,
      breach(types, advice, { outcome, payments }) {
        const answer = holds({ types, advice, outcome, payments, params, context });
        return answer === true ? undefined : { agents: [], amount: 0, description: answer || `${name} does not hold` };
      },
    }),
  );
  const ofMoney = model.money ? [noLosses(value), ...(model.sense === "welfare" ? [noSubsidy(value)] : [])] : [];
  return [...ofMoney.filter(({ name }) => !(name in (model.properties ?? {}))), ...own];
}

/** The rules for advice that the score cannot judge: advice of the setting's own, or an outcome that lacks its payments. */
function ownAdviceOf<P>(
  sized: SizedModel<P>,
  objective: Objective<P>,
  optimum: Setting["optimum"],
): AdviceRules | undefined {
  const { model, agents, params, context, advice: set } = sized;
  const own = model.advice;
  if (!own && !objective.scoresPayments) return undefined;
  const perfect: AdviceRules["perfect"] = (types) =>
    own ? own.perfect({ types, params, context }) : andThen(optimum(types), ({ outcome }) => outcome);
  const quality = (types: readonly unknown[], advice: unknown, best?: Optimum<unknown>): number =>
    own
      ? own.quality({ types, advice, params, context })
      : ratioOf(model.sense, objective.merit(types, advice), objective.merit(types, best?.outcome));
  const badness = (types: readonly unknown[], advice: unknown): number =>
    own ? quality(types, advice) : -objective.height(types, advice);
  return {
    read: set.read,
    random: (random, near) => drawNear(set, sized, random, near),
    perfect,
    worst: (types) => worstIn(set, sized, types, (advice) => badness(types, advice)),
    nudge: set.near,
    withoutAgent: (advice, agent) => withoutEntry(advice, agent, agents),
    quality,
  };
}

/** Advice or a context is taken to name no agents if its space is the same with one agent more. */
function isAnonymous<P>(sized: SizedModel<P>, part: "advice" | "contextSpace"): boolean {
  const outline = (set?: FeasibleSet): unknown => set && [set.space.size, set.space.cells.length, set.space.ranges];
  const larger = (): unknown => outline(sizedModel(sized.model, sized.agents + 1, sized.params)[part]);
  return sized[part] !== undefined && isSame(outline(sized[part]), unlessRefused(larger));
}

/** What holds for a setting of one size under every context. */
interface Constants {
  /** Its parameters as a request states them. */
  readonly params: Readonly<Fields>;
  readonly scoresPayments: boolean;
  readonly isAdviceAnonymous: boolean;
  readonly isContextAnonymous: boolean;
}

export function settingFrom<P>(sized: SizedModel<P>, params: Readonly<Fields>): Setting {
  const { scoresPayments } = new Objective(sized);
  return settingUnder(sized, {
    params,
    scoresPayments,
    isAdviceAnonymous: isAnonymous(sized, "advice"),
    isContextAnonymous: isAnonymous(sized, "contextSpace"),
  });
}

function settingUnder<P>(sized: SizedModel<P>, constants: Constants): Setting {
  const { model, agents, params, context, contextSpace, typeSpace, hasRoles, outcomes, advice } = sized;
  const { canReport } = model;
  const objective = new Objective(sized, constants.scoresPayments);
  const value: Setting["value"] = (type, outcome, agent) => model.value({ type, outcome, agent, params, context });
  // A built-in setting's optimum is quicker to find again than to keep.
  const remember = model.isPlugin ? memoize : memoizeLatest;
  const optimum = remember((types: readonly unknown[]) => objective.optimum(types));
  const checks: Pick<Setting, "checkOptimum" | "challengeOptimum" | "challengeWork"> = {
    checkOptimum: (types, best, decision, advised) =>
      objective.check(types, best, [
        ...branchesOf(decision)
          .slice(0, MOST_BRANCHES_CHECKED)
          .map(({ outcome }) => outcome),
        ...(advised === undefined ? [] : [advised]),
      ]),
    challengeOptimum: (types) => objective.challenge(types),
    challengeWork: objective.challengeWork,
  };
  return {
    name: model.name,
    sense: model.sense,
    agents,
    size: 0,
    ...constants,
    contextSpace,
    typeSpace,
    hasRoles,
    ...(canReport && { canReport: (agent, type, report) => canReport({ agent, type, report, params, context }) }),
    ...(model.isPlugin && { withContext: (other) => settingUnder(underContext(sized, other), constants) }),
    spaces: { outcomes, advice },
    sellsOneItem: model.sellsOneItem,
    realOutcomes: realOutcomesIn(outcomes),
    hasMoney: model.money === true,
    hasBenchmark: model.benchmark !== undefined,
    ownAdvice: ownAdviceOf(sized, objective, optimum),
    optimumCost: objective.cost,
    properties: propertiesOf(sized, value),
    moves: movesFor(sized, (types, outcome) => -objective.height(types, outcome)),
    readOutcome: outcomes.read,
    value,
    values: (types, outcome) => objective.values(types, outcome),
    score: (types, outcome, payments) => objective.score(types, outcome, payments),
    optimum,
    ...(model.isPlugin && checks),
    shareOf: model.shareOf ?? ((outcome) => quote(mapNumbersIn(outcome, (number) => Number(number.toPrecision(4))))),
    allOutcomes: outcomes.all,
    randomOutcome: (random, near) => drawNear(outcomes, sized, random, near),
    addNoise: (types, noise, random) => addNoise(sized, types, noise, random),
  };
}
