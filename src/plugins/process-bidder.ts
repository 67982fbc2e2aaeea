import type { BidderModel } from "../core/bidder.js";
import { quote } from "../core/errors.js";
import type { Log } from "../core/log.js";
import { ANY_PARAMS, z } from "../core/params.js";
import { isRecord } from "../core/plain.js";
import { randomIndex } from "../core/random.js";
import type { Warn } from "../core/warnings.js";
import { bidInput, readBid } from "./bidder.js";
import { logIn, PluginGuard } from "./guard.js";
import type { Command } from "./process.js";
import { OutsideProcess } from "./process.js";
import { settingFields } from "./setting-view.js";

/** What a process may declare beside `command`. It can be sent no function, so it can see only the others' reports. */
export const BIDDER_TRAITS = z.object({
  sees: z
    .array(z.enum(["others"]))
    .default([])
    .describe("[others] shows it the others' reports"),
});

/** One process bids for all its agents in a lane. */
export function processBidder(command: Command, { sees }: z.infer<typeof BIDDER_TRAITS>, warn: Warn): BidderModel {
  const name = command.command.join(" ");
  const guard = new PluginGuard(`the bidder ${quote(name, 200)}`, warn);
  const byLane = new Map<number, OutsideProcess>();
  return {
    name,
    about: "An outside process.",
    params: ANY_PARAMS,
    sees,
    create({ params, lane }) {
      const child = byLane.get(lane) ?? new OutsideProcess(command, guard);
      byLane.set(lane, child);
      let log: Log | undefined;
      return {
        async bid(request) {
          const { setting, round, random, history } = request;
          const seed = randomIndex(random, 2 ** 32);
          const input = { ...settingFields(setting), params, seed, ...bidInput(request), history };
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
