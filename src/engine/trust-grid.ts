import { adviceRulesOf } from "../core/advice.js";
import { InputError } from "../core/errors.js";
import { placedIn } from "../core/instance.js";
import { guaranteeOf, type Mechanism } from "../core/mechanism.js";
import { check, z } from "../core/params.js";
import { type Fields, maxOf } from "../core/plain.js";
import { stream } from "../core/random.js";
import { isWithin } from "../core/ratio.js";
import type { Setting } from "../core/setting.js";
import { brief } from "../core/text.js";

export function trustValues({ trust }: Mechanism, agents: number): number[] {
  const values = typeof trust?.values === "function" ? trust.values({ agents }) : trust?.values;
  return [...new Set(check(z.object({ trust: z.array(z.number()).min(1) }), { trust: values }).trust)];
}

/**
 * The values among which adaptive trust chooses: those whose worst case, on any advice and at each of the sizes, is
 * within `robustness`. The first size has the fewest agents.
 */
export function trustGrid(
  mechanism: Mechanism,
  params: Fields,
  sizes: readonly Setting[],
  robustness = Infinity,
): number[] {
  if (!mechanism.trust) return [];
  const { key } = mechanism.trust;
  const grid = trustValues(mechanism, sizes[0].agents);
  for (const value of grid) check(mechanism.params, { ...params, [key]: value });
  if (robustness === Infinity) return grid;
  const worstCaseIn = (sized: Setting, value: number): number => {
    const { setting, context } = placedIn(sized, sized.contextSpace?.draw(stream("context")));
    const advice = adviceRulesOf(setting).random(stream("robustness"));
    return (
      guaranteeOf(mechanism, { setting, context, params: { ...params, [key]: value }, advice }, [], Infinity) ??
      Infinity
    );
  };
  const worstCase = (value: number): number => maxOf(sizes.map((setting) => worstCaseIn(setting, value)));
  const allowed = grid.filter((value) => isWithin(worstCase(value), robustness));
  if (allowed.length > 0) return allowed;
  const least = Math.min(...grid.map(worstCase));
  const reason =
    least === Infinity
      ? `${mechanism.name} has no guarantee here, so none can be kept`
      : `no ${key} is that robust here; the least worst case is ${brief(least, 6)}`;
  throw new InputError(reason, ["robustness"]);
}
