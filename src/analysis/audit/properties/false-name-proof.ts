/** No agent gains by bidding under two names. The second name is a last, blank agent. */

import { adviseOn } from "../../../core/advisor.js";
import { type Decision, expectationOf, utilityOf } from "../../../core/decision.js";
import { unlessRefused } from "../../../core/errors.js";
import { readTypes } from "../../../core/instance.js";
import { cartesian, firstOf } from "../../../core/iterables.js";
import { type Aliases, mixedStep } from "../../../core/moves.js";
import { indices, isSame, listOf } from "../../../core/plain.js";
import { pick } from "../../../core/random.js";
import { difference, ROUNDING } from "../../../core/ratio.js";
import { carriedRounding, magnitudeOf, NO_GAIN, utilityTolerance } from "../../../core/tolerance.js";
import { nearValue } from "../../../core/value-space.js";
import type { Types } from "../../../engine/instances.js";
import type { AdviceTable } from "../../domain/coverage.js";
import { digitsIn, profileAt, stridesIn } from "../../domain/profiles.js";
import { menuOf } from "../../domain/table-lies.js";
import type { Case } from "../../search/case.js";
import type { LaneSearch } from "../../search/lane-search.js";
import { inventPrediction } from "../../search/predictions.js";
import type { Audit, Tally } from "../evidence.js";
import { clarityOfGain, type GainOf, solveBothWays } from "../gainful-lie.js";
import type { Fault, PropertyCheck } from "../property-check.js";
import { apart, areExpected, describeCase, shown } from "../wording.js";

/** A bidder, its second name and a rival. A smaller scenario is tried with this many agents all the same. */
const LEAST_ROOM = 3;

/** The share of the calls that go to fresh pairs of reports. The rest go to steps from the best pair. */
const FRESH_SHARE = 0.75;

/** An agent who pays has the most to save, so one of those is tried this often. */
const PAYER_CHANCE = 0.8;

/** Its search gets this further share of the budget. */
const SHARES = { claimed: 0.5, unclaimed: 0.15 };

const CALLS = 12;
const MOST_LIES = 24;
const FINEST_STEP = 0.01;

/** The real agent's utility with the truth, and with both names' shares and payments. */
function falseNameUtilities(
  { setting, types }: Case,
  [agent, alias]: readonly number[],
  truthful: Decision,
  decision: Decision,
): [before: number, after: number] {
  const underBoth = (settled: Decision): number =>
    expectationOf(settled, ({ outcome, payments }) => {
      const held = setting.moves.aliases?.merged(outcome, agent, alias) ?? outcome;
      return setting.value(types[agent], held, agent) - payments[agent] - payments[alias];
    });
  // Whatever the silent name is given or charged anyway must not pass for a gain.
  return [Math.max(utilityOf(setting, types[agent], agent, truthful), underBoth(truthful)), underBoth(decision)];
}

const falseNameGain: GainOf = (on, agents, truthful, lying) => {
  const { setting, types } = on;
  const [before, after] = falseNameUtilities(on, agents, truthful, lying.decision);
  const amount = difference(after, before);
  if (!(amount > 0)) return { amount, significance: "none" };
  const played = [{ reports: types, decision: truthful }, lying];
  const tolerances = played.flatMap(({ decision }) =>
    agents.map((name) => utilityTolerance(setting, types[name], name, decision)),
  );
  if (amount <= Math.max(ROUNDING * magnitudeOf(after), ...tolerances)) return { amount, significance: "none" };
  return { amount, significance: amount > carriedRounding(setting, types, ...played) ? "clear" : "doubtful" };
};

/** The case with a blank agent after its first ones, at most `most` in all where the lane allows that size. */
async function caseWithAlias(search: LaneSearch, on: Case, aliases: Aliases, most: number): Promise<Case | undefined> {
  const { agents, size, moves } = on.setting;
  const setting = search.sized(Math.min(agents + 1, Math.max(LEAST_ROOM, most)), size)?.setting ?? on.setting;
  const kept = on.types.slice(0, setting.agents - 1);
  const types = unlessRefused(() => readTypes(setting, [...kept, aliases.blank], "types"));
  if (!types || kept.length === 0) return undefined;
  const dropped = listOf(agents - kept.length, (back) => agents - 1 - back);
  const advice = aliases.withAlias(dropped.reduce(moves.withoutAgent, on.advice));
  if (!on.prediction) return search.caseOf({ setting, context: on.context, types, advice });
  const prediction = inventPrediction(setting, types, search.random).with(-1, aliases.blank);
  return search.caseOf({
    setting,
    context: on.context,
    types,
    ...(await adviseOn(search.unconfined({ setting }).setting, prediction)),
  });
}

async function findFalseName(
  search: LaneSearch,
  tally: Tally,
  on: Case,
  aliases: Aliases,
  calls: number,
): Promise<void> {
  const { setting, types, advice } = on;
  const { moves } = setting;
  const space = setting.typeSpace(0);
  const { random } = search;
  const [truthful] = await search.decisions(on, [types]);
  if (!truthful) return;
  const alias = types.length - 1;
  const payers = indices(alias).filter((one) => truthful.payments[one] > 0);
  const agent = pick(random, payers.length > 0 && random() < PAYER_CHANCE ? payers : indices(alias));
  const [type, agents, scale] = [types[agent], [agent, alias], moves.scale(types)];
  const lies = [type, ...firstOf(moves.lies({ agent, type, reports: types, advice }), MOST_LIES)];

  const split = (): Types => aliases.split(type, agent, truthful.outcome, random);
  const anyLies = (): Types => agents.map(() => pick(random, lies));
  const dealtNumbers = (): Types => {
    const numbers = space.numbers(type);
    const holders = numbers.map(() => pick(random, agents));
    return agents.map((name) =>
      space.withNumbers(
        type,
        numbers.map((number, at) => (holders[at] === name ? number : 0)),
      ),
    );
  };

  let best = { reports: types, gain: -Infinity };
  const tryOut = async (pairs: readonly Types[]): Promise<void> => {
    const profiles = pairs
      .filter((pair) => unlessRefused(() => pair.map((report) => space.read(report))))
      .map(([own, other]) => types.with(agent, own).with(alias, other));
    for (const [at, decision] of (await search.decisions(on, profiles)).entries()) {
      const reports = profiles[at];
      const gain = decision ? falseNameGain(on, agents, truthful, { reports, decision }) : NO_GAIN;
      if (gain.amount <= best.gain && tally.evidence) continue;
      tally.judge(gain, { on, reports, agents });
      if (gain.amount > best.gain) best = { reports, gain: gain.amount };
    }
  };
  const fresh = Math.ceil(FRESH_SHARE * calls);
  await tryOut(listOf(fresh, () => pick(random, [split, split, anyLies, dealtNumbers])()));
  const step = (): Types =>
    agents.map((name) => nearValue(space, best.reports[name], mixedStep(random, FINEST_STEP), scale, random));
  if (!tally.evidence) await tryOut(listOf(calls - fresh, step));
}

/** Counts the profiles whose last agent bids on nothing. A domain without such a type has none. */
function checkTable(_: Audit, tally: Tally, adviceTable: AdviceTable): void {
  const {
    table,
    confinement: { domain },
  } = adviceTable;
  const { agents } = domain.setting;
  const space = domain.setting.typeSpace(0);
  if (agents < 2 || tally.evidence) return;
  const count = domain.types.length;
  const [alias, strides] = [agents - 1, stridesIn(domain)];
  const pairs = [...cartesian([indices(count), indices(count)])];
  const offsets = indices(alias).map((agent) => pairs.map(([own, other]) => own * strides[agent] + other));
  for (const { profile, on, decision: truthful } of adviceTable.cases()) {
    if (space.numbers(on.types[alias]).some((number) => number !== 0)) continue;
    tally.count();
    const digits = digitsIn(domain, profile);
    for (const agent of indices(alias)) {
      const names = [agent, alias];
      const base = profile - digits[agent] * strides[agent] - digits[alias];
      for (const [position, [way]] of menuOf(table, base, offsets[agent])) {
        const reports = profileAt(domain, base + offsets[agent][way]);
        const gain = falseNameGain(on, names, truthful, { reports, decision: table.decisions[position] });
        if (tally.judge(gain, { on, reports, agents: names })) return;
      }
    }
  }
}

const fault: Fault = {
  clarity: clarityOfGain(falseNameGain),
  async explain(search, request, { on, reports, agents }) {
    const [truthful, lying] = await solveBothWays(search, request);
    const { amount, significance } = falseNameGain(on, agents, truthful, { reports, decision: lying });
    if (significance !== "clear") return undefined;
    const [agent, alias] = agents;
    const kind = areExpected(request, truthful, lying) ? "expected " : "";
    const rise = `${kind}utility rises from ${apart(...falseNameUtilities(on, agents, truthful, lying)).join(" to ")}`;
    const own = isSame(reports[agent], on.types[agent]) ? "its true type" : shown(reports[agent]);
    const deed = isSame(reports[alias], on.types[alias])
      ? `does not even need its second name, agent ${alias}: it reports ${own}, and its ${rise}`
      : `reports ${own}, and also ${shown(reports[alias])} under the name of agent ${alias}. It takes what both names win and pays for both, and its ${rise}`;
    return { agents, amount, explanation: `${describeCase(request)}, agent ${agent} ${deed}.` };
  },
};

const name = "false-name-proof";

export const falseNameProof: PropertyCheck = {
  name,
  fault,
  checkTable,
  async search(audit, tally) {
    const { search } = audit;
    const share = SHARES[search.lane.mechanism.claims.includes(name) ? "claimed" : "unclaimed"];
    const [halfway, end] = [audit.after(share / 2), audit.after(share)];
    await audit.tryUntil(end, tally, async () => {
      const drawn = await audit.anyCase();
      const { aliases } = drawn.setting.moves;
      // The fewest agents come first, since they give the plainest counterexamples.
      const most = audit.after(0) < halfway ? LEAST_ROOM : search.typical.setting.agents;
      const on = aliases && (await caseWithAlias(search, drawn, aliases, most));
      if (!on) return;
      tally.count();
      await findFalseName(search, tally, on, aliases, audit.callsFor(on, CALLS));
    });
  },
};
