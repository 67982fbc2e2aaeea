import { z } from "../../../core/params.js";
import { indices } from "../../../core/plain.js";
import type { Setting } from "../../../core/setting.js";
import { rangeKeys } from "../../auctions/range-mechanism.js";
import { ChunkMarket, checkWork, chunkingWork, usualChunks } from "../chunk-market.js";
import { builtOnce } from "../ranges.js";
import { bundleMechanism } from "../setting.js";
import { fixedBundlesRange } from "./fixed-bundles.js";

const chunksOf = ({ agents, size }: Setting, { chunks }: { chunks?: number | undefined }): number =>
  chunks ?? usualChunks(size, (count) => chunkingWork(agents, size, count));

export const chunking = bundleMechanism({
  name: "chunking",
  about: "The chunks of any one partition from a list that separates every r items (after Qiu and Weinberg).",
  params: z.strictObject({
    chunks: z.int().min(1).optional().describe("r; by default ⌈log₂ m⌉, lowered until the work fits"),
    ...rangeKeys(),
  }),
  checkParams(params, setting) {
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
