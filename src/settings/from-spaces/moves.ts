import { interleaved } from "../../core/iterables.js";
import { type Moves, withoutEntry } from "../../core/moves.js";
import { lazy, listOf } from "../../core/plain.js";
import { stream } from "../../core/random.js";
import { worstIn } from "./draws.js";
import { distortedIn, liesIn, MOST_RIVALS } from "./lies.js";
import type { SizedModel } from "./sized-model.js";

/** The size of the utilities at stake is taken from this many agents' values for this many random outcomes. */
const PROBED_AGENTS = 16;
const PROBES = 3;

/** Far from 0, numbers carry rounding error of their own, so their size counts for this much even without money. */
const SIZE_SHARE = 1e-4;

/** `badness` is how far an outcome is from good for some types, in any unit. */
export function movesFor<P>(
  sized: SizedModel<P>,
  badness: (types: readonly unknown[], outcome: unknown) => number,
): Moves {
  const { model, agents, params, context, contextSpace, typeSpace, outcomes, advice: adviceSet } = sized;
  const probes = lazy(() => {
    const random = stream("probes");
    return [...outcomes.corners().slice(0, 2), ...listOf(PROBES, () => outcomes.draw(random))];
  });
  const leaning = model.sense === "cost" ? "more" : "less";
  return {
    scale(types) {
      let largest = 0;
      const meet = (number: number): void => {
        if (Math.abs(number) > largest && Number.isFinite(number)) largest = Math.abs(number);
      };
      for (const [agent, type] of types.entries())
        for (const number of typeSpace(agent).numbers(type)) meet(model.money ? number : SIZE_SHARE * number);
      for (let agent = 0; agent < Math.min(types.length, PROBED_AGENTS); agent++)
        for (const outcome of probes()) meet(model.value({ type: types[agent], outcome, agent, params, context }));
      return largest || 1;
    },
    lies({ agent, type, reports, advice }) {
      const own = typeSpace(agent);
      const rivals = reports
        .slice(0, MOST_RIVALS + 1)
        .filter((_, other) => other !== agent && typeSpace(other) === own);
      const derived = liesIn(own.space, type, rivals, adviceSet.numbers(advice), contextSpace?.numbers(context) ?? []);
      return model.lies ? interleaved(model.lies({ agent, type, reports, advice, params, context }), derived) : derived;
    },
    distort: (type, greed, advice, agent) =>
      distortedIn(typeSpace(agent).space, type, greed, model.money ? leaning : { awayFrom: adviceSet.numbers(advice) }),
    stake: (_, agent) => typeSpace(agent).ranges.map(() => true),
    nudgeOutcome: outcomes.near,
    worstOutcome: (types) => worstIn(outcomes, sized, types, (outcome) => badness(types, outcome)),
    withoutAgent: (outcome, agent) => withoutEntry(outcome, agent, agents),
  };
}
