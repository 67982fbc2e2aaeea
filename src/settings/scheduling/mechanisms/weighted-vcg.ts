import { within } from "../../../core/errors.js";
import { z } from "../../../core/params.js";
import { readEach, readList } from "../../../core/read.js";
import { weightKey } from "../../common.js";
import { auctionJobs } from "../job-auctions.js";
import { schedulingMechanism } from "../setting.js";

/**
 * Each job goes to the least weighted time, and ties go to the advised machine. The parameter `weights` has a row for
 * each machine and a column for each job. Theorem 5 is a lower bound for this whole family.
 */
export const weightedVcg = schedulingMechanism({
  name: "weighted-vcg",
  about: "Weighted VCG with weights of your own.",
  params: z.strictObject({
    weights: z
      .array(z.array(weightKey))
      .optional()
      .describe("a positive weight for each machine and job; by default all 1"),
  }),
  claims: ["strategyproof", "individually-rational"],
  checkAgainstSetting({ weights }, { agents, size }) {
    if (!weights) return;
    within(["weights"], () =>
      readEach(readList(weights, "a row for each machine", agents), (row) =>
        readList(row, "a weight for each job", size),
      ),
    );
  },
  run: ({ reports, advice, params: { weights } }) =>
    auctionJobs(reports, (machine, job) => weights?.[machine][job] ?? 1, [advice]),
});
