/** Who gets what in a round, by name. */
import { indices, isList, isSame, sum } from "../core/plain.js";
import type { Setting } from "../core/setting.js";
import type { LaneRound, RoundEvent } from "../engine/events.js";
import { NOTHING } from "../settings/common.js";
import { csvNumber, csvText } from "./csv.js";
import { CHARS_PER_PIECE } from "./rows.js";

const ALLOCATION_COLUMNS = "round,mechanism,agent,gets,value,payment";

/** A lane's own payments are a mean over its whole lottery. These are those of the outcome that was drawn. */
function paymentsFor({ outcome, payments, lottery = [] }: LaneRound): readonly number[] {
  const drawn = lottery.filter((branch) => isSame(branch.outcome, outcome));
  if (drawn.length < 2) return drawn[0]?.payments ?? payments;
  const chance = sum(drawn.map(({ probability }) => probability));
  return payments.map((_, agent) => sum(drawn.map((branch) => (branch.probability / chance) * branch.payments[agent])));
}

/** The text of allocation.csv, in pieces. */
export function* allocationRows(setting: Setting, { round, types, lanes, names = {} }: RoundEvent): Generator<string> {
  // Things without names go by their numbers, all of which are listed.
  const [noun, [row]] = [setting.sizeKey?.slice(0, -1), types];
  const parts = names.parts ?? (isList(row) ? indices(row.length).map((part) => `${noun} ${part}`) : undefined);
  let rows = `${ALLOCATION_COLUMNS}\n`;
  for (const lane of lanes) {
    const [start, payments] = [`${round},${csvText(lane.mechanism)}`, paymentsFor(lane)];
    for (const [agent, type] of types.entries()) {
      const share = setting.shareOf(lane.outcome, agent, parts);
      // A thing may be called "nothing" too, so it is the share without names that tells.
      const isEmpty = share === NOTHING && setting.shareOf(lane.outcome, agent) === NOTHING;
      const [name, gets] = [names.agents?.[agent] ?? "", isEmpty ? "" : share].map(csvText);
      const value = setting.value(type, lane.outcome, agent);
      rows += `${start},${name},${gets},${csvNumber(value)},${csvNumber(payments[agent])}\n`;
      if (rows.length < CHARS_PER_PIECE) continue;
      yield rows;
      rows = "";
    }
  }
  yield rows;
}

/** For each lane, how many agents get nothing. */
export const countUnplaced = (setting: Setting, { types, lanes }: RoundEvent): number[] =>
  lanes.map(
    ({ outcome }) => indices(types.length).filter((agent) => setting.shareOf(outcome, agent) === NOTHING).length,
  );
