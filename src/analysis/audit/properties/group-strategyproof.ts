/** No coalition has a joint lie by which every member gains. */

import type { Decision } from "../../../core/decision.js";
import { cartesian, firstOf } from "../../../core/iterables.js";
import { lieNear, liesOf, possiblePartOf } from "../../../core/lies.js";
import { mixedStep } from "../../../core/moves.js";
import { listOf, minOf } from "../../../core/plain.js";
import { between, pick, randomIndex, sampleIndices } from "../../../core/random.js";
import { NO_GAIN } from "../../../core/tolerance.js";
import type { Types } from "../../../engine/instances.js";
import type { Case } from "../../search/case.js";
import type { LaneSearch } from "../../search/lane-search.js";
import type { Tally } from "../evidence.js";
import { checkLiesIn, fewReportsOf, gainfulLie, gainOfLie } from "../gainful-lie.js";
import type { PropertyCheck } from "../property-check.js";

const LIES_PER_MEMBER = 40;

/** The shares of the calls that go to guesses, and to steps from the best guess, which are taken a batch at a time. */
const [GUESSING_SHARE, STEPPING_SHARE] = [0.7, 0.3];
const BATCH = 4;

/** The chance that a member keeps to the truth in a guess, and that it moves in a step. */
const TRUTH_CHANCE = 0.2;
const STEP_CHANCE = 0.7;

const CALLS = 24;

/** Its search ends at this share of the budget. */
const END = 0.75;

async function findJointLie(
  search: LaneSearch,
  tally: Tally,
  on: Case,
  truthful: Decision,
  agents: readonly number[],
  calls: number,
): Promise<void> {
  const { setting, types, advice } = on;
  const { random } = search;
  const scale = setting.moves.scale(types);
  const lies = agents
    .map((agent) => firstOf(liesOf(setting, { agent, type: types[agent], reports: types, advice }), LIES_PER_MEMBER))
    .map((own, seat) => (own.length > 0 ? own : [types[agents[seat]]]));
  const profileOf = (report: (agent: number, seat: number) => unknown, base = types): Types =>
    agents.reduce((profile, agent, seat) => profile.with(agent, report(agent, seat)), base);

  // The members may tell the same kind of lie, any lies, or all make one report that lies between their types.
  const alike = (): Types => {
    const share = random() ** 2;
    return profileOf((_, seat) => lies[seat][Math.floor(share * minOf(lies.map(({ length }) => length)))]);
  };
  const anyLies = (): Types =>
    profileOf((agent, seat) => (random() < TRUTH_CHANCE ? types[agent] : pick(random, lies[seat])));
  const sameReport = (): Types => {
    const [model, other] = [types[agents[0]], types[pick(random, agents.slice(1))]];
    const space = setting.typeSpace(agents[0]);
    if (agents.some((agent) => setting.typeSpace(agent) !== space)) return anyLies();
    const theirs = space.numbersLike?.(other, model) ?? space.numbers(other);
    const share = random() < 0.5 ? random() : undefined;
    const mixed = (own: number, at: number): number =>
      own === theirs[at] || !Number.isFinite(own) ? own : between(() => share ?? random(), own, theirs[at]);
    const shared = space.withNumbers(model, space.numbers(model).map(mixed));
    return profileOf((agent) =>
      space.numbers(types[agent]).every(Number.isFinite) && space.numbers(shared).every(Number.isFinite)
        ? possiblePartOf(setting, agent, types[agent], shared)
        : types[agent],
    );
  };

  let best = { reports: types, gain: -Infinity };
  const tryOut = async (profiles: readonly Types[]): Promise<void> => {
    for (const [at, decision] of (await search.decisions(on, profiles)).entries()) {
      const reports = profiles[at];
      const gain = decision ? gainOfLie(on, agents, truthful, { reports, decision }) : NO_GAIN;
      if (gain.amount < best.gain && tally.evidence) continue;
      tally.judge(gain, { on, reports, agents });
      if (gain.amount >= best.gain) best = { reports, gain: gain.amount };
    }
  };
  const few = agents.map((agent) => fewReportsOf(on, agent));
  if (few.reduce((product, own) => product * (own?.length ?? Infinity), 1) <= 2 * calls)
    return tryOut([...cartesian(few.map((own = []) => own))].map((joint) => profileOf((_, seat) => joint[seat])));
  await tryOut(listOf(Math.ceil(GUESSING_SHARE * calls), () => pick(random, [alike, anyLies, sameReport])()));
  for (let left = STEPPING_SHARE * calls; left > 0 && !tally.evidence; left -= BATCH) {
    const from = best.reports;
    const moved = (agent: number): unknown =>
      random() < STEP_CHANCE
        ? lieNear(setting, { agent, type: types[agent] }, from[agent], { step: mixedStep(random, 0.01), scale, random })
        : from[agent];
    await tryOut(listOf(BATCH, () => profileOf(moved, from)));
  }
}

export const groupStrategyproof: PropertyCheck = {
  name: "group-strategyproof",
  isAlwaysListed: true,
  isOfGroups: true,
  fault: gainfulLie,
  async search(audit, tally) {
    const { search, ledger, coalition } = audit;
    const { random } = search;
    const alone = ledger.of("strategyproof");
    tally.count(alone.checked ?? 0);
    if (coalition === 1 || search.typical.setting.agents === 1 || alone.evidence) return;
    await audit.tryUntil(END, tally, async () => {
      const on = await audit.anyCase(2);
      const truthful = await audit.playTruthfully(on);
      const { length } = on.types;
      if (!truthful || length < 2) return;
      tally.count();
      const size = 2 + randomIndex(random, Math.min(coalition, length) - 1);
      const agents = sampleIndices(random, length, size).sort((a, b) => a - b);
      await findJointLie(search, tally, on, truthful, agents, audit.callsFor(on, CALLS));
    });
  },
  checkTable({ ledger, coalition }, tally, table) {
    tally.count(table.size);
    if (ledger.of("strategyproof").evidence) return;
    const largest = Math.min(coalition, table.round.setting.agents);
    for (let size = 2; size <= largest && !tally.evidence; size++) checkLiesIn(table, size, tally);
  },
  // One agent is a coalition too.
  conclude: ({ ledger }, tally) => tally.inherit(ledger.of("strategyproof")),
};
