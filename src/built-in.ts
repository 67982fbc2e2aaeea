import { ADVISORS, BIDDERS, SETTINGS } from "./catalog.js";
import { check, z } from "./core/params.js";
import { isInlinePlugin } from "./core/plain.js";
import type { AdvisorModelFor, BidderModelFor, MechanismFor } from "./plugins/define.js";

/** A setting of which only the name is known, so that types and outcomes are `unknown`. */
type AnySetting = { readonly name: string };

type Named<Plugin> = Readonly<Record<string, Plugin>>;

interface BuiltIn {
  readonly advisors: Named<AdvisorModelFor<AnySetting>>;
  readonly bidders: Named<BidderModelFor<AnySetting>>;
  /** By setting, and then by name. */
  readonly mechanisms: Named<Named<MechanismFor<AnySetting>>>;
}

/**
 * Copies, so that a change to one cannot reach the catalog. A built-in model is typed against the engine's own setting,
 * which the view that a plug-in gets inherits from. The contract tests play each of them as a plug-in.
 */
const byName = <Plugin>(models: readonly { readonly name: string }[], setting?: string): Named<Plugin> =>
  Object.fromEntries(
    models.map((model) => [
      model.name,
      check(z.custom<Plugin>(isInlinePlugin), { ...model, ...(setting && { setting }) }),
    ]),
  );

/**
 * Every built-in advisor, bidder and mechanism as a plug-in object, to pass inline, wrap or copy.
 *
 * @example
 * const original = builtIn.mechanisms["single-item"]["second-price"];
 * const logged = { ...original, run: async (input) => ({ ...(await original.run(input)), log: { bids: input.agents } }) };
 */
export const builtIn: BuiltIn = {
  advisors: Object.assign(
    byName<AdvisorModelFor<AnySetting>>(ADVISORS),
    ...SETTINGS.map(({ definition, advisors = [] }) => byName<AdvisorModelFor<AnySetting>>(advisors, definition.name)),
  ),
  bidders: byName(BIDDERS),
  mechanisms: Object.fromEntries(
    SETTINGS.map(({ definition: { name }, mechanisms }) => [name, byName<MechanismFor<AnySetting>>(mechanisms, name)]),
  ),
};
