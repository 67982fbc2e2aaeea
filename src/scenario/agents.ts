import type { AdvisorModel } from "../core/advisor.js";
import { LIMITS } from "../core/limits.js";
import { ANY_PARAMS, check, settled, z } from "../core/params.js";
import type { Fields } from "../core/plain.js";
import { checkScheduled, settleScheduled } from "../core/schedule.js";
import { CORRUPTION, HISTORY_LENGTH } from "../engine/advice.js";
import type { AdvisorPlan, BidderPlan } from "../engine/plan.js";
import { pluginAdvisor, processAdvisor, seesTypesKey } from "../plugins/advisor.js";
import { pluginBidder } from "../plugins/bidder.js";
import { advisorsOf, findAdvisor, findBidder } from "./lookup.js";
import type { Part } from "./part.js";

export const COUNT = z.strictObject({ count: z.int().min(0).default(1).describe("how many agents play this way") });

export const HISTORY = z.strictObject({
  history: z
    .int()
    .min(0)
    .max(LIMITS.rounds)
    .optional()
    .describe(`how many past rounds it is shown; ${HISTORY_LENGTH} by default`),
});

/** Without a model, the parameters tell which is meant: `noise` alone means `noisy`. */
function impliedAdvisor(part: Part, bringsAdvice: boolean): string {
  const keys = Object.keys(part.without("corruption"));
  const fitting = advisorsOf(part.entry).filter(({ params }) => keys.some((key) => Object.hasOwn(params.shape, key)));
  return fitting.length === 1 ? fitting[0].name : bringsAdvice ? "given" : "exact";
}

/** The advisor, and the keys that name it. */
async function identifyAdvisor(part: Part, bringsAdvice: boolean): Promise<{ model: AdvisorModel; identity: Fields }> {
  if ("command" in part.fields && !("model" in part.fields)) {
    const { sees } = check(z.object({ sees: seesTypesKey }), part.fields);
    const command = part.command();
    return { model: processAdvisor(command, sees, part.warn), identity: { ...command, sees } };
  }
  const { model, written } = await part.model("model", findAdvisor, pluginAdvisor, impliedAdvisor(part, bringsAdvice));
  return { model, identity: { model: written } };
}

export async function resolveAdvisor(part: Part, bringsAdvice: boolean): Promise<AdvisorPlan & { written: Fields }> {
  const { model, identity } = await identifyAdvisor(part, bringsAdvice);
  // A plug-in that may have a parameter called `history` still gets it, and it then need not be a length.
  const keepsHistory = model.params === ANY_PARAMS || "history" in model.params.shape;
  const isLength = model.isPlugin && (!keepsHistory || typeof part.fields.history === "number");
  const own = isLength ? check(HISTORY, part.only("history")) : {};
  const others = [...Object.keys(identity), "corruption", ...(isLength && !keepsHistory ? ["history"] : [])];
  const params = await settleScheduled(model.params, checkScheduled(model.params, part.without(...others), others));
  if (model.readsAdvice) params.file = part.path("file");
  const { corruption } = checkScheduled(CORRUPTION, part.only("corruption"), []);
  return {
    model,
    params,
    corruption,
    historyLength: own.history,
    written: { ...identity, ...params, ...own, corruption },
  };
}

export async function resolveBidder(part: Part): Promise<BidderPlan & { written: Fields }> {
  const { model, written } = await part.model("model", findBidder, pluginBidder);
  const params = await settled(model.params, check(model.params, part.without("model", "count"), ["model", "count"]));
  const { count } = check(COUNT, part.only("count"));
  return { model, params, count, written: { model: written, count, ...params } };
}
