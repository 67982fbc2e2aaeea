import { interleaved } from "../../core/iterables.js";
import type { Moves } from "../../core/moves.js";
import { isList, lazy, listOf } from "../../core/plain.js";
import { stream } from "../../core/random.js";
import { feasibleSet } from "../../core/spaces/feasible-set.js";
import { worstIn } from "./draws.js";
import { distorted, liesIn } from "./lies.js";
import type { SizedModel } from "./model.js";

/** The size of the utilities at stake is taken from this many agents' values for this many random outcomes. */
const PROBED_AGENTS = 16;
const PROBES = 3;

/** Far from 0, numbers carry rounding error of their own, so their size counts for this much even without money. */
const SIZE_SHARE = 1e-4;

/** Drops the agent's entry from a list that has one for each. If the result is not valid, its user passes it over. */
export const withoutEntry =
  (agents: number) =>
  (value: unknown, agent: number): unknown =>
    isList(value) && value.length <= agents && agent < value.length ? value.toSpliced(agent, 1) : value;

/** `badness` is how far an outcome is from good for some types, in any unit. */
export function movesFor<P>(
  sized: SizedModel<P>,
  badness: (types: readonly unknown[], outcome: unknown) => number,
): Moves {
  const { model, agents, params, type: space, outcomes, advice: adviceSet } = sized;
  const probes = lazy(() => {
    const random = stream("probes");
    return [...outcomes.corners().slice(0, 2), ...listOf(PROBES, () => outcomes.draw(random))];
  });
  const leaning = model.sense === "cost" ? "more" : "less";
  return {
    numbers: space.numbers,
    withNumbers: space.withNumbers,
    nudge: feasibleSet(space).nudge,
    scale(types) {
      let largest = 0;
      const meet = (number: number): void => {
        if (Math.abs(number) > largest && Number.isFinite(number)) largest = Math.abs(number);
      };
      for (const type of types)
        for (const number of space.numbers(type)) meet(model.money ? number : SIZE_SHARE * number);
      for (let agent = 0; agent < Math.min(types.length, PROBED_AGENTS); agent++)
        for (const outcome of probes()) meet(model.value({ type: types[agent], outcome, agent, params }));
      return largest || 1;
    },
    lies({ agent, type, reports, advice }) {
      const derived = liesIn(space, { agent, type, reports, advice }, adviceSet.space.numbers(advice));
      return model.lies ? interleaved(model.lies({ agent, type, reports, advice, params }), derived) : derived;
    },
    distort: (type, greed, advice) =>
      distorted(space, type, greed, model.money ? leaning : { awayFrom: adviceSet.space.numbers(advice) }),
    stake: () => space.ranges.map(() => true),
    nudgeOutcome: outcomes.nudge,
    worstOutcome: (types) => worstIn(outcomes, space, types, (outcome) => badness(types, outcome)),
    withoutAgent: withoutEntry(agents),
  };
}
