import type { BidderModel } from "../core/bidder.js";
import type { Log } from "../core/log.js";
import { z } from "../core/params.js";
import { isRecord } from "../core/plain.js";
import type { Warn } from "../core/warnings.js";
import { bidInput, readBid } from "./bidder.js";
import { logIn } from "./guard.js";
import { type Command, lineFor, type OutsideProcess, processModel } from "./process.js";

/** What a process may declare beside `command`. It can be sent no function, so it can see only the others' reports. */
export const BIDDER_TRAITS = z.object({
  sees: z
    .array(z.enum(["others"]))
    .default([])
    .describe("[others] shows it the others' reports"),
});

/** One process bids for all its agents in a lane. */
export function processBidder(command: Command, warn: Warn, { sees }: z.infer<typeof BIDDER_TRAITS>): BidderModel {
  const { guard, model, newProcess } = processModel(command, "bidder", warn);
  const byLane = new Map<number, OutsideProcess>();
  return {
    ...model,
    sees,
    create({ params, lane }) {
      const child = byLane.get(lane) ?? newProcess();
      byLane.set(lane, child);
      let log: Log | undefined;
      return {
        async bid(request) {
          const { setting, round, random, history } = request;
          const input = { ...lineFor(setting, params, random), ...bidInput(request), history };
          const [answer] = await child.exchange([input], round);
          const report = guard.accept(
            answer,
            (copy) => readBid(request, copy),
            round,
            () => input,
          );
          if (isRecord(answer) && "report" in answer) {
            guard.warnOfUnknownKeys(answer, ["report", "log"]);
            log = logIn(answer, guard);
          }
          return report;
        },
        observe: () => ({ log }),
      };
    },
    async close() {
      await Promise.all([...byLane.values()].map((child) => child.close()));
    },
  };
}
