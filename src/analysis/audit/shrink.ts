/** Makes a counterexample small enough for a paper: fewer agents and items, simpler types, rounder numbers. */

import { adviseOn } from "../../core/advisor.js";
import { SettingError, unlessRefused } from "../../core/errors.js";
import { placedIn, readContext, readRecommendation, readTypes } from "../../core/instance.js";
import { isSame } from "../../core/plain.js";
import type { LaneSearch } from "../search/lane-search.js";
import { isValidPrediction } from "../search/predictions.js";
import { type Draft, draftOf, reportsOf, rounder, smaller } from "./drafts.js";
import type { Evidence } from "./evidence.js";

/** Checks a draft as a request would be checked. */
async function evidenceOf(search: LaneSearch, original: Evidence, draft: Draft): Promise<Evidence | undefined> {
  const { types, size, agents } = draft;
  const isEnough =
    types.length >= search.loaded.entry.definition.agents.least && (size > 0 || original.on.setting.size === 0);
  const sized = isEnough ? search.sized(types.length, size) : undefined;
  const placed = sized && unlessRefused(() => placedIn(sized.setting, readContext(sized.setting, draft.context)));
  if (!sized || !placed) return undefined;
  const [{ setting }, { choices }] = [placed, sized];
  const params = choices.find((choice) => isSame(choice, original.on.params)) ?? choices[0];
  const { prediction } = draft;
  const isCoherent = prediction && search.lane.mechanism.needsPrediction;
  if (isCoherent && !isValidPrediction(setting, prediction)) return undefined;
  const said =
    isCoherent && (await adviseOn(search.unconfined(placed).setting, readTypes(setting, prediction, "prediction")));
  return unlessRefused(() => {
    const on = {
      ...placed,
      params,
      seed: original.on.seed,
      state: draft.state,
      types: readTypes(setting, types, "types"),
      ...(said || readRecommendation(setting, { ...draft })),
    };
    return {
      on,
      agents,
      reports: draft.lies.every((lie) => lie === undefined)
        ? on.types
        : readTypes(setting, reportsOf(draft), "reports"),
    };
  });
}

/** A user's setting may not be meant for fewer agents, so its failure there is no fault. */
const unlessOtherSize =
  (tried: Evidence, found: Evidence) =>
  (error: unknown): number => {
    if (error instanceof SettingError && tried.on.types.length < found.on.types.length) return 0;
    throw error;
  };

/** A simpler draft must show the fault at least this share as clearly as the clearest one so far. */
const KEPT_CLARITY = 1 / 3;

/** Takes the first simpler draft that still shows the fault, again and again. Every step is strictly simpler, so it ends. */
export async function shrink(
  search: LaneSearch,
  found: Evidence,
  work: number,
  clarityOf: (evidence: Evidence) => Promise<number>,
): Promise<{ draft: Draft; evidence: Evidence }> {
  let best = { draft: draftOf(found), evidence: found, clearest: 0 };
  const { spent, skipped, sizes } = search;
  const firstShowing = async (drafts: Iterable<Draft>): Promise<typeof best | undefined> => {
    for (const draft of drafts) {
      if (search.spent > spent + work) break;
      const evidence = await evidenceOf(search, found, draft);
      const clarity = evidence ? await clarityOf(evidence).catch(unlessOtherSize(evidence, found)) : 0;
      if (evidence && clarity > 0 && clarity >= KEPT_CLARITY * best.clearest)
        return { draft, evidence, clearest: Math.max(best.clearest, clarity) };
    }
    return undefined;
  };
  const simpler = async () =>
    (await firstShowing(smaller(search, best.draft, best.evidence))) ?? firstShowing(rounder(best.draft));
  for (let next = await simpler(); next; next = await simpler()) best = next;
  Object.assign(search, { spent, skipped, sizes });
  return best;
}
