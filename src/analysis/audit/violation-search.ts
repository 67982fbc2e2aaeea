import type { Decision } from "../../core/decision.js";
import type { Property } from "../../core/names.js";
import { clamp } from "../../core/plain.js";
import { breachOf } from "../../core/property.js";
import { randomIndex, sampleIndices } from "../../core/random.js";
import { breaksGuarantee, climb, trueRatio } from "../search/climb.js";
import { ownCase, smallCase } from "../search/invent.js";
import type { Case, LaneSearch } from "../search/lane-search.js";
import { alarmLevel, type Evidence, findJointLie, findLie } from "./lies.js";

/** Where each phase ends, as a share of the budget. A phase that finds its fault leaves the rest to the next. */
const PHASES = { ownLies: 0.1, smallLies: 0.55, coalitions: 0.75, outcomes: 0.82, guarantee: 1 };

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
    const agents = search.samples[0].setting.agents;
    const own = (): Promise<Case> => ownCase(search, this.turn++);
    const mixed = (least?: number): Promise<Case> =>
      random() < 0.1 && search.costOf(search.samples[0]) < this.budget / 500 ? own() : smallCase(search, least);
    const alone = async (on: Case, truthful: Decision) => {
      const { lie, edges } = await findLie(
        search,
        on,
        truthful,
        randomIndex(random, on.types.length),
        this.callsFor(on, random() < 0.2 ? 200 : 36),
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
        this.callsFor(on, 24),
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
    await this.phase(Math.min(PHASES.outcomes, search.spent / this.budget + 0.2), mixed);
    if (search.lane.mechanism.guarantee) await this.climbPastGuarantee(mixed);
    if (search.infeasible)
      this.evidence.set("feasible", { on: search.infeasible, reports: search.infeasible.reports, agents: [] });
  }

  private callsFor(on: Case, wanted: number): number {
    return Math.floor(clamp((0.05 * this.budget) / this.search.costOf(on), 8, wanted));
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
      // Inventing a case takes about as long as a few calls.
      search.spent += 4;
      const [truthful] = await search.decisions(on, [on.types]);
      this.count("feasible");
      if (!truthful) continue;
      await this.checkOutcome(on, truthful);
      if (!property || !findLies) continue;
      this.count(property);
      const found = await findLies(on, truthful);
      if (found) evidence.set(property, found);
    }
  }

  private async checkOutcome(on: Case, decision: Decision): Promise<void> {
    for (const property of on.setting.properties) {
      const { name } = property;
      if (this.evidence.has(name)) continue;
      this.count(name);
      if (await breachOf(property, on.types, on.advice, decision, alarmLevel(on, on.types)))
        this.evidence.set(name, { on, reports: on.types, agents: [] });
    }
  }

  private async climbPastGuarantee(start: () => Promise<Case>): Promise<void> {
    const { search } = this;
    await climb(search, {
      until: Math.min(PHASES.guarantee * this.budget, search.spent + 0.6 * this.budget),
      patience: 80,
      start,
      // A mechanism that follows the advice sits right at a guarantee of ρ̂, so a higher ratio breaks such ties.
      height: (scored) =>
        (Math.min(1e9, trueRatio(scored)) / Math.min(1e9, scored.figures.guarantee ?? 1e9)) *
        Math.min(1e3, trueRatio(scored)) ** 0.1,
      visit: (scored) => {
        if (scored.figures.guarantee !== null) this.count("guarantee");
        if (breaksGuarantee(scored))
          this.evidence.set("guarantee", { on: scored.on, reports: scored.on.types, agents: [] });
        return this.evidence.has("guarantee");
      },
    });
  }
}
