/** Makes a whole setting from its declared spaces and rules. */

import type { AdviceRules } from "../../core/advice.js";
import { branchesOf } from "../../core/decision.js";
import { quote, unlessRefused } from "../../core/errors.js";
import { customName } from "../../core/names.js";
import { check } from "../../core/params.js";
import { andThen, type Fields, isSame, mapNumbersIn, memoize } from "../../core/plain.js";
import type { OutcomeProperty } from "../../core/property.js";
import { ratioOf } from "../../core/ratio.js";
import type { Optimum, Setting } from "../../core/setting.js";
import { type FeasibleSet, MOST_ENUMERATED } from "../../core/spaces/feasible-set.js";
import { noLosses, noSubsidy } from "../money-properties.js";
import { drawNear, worstIn } from "./draws.js";
import { type SizedModel, sizedModel } from "./model.js";
import { movesFor, withoutEntry } from "./moves.js";
import { addNoiseIn } from "./noise.js";
import { Objective, realOutcomesIn } from "./objective.js";

/** Each branch of a lottery could show that an optimum is wrong, but a sample has thousands. */
const MOST_BRANCHES_CHECKED = 16;

function propertiesOf<P>({ model, params }: SizedModel<P>, value: Setting["value"]): OutcomeProperty[] {
  const own = Object.entries(model.properties ?? {}).map(
    ([name, holds]): OutcomeProperty => ({
      name: check(customName, name),
      isExact: true,
      breach(types, advice, { outcome, payments }) {
        const answer = holds({ types, advice, outcome, payments, params });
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
  const { model, agents, params, type, advice: set } = sized;
  const own = model.advice;
  if (!own && !objective.scoresPayments) return undefined;
  const perfect: AdviceRules["perfect"] = (types) =>
    own ? own.perfect({ types, params }) : andThen(optimum(types), ({ outcome }) => outcome);
  const quality = (types: readonly unknown[], advice: unknown, best?: Optimum<unknown>): number =>
    own
      ? own.quality({ types, advice, params })
      : ratioOf(model.sense, objective.merit(types, advice), objective.merit(types, best?.outcome));
  const badness = (types: readonly unknown[], advice: unknown): number =>
    own ? quality(types, advice) : -objective.height(types, advice);
  return {
    read: set.read,
    random: (random, near) => drawNear(set, type, random, near),
    perfect,
    worst: (types) => worstIn(set, type, types, (advice) => badness(types, advice)),
    nudge: set.nudge,
    withoutAgent: withoutEntry(agents),
    quality,
  };
}

/** Advice is taken to name no agents if its space is the same with one agent more. */
function isAnonymous<P>({ model, agents, params, advice }: SizedModel<P>): boolean {
  const outline = ({ space }: FeasibleSet): unknown => [space.size, space.cells.length, space.ranges];
  return isSame(
    outline(advice),
    unlessRefused(() => outline(sizedModel(model, agents + 1, params).advice)),
  );
}

export function settingFrom<P>(sized: SizedModel<P>, context: Readonly<Fields>): Setting {
  const { model, agents, params, type: space, outcomes, advice } = sized;
  const objective = new Objective(sized);
  const value: Setting["value"] = (type, outcome, agent) => model.value({ type, outcome, agent, params });
  const optimum = memoize((types: readonly unknown[]) => objective.optimum(types));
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
    context,
    spaces: { type: space, outcomes, advice },
    realOutcomes: realOutcomesIn(outcomes),
    hasMoney: model.money === true,
    scoresPayments: objective.scoresPayments,
    hasBenchmark: model.benchmark !== undefined,
    ownAdvice: ownAdviceOf(sized, objective, optimum),
    isAdviceAnonymous: isAnonymous(sized),
    optimumCost: objective.cost,
    properties: propertiesOf(sized, value),
    moves: movesFor(sized, (types, outcome) => -objective.height(types, outcome)),
    readType: space.read,
    readOutcome: outcomes.read,
    value,
    values: (types, outcome) => objective.values(types, outcome),
    score: (types, outcome, payments) => objective.score(types, outcome, payments),
    optimum,
    ...(model.isPlugin && checks),
    shareOf: model.shareOf ?? ((outcome) => quote(mapNumbersIn(outcome, (number) => Number(number.toPrecision(4))))),
    typesFrom: space.members,
    allTypes: () => (space.size <= MOST_ENUMERATED ? space.members() : undefined),
    allOutcomes: outcomes.all,
    randomType: space.draw,
    randomOutcome: (random, near) => drawNear(outcomes, space, random, near),
    addNoise: (types, noise, random) => addNoiseIn(space, types, noise, random),
  };
}
