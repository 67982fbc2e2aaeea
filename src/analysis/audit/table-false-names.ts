/** The search of a table of decisions for an agent who gains under two names. The second name is a last, blank agent. */
import { cartesian } from "../../core/iterables.js";
import { indices } from "../../core/plain.js";
import type { Page } from "../domain/coverage.js";
import { digitsOf, type Profiles, profileAt, stridesOf } from "../domain/profiles.js";
import { menuOf } from "../domain/table-lies.js";
import { alarmLevel, type Evidence } from "./evidence.js";
import { falseNameGain } from "./false-names.js";

/** `checked` counts the profiles whose last agent bids on nothing. A domain without such a type has none. */
export function findFalseNameIn(space: Profiles, page: Page): { checked: number; evidence?: Evidence } {
  const { agents, moves } = space.setting;
  const { table } = page;
  const count = space.types.length;
  const [alias, strides] = [agents - 1, stridesOf(agents, count)];
  const pairs = [...cartesian([indices(count), indices(count)])];
  const offsets = indices(alias).map((agent) => pairs.map(([own, other]) => own * strides[agent] + other));
  let checked = 0;
  for (const { profile, on, decision: truthful } of page.cases()) {
    if (moves.numbers(on.types[alias]).some((number) => number !== 0)) continue;
    checked++;
    const digits = digitsOf(profile, agents, count);
    for (const agent of indices(alias)) {
      const names = [agent, alias];
      const base = profile - digits[agent] * strides[agent] - digits[alias];
      for (const [position, reported] of menuOf(table, base, offsets[agent])) {
        const gain = falseNameGain(on, names, truthful, table.decisions[position]);
        const reports = gain > 0 && profileAt(space, reported);
        if (reports && gain > alarmLevel(on, reports)) return { checked, evidence: { on, reports, agents: names } };
      }
    }
  }
  return { checked };
}
