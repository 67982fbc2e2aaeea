import type { Decision } from "../../core/decision.js";
import type { Property } from "../../core/names.js";
import { clamp } from "../../core/plain.js";
import { breachOf } from "../../core/property.js";
import { randomIndex, sampleIndices } from "../../core/random.js";
import { climb } from "../search/climb.js";
import { clearExcess, finalDraws } from "../search/fresh-draws.js";
import { ownCase, smallCase } from "../search/invent.js";
import type { Case, LaneSearch } from "../search/lane-search.js";
import { breaksGuarantee, excessOverGuarantee, isSampled, trueRatio } from "../search/scored.js";
import { findJointLie } from "./coalitions.js";
import type { Evidence } from "./evidence.js";
import { alarmLevel } from "./evidence.js";
import { findLieInExpectation, followLead } from "./expectations.js";
import { caseWithAlias, findFalseName, LEAST_ROOM } from "./false-names.js";
import { findLie } from "./lies.js";

/** Where each phase ends, as a share of the budget. A phase that finds its fault leaves the rest to the next. */
const PHASES = { ownLies: 0.1, smallLies: 0.55, coalitions: 0.75, outcomes: 0.82, guarantee: 1 };

/** The most that the last two phases take of what earlier ones left over, as shares of the budget. */
const [MOST_FOR_OUTCOMES, MOST_FOR_GUARANTEE] = [0.2, 0.6];

/** A mechanism that tosses coins gets these further shares for lies, and for other properties, in expectation. */
const EXPECTATION_SHARES = { lies: 0.6, outcomes: 0.15 };

/** Where agents can take a second name, that search gets a further share too. */
const FALSE_NAME_SHARES = { claimed: 0.5, unclaimed: 0.15 };

/** Among small cases, the scenario's own turn up with this chance, if the budget pays for this many calls on them. */
const OWN_CASE_CHANCE = 0.1;
const AFFORDABLE_CALLS = 500;

/** The calls for the lies in one case. No case may take more than a share of the budget. */
const CALLS = { least: 8, falseName: 12, coalition: 24, usual: 36, thorough: 200 };
const THOROUGH_CHANCE = 0.2;
const MOST_FOR_ONE_CASE = 0.05;

/** Inventing a case takes about as long as this many calls. */
const INVENTION_COST = 4;

/** On this many cases a search tries to beat the optimum that a user's setting gives. */
const CHALLENGED_CASES = 100;

const PATIENCE = 80;

/** A sampled excess is followed up once it is this many standard errors above the guarantee. */
const LEAD_ERRORS = 1.5;

/** The search of one lane for evidence against each property of a single round. */
export class ViolationSearch {
  readonly evidence = new Map<Property, Evidence>();
  /** The instances on which each property was tried. */
  readonly checked = new Map<Property, number>();
  private turn = 0;

  constructor(
    private readonly search: LaneSearch,
    private readonly budget: number,
    private readonly coalition: number,
  ) {}

  async run(): Promise<void> {
    const { search } = this;
    const { random } = search;
    const agents = search.typical.setting.agents;
    const own = (): Promise<Case> => ownCase(search, this.turn++);
    const mixed = (least?: number): Promise<Case> =>
      random() < OWN_CASE_CHANCE && search.costOf(search.typical) < this.budget / AFFORDABLE_CALLS
        ? own()
        : smallCase(search, least);
    const alone = async (on: Case, truthful: Decision) => {
      const { lie, edges } = await findLie(
        search,
        on,
        truthful,
        randomIndex(random, on.types.length),
        this.callsFor(on, random() < THOROUGH_CHANCE ? CALLS.thorough : CALLS.usual),
      );
      for (const edge of edges) await this.checkOutcome(...edge);
      return lie;
    };
    const together = (on: Case, truthful: Decision) => {
      const size = 2 + randomIndex(random, Math.min(this.coalition, on.types.length) - 1);
      return findJointLie(
        search,
        on,
        truthful,
        sampleIndices(random, on.types.length, size).sort((a, b) => a - b),
        this.callsFor(on, CALLS.coalition),
      );
    };

    await this.phase(PHASES.ownLies, own, "strategyproof", alone);
    await this.phase(PHASES.smallLies, mixed, "strategyproof", alone);
    // One agent is a coalition too.
    const lie = this.evidence.get("strategyproof");
    if (lie) this.evidence.set("group-strategyproof", lie);
    this.checked.set("group-strategyproof", this.checked.get("strategyproof") ?? 0);
    if (this.coalition > 1 && agents > 1)
      await this.phase(PHASES.coalitions, () => mixed(2), "group-strategyproof", together);
    await this.phase(Math.min(PHASES.outcomes, search.spent / this.budget + MOST_FOR_OUTCOMES), mixed);
    if (search.lane.mechanism.guarantee) await this.climbPastGuarantee(mixed);
    await this.searchExpectations(mixed);
    if (search.infeasible)
      this.evidence.set("feasible", { on: search.infeasible, reports: search.infeasible.reports, agents: [] });
    await this.searchFalseNames(mixed);
  }

  private callsFor(on: Case, wanted: number): number {
    return Math.floor(clamp((MOST_FOR_ONE_CASE * this.budget) / this.search.costOf(on), CALLS.least, wanted));
  }

  private count(property: Property): void {
    this.checked.set(property, (this.checked.get(property) ?? 0) + 1);
  }

  /** Tries cases until its share is spent, on the properties of the outcome and, if given, on one about lies. */
  private async phase(
    end: number,
    draw: () => Promise<Case>,
    property?: Property,
    findLies?: (on: Case, truthful: Decision) => Promise<Evidence | undefined>,
  ): Promise<void> {
    const { search, evidence } = this;
    for (
      let tried = 0;
      (tried === 0 || search.spent < end * this.budget) && !(property && evidence.has(property));
      tried++
    ) {
      const on = await draw();
      search.spent += INVENTION_COST;
      if ((this.checked.get("feasible") ?? 0) < CHALLENGED_CASES) await on.setting.challengeOptimum?.(on.types);
      const [truthful] = await search.decisions(on, [on.types]);
      this.count("feasible");
      if (!truthful) continue;
      await this.checkOutcome(on, truthful);
      if (!property || !findLies) continue;
      this.count(property);
      this.keep(property, await findLies(on, truthful));
    }
  }

  private async checkOutcome(on: Case, decision: Decision): Promise<void> {
    for (const property of on.setting.properties) {
      const { name } = property;
      // One draw says nothing of a property of the expectation.
      if (this.evidence.has(name) || (property.shortfalls && decision.draws)) continue;
      this.count(name);
      if (await breachOf(property, on.types, on.advice, decision, alarmLevel(on, on.types)))
        this.evidence.set(name, { on, reports: on.types, agents: [] });
    }
  }

  private keep(property: Property, found: Evidence | undefined): void {
    if (found) this.evidence.set(property, found);
  }

  /** Spends a further share of the budget on cases, until the property is seen to fail on one. */
  private async tryCases(property: Property, share: number, find: () => Promise<Evidence | undefined>): Promise<void> {
    const until = this.search.spent + share * this.budget;
    while (this.search.spent < until && !this.evidence.has(property)) {
      this.search.spent += INVENTION_COST;
      this.count(property);
      this.keep(property, await find());
    }
  }

  private async searchExpectations(draw: () => Promise<Case>): Promise<void> {
    const { search } = this;
    const { seen, lane, typical, random } = search;
    const ofLies = "strategyproof-in-expectation";
    const lie = this.evidence.get("strategyproof");
    if (seen.coins && lie) {
      await this.tryCases(ofLies, EXPECTATION_SHARES.lies, async () => {
        const on = await draw();
        return findLieInExpectation(search, on, randomIndex(random, on.types.length));
      });
    } else if (seen.coins || seen.lottery || lane.mechanism.claims.includes(ofLies)) {
      // Without coins the two properties are one. With them, a lie that gains on no draw cannot gain on their mean.
      this.checked.set(ofLies, this.checked.get("strategyproof") ?? 0);
      this.keep(ofLies, lie);
    }
    for (const { name } of seen.coins ? typical.setting.properties.filter(({ shortfalls }) => shortfalls) : []) {
      await this.tryCases(name, EXPECTATION_SHARES.outcomes, async () => {
        const on = await draw();
        return followLead(search, name, { on, reports: on.types, agents: [] });
      });
    }
  }

  private async searchFalseNames(draw: () => Promise<Case>): Promise<void> {
    const { search } = this;
    const property = "false-name-proof";
    if (!search.typical.setting.moves.aliases) return;
    const share = FALSE_NAME_SHARES[search.lane.mechanism.claims.includes(property) ? "claimed" : "unclaimed"];
    const [halfway, until] = [share / 2, share].map((part) => search.spent + part * this.budget);
    while (search.spent < until && !this.evidence.has(property)) {
      const drawn = await draw();
      search.spent += INVENTION_COST;
      const { aliases } = drawn.setting.moves;
      // The fewest agents come first, since they give the plainest counterexamples.
      const most = search.spent < halfway ? LEAST_ROOM : search.typical.setting.agents;
      const on = aliases && caseWithAlias(search, drawn, aliases, most);
      if (!on) continue;
      this.count(property);
      this.keep(property, await findFalseName(search, on, aliases, this.callsFor(on, CALLS.falseName)));
    }
  }

  private async climbPastGuarantee(start: () => Promise<Case>): Promise<void> {
    const { search } = this;
    await climb(search, {
      until: Math.min(PHASES.guarantee * this.budget, search.spent + MOST_FOR_GUARANTEE * this.budget),
      patience: PATIENCE,
      start,
      // A mechanism that follows the advice sits right at a guarantee of ρ̂, so a higher ratio breaks such ties.
      height: (scored) =>
        (Math.min(1e9, trueRatio(scored)) / Math.min(1e9, scored.figures.guarantee ?? 1e9)) *
        Math.min(1e3, trueRatio(scored)) ** 0.1,
      visit: async (scored) => {
        if (scored.figures.guarantee !== null) this.count("guarantee");
        if (!breaksGuarantee(scored)) return;
        const lead = { on: scored.on, reports: scored.on.types, agents: [] };
        if (!isSampled(scored)) this.evidence.set("guarantee", lead);
        else if (clearExcess(excessOverGuarantee(scored), LEAD_ERRORS, finalDraws(search, scored.on)))
          this.keep("guarantee", await followLead(search, "guarantee", lead));
      },
      isDone: () => this.evidence.has("guarantee"),
    });
  }
}
