import { LIMITS } from "../core/limits.js";
import { ANY_PARAMS, check, type ParamSchema, settled, z } from "../core/params.js";
import type { Fields } from "../core/plain.js";
import { checkScheduled, settleScheduled } from "../core/schedule.js";
import { CORRUPTION, HISTORY_LENGTH } from "../engine/advice.js";
import type { AdvisorPlan, BidderPlan } from "../engine/plan.js";
import { ADVISOR_TRAITS, pluginAdvisor, processAdvisor } from "../plugins/advisor.js";
import { pluginBidder } from "../plugins/bidder.js";
import { BIDDER_TRAITS, processBidder } from "../plugins/process-bidder.js";
import { LABEL, labelled, type Nameable } from "./labels.js";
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

/** A part's label, and the keys that are not its model's. A plug-in that may have a parameter called `label` still gets it. */
function labelOf(part: Part, { params }: { readonly params: ParamSchema }): { label?: string; own: string[] } {
  if ("label" in params.shape) return { own: [] };
  const isShared = params === ANY_PARAMS;
  const { label } = isShared ? (LABEL.safeParse(part.only("label")).data ?? {}) : check(LABEL, part.only("label"));
  return { ...(label !== undefined && { label: String(label) }), own: isShared ? [] : ["label"] };
}

/** Without a model, the parameters tell which is meant: `noise` alone means `noisy`. */
function impliedAdvisor(part: Part, bringsAdvice: boolean): string {
  const keys = Object.keys(part.without("corruption", "label"));
  const fitting = advisorsOf(part.entry).filter(({ params }) => keys.some((key) => Object.hasOwn(params.shape, key)));
  return fitting.length === 1 ? fitting[0].name : bringsAdvice ? "given" : "exact";
}

const ADVISOR = { find: findAdvisor, load: pluginAdvisor, process: processAdvisor, traits: ADVISOR_TRAITS };
const BIDDER = { find: findBidder, load: pluginBidder, process: processBidder, traits: BIDDER_TRAITS };

export interface AdvisorPart extends AdvisorPlan {
  readonly written: Fields;
  readonly members: readonly AdvisorPart[];
}

type Unlabelled = Omit<AdvisorPart, "label"> & Nameable;

export async function resolveAdvisor(part: Part, bringsAdvice: boolean): Promise<Unlabelled> {
  const { model, identity } = await part.identify("model", ADVISOR, impliedAdvisor(part, bringsAdvice));
  // A plug-in that may have a parameter called `history` still gets it, and it then need not be a length.
  const keepsHistory = model.params === ANY_PARAMS || "history" in model.params.shape;
  const isLength = model.isPlugin && (!keepsHistory || typeof part.fields.history === "number");
  const own = isLength ? check(HISTORY, part.only("history")) : {};
  const { label, own: labelKey } = labelOf(part, model);
  const others = [
    ...Object.keys(identity),
    "corruption",
    ...labelKey,
    ...(isLength && !keepsHistory ? ["history"] : []),
  ];
  // The members are taken out first, since a plug-in among them must be neither copied nor looked into.
  const listed = model.choosesAmong ? check(MEMBERS, part.only("of")).of : [];
  const members = labelled(await part.partsUnder("of", listed, (member) => resolveAdvisor(member, bringsAdvice)), "of");
  const stated = {
    ...part.without(...others),
    ...(model.choosesAmong && { of: members.map((member) => member.label) }),
  };
  const params = await settleScheduled(model.params, checkScheduled(model.params, stated, others));
  if (model.readsAdvice) params.file = part.path("file");
  const { corruption } = checkScheduled(CORRUPTION, part.only("corruption"), []);
  const of = model.choosesAmong && { of: members.map(({ written }) => written) };
  return {
    model,
    title: model.name,
    label,
    path: part.place,
    members,
    params,
    corruption,
    historyLength: own.history,
    written: { ...identity, ...params, ...of, ...own, corruption, ...part.only(...labelKey) },
  };
}

const MEMBERS = z.object({ of: z.array(z.unknown()).min(1).max(LIMITS.lanes) });

export async function resolveBidder(part: Part): Promise<BidderPlan & { written: Fields }> {
  const { model, identity } = await part.identify("model", BIDDER);
  const { label, own } = labelOf(part, model);
  const others = [...Object.keys(identity), "count", ...own];
  const params = await settled(model.params, check(model.params, part.without(...others), others));
  const { count } = check(COUNT, part.only("count"));
  return { model, label, params, count, written: { ...identity, count, ...params, ...part.only(...own) } };
}
