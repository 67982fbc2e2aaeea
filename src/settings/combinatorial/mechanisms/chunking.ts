import { z } from "../../../core/params.js";
import { indices } from "../../../core/plain.js";
import type { Setting } from "../../../core/setting.js";
import { rangeKeys } from "../../auctions/range-mechanism.js";
import { ChunkMarket, checkWork, chunkingWork, chunksKey, usualChunks } from "../chunk-market.js";
import { builtOnce } from "../ranges.js";
import { bundleMechanism } from "../setting.js";
import { fixedBundlesRange } from "./fixed-bundles.js";

const chunksOf = ({ agents, size }: Setting, { chunks }: { chunks?: number | undefined }): number =>
  chunks ?? usualChunks(size, (count) => chunkingWork(agents, size, count));

/**
 * After Qiu and Weinberg. A fixed list of partitions splits the items into r = `chunks` chunks, so that any r items lie
 * in different chunks at least once. The range holds every sale of one partition's whole chunks. It also takes
 * `rangeKeys`.
 */
export const chunking = bundleMechanism({
  name: "chunking",
  about:
    "Splits the items into chunks in one of several fixed ways, and sells the chunks whole (after Qiu and Weinberg).",
  params: z.strictObject({
    chunks: chunksKey,
    ...rangeKeys(),
  }),
  checkAgainstSetting(params, setting) {
    const chunks = chunksOf(setting, params);
    if (chunks < setting.size) checkWork(chunkingWork(setting.agents, setting.size, chunks), "chunks");
  },
  range: builtOnce((setting, params) => {
    const { agents, size: items } = setting;
    const chunks = chunksOf(setting, params);
    if (items <= chunks) return fixedBundlesRange(items, items, setting.nodeBudget);
    const market = new ChunkMarket(indices(items), items, chunks, agents);
    return { maximize: ({ bids, weights }) => market.best(bids, weights).bundles() };
  }),
  // An optimum's bundles pack into at most 2m/(r+1) groups, and the range serves any one group in full.
  bound: ({ agents, market: setting, params }) =>
    Math.min(agents, Math.max(1, Math.floor((2 * setting.size) / (chunksOf(setting, params) + 1)))),
});
