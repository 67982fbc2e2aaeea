import { InputError } from "../core/errors.js";
import type { Mechanism } from "../core/mechanism.js";
import type { Fields } from "../core/plain.js";
import { isWithin } from "../core/ratio.js";
import type { Setting } from "../core/setting.js";
import { brief } from "../core/text.js";

/** The values among which adaptive trust chooses: those whose worst case, on any advice, is within `robustness`. */
export function trustGrid(mechanism: Mechanism, params: Fields, setting: Setting, robustness = Infinity): number[] {
  if (!mechanism.trust) return [];
  const { key } = mechanism.trust;
  const { agents } = setting;
  const worstCase = (value: number): number =>
    mechanism.guarantee?.({ quality: Infinity, agents, params: { ...params, [key]: value }, setting, types: [] }) ??
    Infinity;
  const grid = [...new Set(mechanism.trust.grid(agents))];
  const allowed = grid.filter((value) => isWithin(worstCase(value), robustness));
  if (allowed.length > 0) return allowed;
  const least = Math.min(...grid.map(worstCase));
  const reason =
    least === Infinity
      ? `${mechanism.name} has no guarantee here, so none can be kept`
      : `no ${key} is that robust here; the least worst case is ${brief(least, 6)}`;
  throw new InputError(reason, ["robustness"]);
}
